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

# gramwright_join_profiled(<variable> <source>...)
#
# Writes a file for each folder that includes its sources, and lists those files. CMake's own
# joining would give each of the two builds files of its own.
function(gramwright_join_profiled variable)
    set(groups)
    foreach(source IN LISTS ARGN)
        gramwright_group_of(${source} group)
        list(APPEND groups ${group})
        string(APPEND text_${group} "#include \"${source}\"\n")
    endforeach()
    list(REMOVE_DUPLICATES groups)
    set(files)
    foreach(group IN LISTS groups)
        list(APPEND files ${CMAKE_CURRENT_BINARY_DIR}/Unity/${group}.cpp)
        file(CONFIGURE OUTPUT Unity/${group}.cpp CONTENT "${text_${group}}")
    endforeach()
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

# gramwright_add_profiled(<target> SOURCES <file>... OPTIONS <option>...)
#
# Adds one of the two builds. Each must be in a folder of its own, where it can give the sources
# properties that the other does not see.
function(gramwright_add_profiled target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;OPTIONS")
    add_library(${target} OBJECT ${arg_SOURCES})
    target_link_libraries(${target} PRIVATE gramwright_engine_headers ${engineLibraries})
    target_compile_options(${target} PRIVATE ${arg_OPTIONS})
    # A cache would not know that the objects depend on the counts.
    set_target_properties(${target} PROPERTIES CXX_COMPILER_LAUNCHER "")
    foreach(source IN LISTS arg_SOURCES)
        cmake_path(GET source STEM name)
        set_source_files_properties(${source} PROPERTIES
            COMPILE_OPTIONS "-dumpbase;${GRAMWRIGHT_PROFILE_DIR}/${name}")
    endforeach()
endfunction()
