# A user's program, which packages.py builds against an installation.
cmake_minimum_required(VERSION 3.25)
project(Released LANGUAGES CXX)

find_package(IGAPML 0.1 REQUIRED)
add_executable(released Main.cpp Tools.cpp Chain.cpp)
set_target_properties(released PROPERTIES UNITY_BUILD ON)
target_link_libraries(released PRIVATE IGAPML::Core)
