# These are run by hand; docs/performance.md says how.
add_executable(disjunctions_bench disjunctions.cpp)
target_link_libraries(disjunctions_bench PRIVATE gramwright_engine)
set_target_properties(disjunctions_bench PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
