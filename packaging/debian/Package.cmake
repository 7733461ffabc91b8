# Describes the .deb to CPack.

set(GRAMWRIGHT_MAINTAINER "Gramwright project <gramwright@packages.invalid>" CACHE STRING
    "The package's Maintainer field; the default address takes no mail")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/package)
set(CPACK_PACKAGE_CONTACT ${GRAMWRIGHT_MAINTAINER})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/FollowPolicy.cmake)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PACKAGE_DESCRIPTION
"Gramwright runs grammars written for ALE, TRALE, GULP, PATR-II, UD and
cu-Prolog, and needs no Prolog. It parses, generates, says why a sentence
has no reading, and tests a grammar against a suite of sentences.")

if(GRAMWRIGHT_WITH_QT)
    set(CPACK_PACKAGE_NAME gramwright)
    set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "IDE and command line for unification grammars")
    string(APPEND CPACK_PACKAGE_DESCRIPTION "

The IDE has a step debugger, and draws matrices, trees, graphs and charts.")
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "graphviz, fonts-dejavu-core, fonts-dejavu-extra")
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-qpa-plugins, qt6-wayland")
    set(CPACK_DEBIAN_PACKAGE_CONFLICTS gramwright-cli)
    set(CPACK_DEBIAN_PACKAGE_REPLACES gramwright-cli)
    set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/QtPlugins.cmake)
else()
    set(CPACK_PACKAGE_NAME gramwright-cli)
    set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "command line for unification grammars")
endif()

include(CPack)
