# Uses precompiled headers, and ccache and the mold linker where they are installed. None of them
# changes what is built.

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
