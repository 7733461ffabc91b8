# The conformance suites are kept apart from the project, since they derive from other people's
# manuals and grammars. Where they are at hand, ctest runs those that suites.txt lists.

set(GRAMWRIGHT_CONFORMANCE_DIR ${PROJECT_SOURCE_DIR}/../shared/conformance
    CACHE PATH "The conformance suites and their runner")
set(GRAMWRIGHT_REPOS_DIR ${PROJECT_SOURCE_DIR}/../repos
    CACHE PATH "Checkouts of public grammars, each at OWNER/NAME")

if(NOT EXISTS ${GRAMWRIGHT_CONFORMANCE_DIR}/run)
    return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)

function(add_conformance_test suite)
    string(REGEX REPLACE "^(.*)\\.json$" "conformance/\\1" name ${suite})
    add_test(NAME ${name} COMMAND Python3::Interpreter ${GRAMWRIGHT_CONFORMANCE_DIR}/run
        --cli $<TARGET_FILE:gramwright-cli> --repos ${GRAMWRIGHT_REPOS_DIR}
        ${GRAMWRIGHT_CONFORMANCE_DIR}/${suite})
    set_tests_properties(${name} PROPERTIES LABELS conformance TIMEOUT 600)

    file(READ ${GRAMWRIGHT_CONFORMANCE_DIR}/${suite} json)
    string(JSON repo ERROR_VARIABLE hasNoRepo GET "${json}" repo)
    if(NOT hasNoRepo AND NOT EXISTS ${GRAMWRIGHT_REPOS_DIR}/${repo})
        set_tests_properties(${name} PROPERTIES DISABLED ON)
    endif()
endfunction()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS suites.txt)
file(STRINGS suites.txt patterns REGEX "^[^#]")
foreach(pattern IN LISTS patterns)
    file(GLOB suites RELATIVE ${GRAMWRIGHT_CONFORMANCE_DIR} ${GRAMWRIGHT_CONFORMANCE_DIR}/${pattern})
    if(NOT suites)
        message(FATAL_ERROR "suites.txt lists ${pattern}, which ${GRAMWRIGHT_CONFORMANCE_DIR} lacks")
    endif()
    foreach(suite IN LISTS suites)
        add_conformance_test(${suite})
    endforeach()
endforeach()
