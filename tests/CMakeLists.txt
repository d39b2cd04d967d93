find_package(GTest REQUIRED)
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
target_link_libraries(unit_tests PRIVATE ediseal::provisioning OpenSSL::Crypto GTest::gmock_main
  nlohmann_json::nlohmann_json ${RAPIDCHECK})
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# The simulation is a program apart, because it replaces functions of the C library.
file(GLOB simulation_sources CONFIGURE_DEPENDS engine/simulation/*.cpp)
add_executable(simulation)
test_target(simulation ${simulation_sources})
target_compile_options(simulation PRIVATE -O0)
target_link_libraries(simulation PRIVATE ediseal::provisioning GTest::gtest_main fmt::fmt)
gtest_discover_tests(simulation DISCOVERY_MODE PRE_TEST)

add_executable(fuzzer)
test_target(fuzzer fuzz/fuzzer.cpp fuzz/targets.cpp)
target_link_libraries(fuzzer PRIVATE ediseal::provisioning)
if(EDISEAL_SANITIZE MATCHES address)
  target_compile_definitions(fuzzer PRIVATE EDISEAL_LIBFUZZER)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# A sanitized build borrows these from a plain one, since other programs load some of them.
if(NOT EDISEAL_TEST_TOOLS)
  set(EDISEAL_TEST_TOOLS ${PROJECT_BINARY_DIR})
  include(Tools.cmake)
endif()

# transcript_test(NAME FILE ENVIRONMENT). A name with "opensc" or "opencryptoki" has daemons to isolate.
function(transcript_test name file environment)
  set(runner support/run-transcript)
  if(name MATCHES "opensc|opencryptoki")
    list(PREPEND runner support/isolated)
  endif()
  add_test(NAME ${name} COMMAND ${runner} ${file} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 480 ENVIRONMENT
    "EDISEAL_PROGRAMS=${PROJECT_BINARY_DIR}/bin;EDISEAL_BUILD=${EDISEAL_TEST_TOOLS};${environment}")
endfunction()

if(EDISEAL_BUILD_DESK)
  find_package(Qt6 REQUIRED COMPONENTS Widgets Test)
  add_library(desk_probe MODULE)
  test_target(desk_probe support/desk_probe.cpp)
  target_compile_options(desk_probe PRIVATE -O0)
  target_link_libraries(desk_probe PRIVATE Qt6::Widgets Qt6::Test)
endif()

file(GLOB transcripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.t)
if(NOT EDISEAL_BUILD_DESK)
  list(FILTER transcripts EXCLUDE REGEX "^desk/")
endif()
foreach(transcript IN LISTS transcripts)
  transcript_test(${transcript} ${transcript} "")
endforeach()
foreach(stack softhsm opensc opencryptoki nss tpm)
  transcript_test(token/stack-${stack} token/stacks/suite.t STACK=${stack})
endforeach()
foreach(transcript cli/audit.t cli/exchange.t engine/iso-autack.t engine/restore.t engine/x509.t
                   provisioning/keyman.t)
  transcript_test(${transcript}-postgresql ${transcript} STORE=postgresql)
endforeach()
