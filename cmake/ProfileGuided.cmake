# Profile-guided optimisation, for the sources that a run spends its time in. They are built with
# counters, trained by a program, and built again. The two builds of a file must go by one name, by
# which GCC tells its private functions apart, and -dumpbase gives them that.

set(isSuitable OFF)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11
        AND CMAKE_BUILD_TYPE STREQUAL "Release"
        AND NOT GRAMWRIGHT_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    set(isSuitable ON)
endif()
option(GRAMWRIGHT_PROFILE_GUIDED "Optimise the engine for how it runs the samples" ${isSuitable})

set(GRAMWRIGHT_PROFILE_DIR ${PROJECT_BINARY_DIR}/profile)

# gramwright_add_profiled(<target> <type> SOURCES <file>... OPTIONS <option>...)
#
# Adds one of the two builds. Each must be in a folder of its own, where it can give the sources
# properties that the other does not see.
function(gramwright_add_profiled target type)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;OPTIONS")
    add_library(${target} ${type} ${arg_SOURCES})
    target_compile_options(${target} PRIVATE ${arg_OPTIONS})
    # A cache would not know that the objects depend on the counts.
    set_target_properties(${target} PROPERTIES CXX_COMPILER_LAUNCHER "")
    foreach(source IN LISTS arg_SOURCES)
        file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
        string(MAKE_C_IDENTIFIER ${name} name)
        set_source_files_properties(${source} PROPERTIES
            COMPILE_OPTIONS "-dumpbase;${GRAMWRIGHT_PROFILE_DIR}/${name}")
    endforeach()
endfunction()
