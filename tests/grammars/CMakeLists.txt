# Each sample compiles without a warning, and holds to its suite and baseline on both paths.
file(GLOB projects CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/*/*.gramwright)
foreach(project IN LISTS projects)
    cmake_path(GET project STEM name)
    cmake_path(REPLACE_EXTENSION project baseline OUTPUT_VARIABLE baseline)
    set(runSuite gramwright-cli test ${project} --quiet --baseline ${baseline})
    add_test(NAME grammars/${name}/check COMMAND gramwright-cli check ${project} --strict)
    add_test(NAME grammars/${name}/suite COMMAND ${runSuite})
    add_test(NAME grammars/${name}/plain COMMAND ${runSuite} --plain)
endforeach()

gramwright_add_test(samples_test SOURCES samples_test.cpp)
gramwright_add_test(damaged_input_test SOURCES damaged_input_test.cpp LIBRARIES gramwright_cli)
