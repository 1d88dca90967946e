cmake_minimum_required(VERSION 3.18)
project(satcore LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB kernel_sources CONFIGURE_DEPENDS satcore/kernel/*/*.cpp)
nanobind_add_module(_kernel NOMINSIZE LTO ${kernel_sources})
target_include_directories(_kernel PRIVATE satcore/kernel)

# Each folder is compiled as one unit, so that its headers are parsed once.
set_target_properties(_kernel PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${kernel_sources})
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(group ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

install(TARGETS _kernel LIBRARY DESTINATION satcore/kernel)
