# Uses ccache and the mold linker where they are installed. Neither changes what is built.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base folder, clones and worktrees share their cached objects.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE_PROGRAM})
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold GRAMWRIGHT_HAS_MOLD)
if(GRAMWRIGHT_HAS_MOLD)
    add_link_options(-fuse-ld=mold)
endif()
