# gramwright_add_test(<name> SOURCES <file>... [LIBRARIES <target>...])
#
# Builds a Qt Test program and registers it with ctest, both under the given name. It has the untuned
# engine, runs without a display, and finds the project's own files through the string GRAMWRIGHT_SOURCE_DIR.
function(gramwright_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PRIVATE Qt6::Test ${arg_LIBRARIES} gramwright_engine)
    target_compile_definitions(${name} PRIVATE GRAMWRIGHT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # The code under test stays optimised; optimising the test itself only slows the build.
    target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
    set_target_properties(${name} PROPERTIES
        AUTOMOC ON
        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin
    )
    list(LENGTH arg_SOURCES count)
    if(count GREATER 1)
        gramwright_join_sources(${name})
    endif()
    add_test(NAME ${name} COMMAND ${name})
    set(seconds 240)
    if(GRAMWRIGHT_SANITIZE)
        set(seconds 1200)
    endif()
    set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT ${seconds})
endfunction()
