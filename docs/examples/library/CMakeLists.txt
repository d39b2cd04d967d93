cmake_minimum_required(VERSION 3.25)
project(example CXX)

find_package(ediseal REQUIRED)

add_executable(example example.cpp)
target_link_libraries(example PRIVATE ediseal::engine)
