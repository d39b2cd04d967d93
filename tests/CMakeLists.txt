find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_library(RAPIDCHECK rapidcheck REQUIRED)
include(GoogleTest)

# test_target(NAME SOURCES...) gives an existing target the settings of the tests.
function(test_target name)
  ediseal_settings(${name})
  target_sources(${name} PRIVATE ${ARGN})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()

file(GLOB unit_sources CONFIGURE_DEPENDS */*_test.cpp)
add_executable(unit_tests)
test_target(unit_tests ${unit_sources})
target_compile_options(unit_tests PRIVATE -O0)
target_link_libraries(unit_tests PRIVATE ediseal::provisioning OpenSSL::Crypto GTest::gmock_main ${RAPIDCHECK})
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST)

add_executable(reader_bench)
test_target(reader_bench bench/reader_bench.cpp)
target_link_libraries(reader_bench PRIVATE ediseal::edifact benchmark::benchmark_main)

add_executable(token_loop)
test_target(token_loop bench/token_loop.cpp)
target_include_directories(token_loop SYSTEM PRIVATE ${EDISEAL_P11_KIT_INCLUDE_DIRS})
add_executable(dstu_loop)
test_target(dstu_loop bench/dstu_loop.cpp)
target_link_libraries(dstu_loop PRIVATE ediseal::engine)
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

# Built here so that the lint sees it; package/install.t builds it as a user would.
add_executable(library_example)
test_target(library_example ${PROJECT_SOURCE_DIR}/docs/examples/library/example.cpp)
target_link_libraries(library_example PRIVATE ediseal::engine)

# transcript_test(NAME FILE ENVIRONMENT). A name with "opensc" or "opencryptoki" has daemons to isolate.
function(transcript_test name file environment)
  set(runner support/run-transcript)
  if(name MATCHES "opensc|opencryptoki")
    list(PREPEND runner support/isolated)
  endif()
  add_test(NAME ${name} COMMAND ${runner} ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600 ENVIRONMENT
    "EDISEAL_PROGRAMS=${PROJECT_BINARY_DIR}/bin;EDISEAL_BUILD=${PROJECT_BINARY_DIR};${environment}")
endfunction()

file(GLOB transcripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.t)
foreach(transcript IN LISTS transcripts)
  transcript_test(${transcript} ${transcript} "")
endforeach()
foreach(stack softhsm opensc opencryptoki nss)
  transcript_test(token/stack-${stack} token/stacks/suite.t STACK=${stack})
endforeach()
foreach(transcript cli/exchange.t engine/iso-autack.t engine/x509.t provisioning/keyman.t)
  transcript_test(${transcript}-postgresql ${transcript} STORE=postgresql)
endforeach()
