add_library(ide_driver STATIC driver.cpp)
target_link_libraries(ide_driver PUBLIC gramwright_ide Qt6::Test)

gramwright_add_test(ide_test
    SOURCES
        debugger_test.cpp
        dialects_test.cpp
        editing_test.cpp
        program_test.cpp
        results_test.cpp
        runaway_test.cpp
        saving_test.cpp
        stored_settings_test.cpp
        why_not_test.cpp
        window_test.cpp
        worker_test.cpp
    LIBRARIES all_tests ide_driver
)
target_compile_definitions(ide_test PRIVATE GRAMWRIGHT_PROGRAM="$<TARGET_FILE:gramwright>")
add_dependencies(ide_test gramwright)

# These two are run by hand; docs/ide.md says how.
foreach(tool IN ITEMS benchmark screenshots)
    add_executable(ide_${tool} ${tool}.cpp)
    target_link_libraries(ide_${tool} PRIVATE ide_driver gramwright_tuned_engine)
    set_target_properties(ide_${tool} PROPERTIES
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endforeach()
