# Each NAME_test.cpp is a test program of that name. All use the first one's precompiled header.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS *_test.cpp)
foreach(test IN LISTS tests)
    cmake_path(GET test STEM name)
    gramwright_add_test(${name} SOURCES ${test})
    set_tests_properties(${name} PROPERTIES LABELS engine)
    # The machine has slots of its own.
    target_compile_definitions(${name} PRIVATE QT_NO_KEYWORDS)
    if(names)
        list(GET names 0 first)
        target_precompile_headers(${name} REUSE_FROM ${first})
    else()
        gramwright_precompile(${name} <engine/machine/machine.h> <engine/workbench/workbench.h>
            <QTest> <QTemporaryDir> <fmt/format.h> <fstream> <random>)
    endif()
    list(APPEND names ${name})
endforeach()
target_sources(unify_test PRIVATE machine/naive_unifier.cpp)
add_custom_target(engine_tests DEPENDS ${names})
