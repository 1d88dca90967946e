cmake_minimum_required(VERSION 3.18)
project(matchday LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

function(add_kernel name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*/*.cpp)
  nanobind_add_module(${name} NOMINSIZE LTO ${sources})
  target_include_directories(${name} PRIVATE ${folder} satcore/kernel)

  # Each subfolder is compiled as one unit, so that its headers are parsed once.
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    get_filename_component(subfolder ${source} DIRECTORY)
    get_filename_component(group ${subfolder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()

  install(TARGETS ${name} LIBRARY DESTINATION ${folder})
endfunction()

add_kernel(_kernel satcore/kernel)
add_kernel(_annealers scheduler/kernel)
