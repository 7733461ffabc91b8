cmake_minimum_required(VERSION 3.22)
project(Gramwright
    VERSION 0.1.0
    DESCRIPTION "An IDE and command line for unification grammars"
    LANGUAGES CXX
)

option(GRAMWRIGHT_WITH_QT "Build the IDE and the Qt Test programs" ON)
set(GRAMWRIGHT_SANITIZE OFF CACHE STRING
    "ON for the address and undefined-behaviour sanitizers, or thread for that one")
option(GRAMWRIGHT_FUZZ "Build the fuzz targets, which need Clang" OFF)
option(BUILD_TESTING "Build the tests" ON)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/packaging/cmake)
include(CompilerSettings)
include(FasterBuilds)
include(ProfileGuided)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(Threads REQUIRED)
if(GRAMWRIGHT_WITH_QT)
    find_package(Qt6 6.2 REQUIRED COMPONENTS Widgets Svg Test)
    find_package(QScintilla REQUIRED)
endif()

add_subdirectory(engine)
if(GRAMWRIGHT_WITH_QT)
    add_subdirectory(resources)
    add_subdirectory(widgets)
endif()
add_subdirectory(app)
add_subdirectory(packaging)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
