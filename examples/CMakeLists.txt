# A project of its own, built against an installed igusa.
cmake_minimum_required(VERSION 3.21)
project(igusa_example LANGUAGES CXX)

find_package(igusa 0.1 REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE igusa::igusa)
