cmake_minimum_required(VERSION 3.25)
project(ediseal VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Security for UN/EDIFACT, with private keys on PKCS#11 tokens")

option(EDISEAL_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(EDISEAL_WERROR "Treat warnings as errors" OFF)
set(EDISEAL_OASIS_HEADERS "" CACHE PATH "A folder with the OASIS pkcs11.h, to use instead of p11-kit's")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
find_package(nlohmann_json REQUIRED)
include(cmake/Targets.cmake)

add_subdirectory(edifact)
add_subdirectory(token)
add_subdirectory(engine)
add_subdirectory(provisioning)
include(cmake/Package.cmake)

if(EDISEAL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
