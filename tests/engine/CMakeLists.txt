add_subdirectory(text)
add_subdirectory(suites)
add_subdirectory(workbench)
