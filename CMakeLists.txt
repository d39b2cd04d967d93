cmake_minimum_required(VERSION 3.25)
project(ediseal VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Security for UN/EDIFACT, with private keys on PKCS#11 tokens")

option(EDISEAL_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(EDISEAL_BUILD_DESK "Build ediseal-desk, the teller's window, which needs Qt 6" OFF)
option(EDISEAL_WERROR "Treat warnings as errors" OFF)
option(EDISEAL_COVERAGE "Count what is run, with clang and lld" OFF)
set(EDISEAL_SANITIZE "" CACHE STRING "Sanitizers for clang, such as address,undefined")
set(EDISEAL_OASIS_HEADERS "" CACHE PATH "A folder with the OASIS pkcs11.h, to use instead of p11-kit's")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(EDISEAL_SANITIZE)
  add_compile_options(-O0 -gline-tables-only -fsanitize=${EDISEAL_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${EDISEAL_SANITIZE})
  add_compile_definitions(EDISEAL_SANITIZED)
  if(EDISEAL_SANITIZE MATCHES address)
    add_compile_options(-fsanitize=fuzzer-no-link)
  endif()
endif()

if(EDISEAL_COVERAGE)
  # Some counts are differences of counters, so an update lost between threads would invent a run.
  add_compile_options(-O0 -fprofile-instr-generate -fcoverage-mapping -fprofile-update=atomic
                      -fprofile-list=${PROJECT_SOURCE_DIR}/cmake/coverage.list)
  add_link_options(-fprofile-instr-generate -fuse-ld=lld)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
find_package(nlohmann_json REQUIRED)
include(cmake/Targets.cmake)

add_subdirectory(edifact)
add_subdirectory(token)
add_subdirectory(engine)
add_subdirectory(provisioning)
include(cmake/Package.cmake)
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(packaging)
endif()

if(EDISEAL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
