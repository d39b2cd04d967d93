# The benchmarks.
find_package(benchmark REQUIRED)
add_executable(reader_bench)
test_target(reader_bench bench/reader_bench.cpp)
target_link_libraries(reader_bench PRIVATE ediseal::edifact benchmark::benchmark_main)

add_executable(token_loop)
test_target(token_loop bench/token_loop.cpp)
target_include_directories(token_loop SYSTEM PRIVATE ${EDISEAL_P11_KIT_INCLUDE_DIRS})
add_executable(dstu_loop)
test_target(dstu_loop bench/dstu_loop.cpp)
target_link_libraries(dstu_loop PRIVATE ediseal::engine)
add_executable(kupyna_loop)
test_target(kupyna_loop bench/kupyna_loop.cpp)
target_link_libraries(kupyna_loop PRIVATE ediseal::token)
add_executable(fill_journal)
test_target(fill_journal bench/fill_journal.cpp)
target_link_libraries(fill_journal PRIVATE ediseal::engine)

# What the transcripts use beside the programs.
file(GLOB shim_sources CONFIGURE_DEPENDS support/shim/*.cpp)
add_library(shim MODULE)
test_target(shim ${shim_sources})
target_link_libraries(shim PRIVATE ediseal::token OpenSSL::Crypto)
target_include_directories(shim SYSTEM PRIVATE ${EDISEAL_P11_KIT_INCLUDE_DIRS})

add_library(saboteur MODULE)
test_target(saboteur support/saboteur.cpp)

add_executable(aes_gcm)
test_target(aes_gcm support/aes_gcm.cpp)
target_link_libraries(aes_gcm PRIVATE OpenSSL::Crypto)

pkg_check_modules(CACARD REQUIRED IMPORTED_TARGET libcacard)
add_executable(card)
test_target(card support/card.cpp)
target_link_libraries(card PRIVATE PkgConfig::CACARD)

# Built here for the lint and docs/library.t; package/install.t builds them as a user would.
foreach(example example in_memory exchange)
  add_executable(library_${example})
  test_target(library_${example} ${PROJECT_SOURCE_DIR}/docs/examples/library/${example}.cpp)
  target_compile_options(library_${example} PRIVATE -O0)
  target_link_libraries(library_${example} PRIVATE ediseal::engine)
endforeach()

# Likewise for released/library.t.
add_library(released_program OBJECT EXCLUDE_FROM_ALL)
test_target(released_program released/dc09977/program.cpp)
target_link_libraries(released_program PRIVATE ediseal::provisioning)
