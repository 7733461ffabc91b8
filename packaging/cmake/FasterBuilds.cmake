# Uses precompiled headers and joined sources, and ccache and the mold linker where they are
# installed. None of them changes what the programs do.

option(GRAMWRIGHT_JOIN_SOURCES "Compile the sources of each folder as one file" ON)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base folder, clones and worktrees share their cached objects.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
        CCACHE_SLOPPINESS=pch_defines,time_macros CCACHE_DEPEND=1 ${CCACHE_PROGRAM})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold GRAMWRIGHT_HAS_MOLD)
if(GRAMWRIGHT_HAS_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

# gramwright_precompile(<target> [<header>...])
#
# Reads the standard library and the given headers once for the whole target. Sources still include
# what they use: clang-tidy compiles them without this help.
function(gramwright_precompile target)
    target_precompile_headers(${target} PRIVATE
        <algorithm> <array> <atomic> <chrono> <deque> <filesystem> <functional> <map> <memory>
        <optional> <ranges> <set> <span> <string> <unordered_map> <unordered_set> <variant> <vector>
        ${ARGN})
endfunction()

# Sets a variable to a name for the folder of a source.
function(gramwright_group_of source variable)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} name)
    set(${variable} ${name} PARENT_SCOPE)
endfunction()

# gramwright_join_sources(<target>)
#
# Compiles the target's sources a folder at a time, so that the templates they share are built once.
# Two files of a folder must therefore not have a private name in common.
function(gramwright_join_sources target)
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ${GRAMWRIGHT_JOIN_SOURCES} UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        gramwright_group_of(${source} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()
