cmake_minimum_required(VERSION 3.25)
project(program CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
find_package(ediseal REQUIRED)

add_executable(program program.cpp)
target_link_libraries(program PRIVATE ediseal::provisioning ediseal::engine ediseal::token ediseal::edifact)
