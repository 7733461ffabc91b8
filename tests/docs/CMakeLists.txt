# These run the real programs through a POSIX shell, as a reader of the manual would.
if(NOT UNIX)
    return()
endif()

gramwright_add_test(manual_test SOURCES manual_test.cpp page.cpp)
gramwright_add_test(installed_test SOURCES installed_test.cpp)
target_compile_definitions(manual_test PRIVATE GRAMWRIGHT_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_definitions(installed_test PRIVATE
    GRAMWRIGHT_BINARY_DIR="${PROJECT_BINARY_DIR}" GRAMWRIGHT_CMAKE="${CMAKE_COMMAND}")
add_dependencies(manual_test gramwright gramwright-cli)
add_dependencies(installed_test man_pages)
