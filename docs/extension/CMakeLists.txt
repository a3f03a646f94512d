cmake_minimum_required(VERSION 3.18)
project(example LANGUAGES CXX)

find_package(parpath 0.1 REQUIRED)
parpath_add_extension(example example.cpp)
