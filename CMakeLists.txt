cmake_minimum_required(VERSION 3.18)
project(satcore LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB kernel_sources CONFIGURE_DEPENDS satcore/kernel/*/*.cpp)
nanobind_add_module(_kernel NOMINSIZE LTO ${kernel_sources})
target_include_directories(_kernel PRIVATE satcore/kernel)
install(TARGETS _kernel LIBRARY DESTINATION satcore/kernel)
