# docs/building.md says how to run the fuzzers. Without them, only their cases are replayed.

add_library(fuzz_exercises STATIC exercises.cpp readers.cpp)
target_link_libraries(fuzz_exercises PUBLIC gramwright_engine)
add_library(fuzz_entry OBJECT entry.cpp)
target_link_libraries(fuzz_entry PUBLIC fuzz_exercises)

if(GRAMWRIGHT_FUZZ)
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzz_entry)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
    set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endif()
if(GRAMWRIGHT_WITH_QT)
    gramwright_add_test(fuzz_cases_test SOURCES fuzz_cases_test.cpp LIBRARIES fuzz_exercises)
endif()
