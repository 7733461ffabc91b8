# These are run by hand; docs/performance.md says how.
if(NOT UNIX)
    return()
endif()
foreach(name IN ITEMS disjunctions scaling stepping)
    add_executable(${name}_bench ${name}.cpp)
    target_link_libraries(${name}_bench PRIVATE gramwright_tuned_engine)
    target_compile_definitions(${name}_bench PRIVATE GRAMWRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    set_target_properties(${name}_bench PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endforeach()
