# A program that uses an installed Core, without ParaView.
cmake_minimum_required(VERSION 3.25)
project(Echo LANGUAGES CXX)

find_package(IGAPML 0.1 REQUIRED)
add_executable(echo Echo.cpp)
target_link_libraries(echo PRIVATE IGAPML::Core)
