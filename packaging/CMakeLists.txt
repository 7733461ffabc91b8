# What `cmake --install` puts where. The component `cli` is all of a build without Qt; `ide` is the
# rest. Neither program looks for a file at run time, so an installed tree can be moved.

include(GNUInstallDirs)

add_custom_target(man_pages ALL)

function(gramwright_install_program program component)
    # For libraries outside the system's folders, such as a Qt from its own installer.
    set_target_properties(${program} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS ${program} COMPONENT ${component} BUNDLE DESTINATION .)

    set(page ${CMAKE_CURRENT_BINARY_DIR}/${program}.1)
    set(template ${CMAKE_CURRENT_SOURCE_DIR}/man/${program}.1.in)
    set(script ${CMAKE_CURRENT_SOURCE_DIR}/man/FromHelp.cmake)
    add_custom_command(OUTPUT ${page}
        COMMAND ${CMAKE_COMMAND} -D program=$<TARGET_FILE:${program}> -D template=${template}
            -D page=${page} -D version=${PROJECT_VERSION} -P ${script}
        DEPENDS ${program} ${template} ${script}
        VERBATIM)
    add_custom_target(${program}_man_page DEPENDS ${page})
    add_dependencies(man_pages ${program}_man_page)
    install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT ${component})

    install(FILES completion/gramwright.bash RENAME ${program}
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT ${component})
endfunction()

gramwright_install_program(gramwright-cli cli)
install(FILES completion/gramwright.zsh RENAME _gramwright
    DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions COMPONENT cli)

set(dataFolder ${CMAKE_INSTALL_DATADIR}/gramwright)
set(docFolder ${CMAKE_INSTALL_DATADIR}/doc/gramwright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammars DESTINATION ${dataFolder} COMPONENT cli)

# The manual keeps the checkout's layout, so that its links and examples work.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE
    DESTINATION ${docFolder} COMPONENT cli)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${docFolder} COMPONENT cli)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/screenshots
    DESTINATION ${docFolder}/resources COMPONENT cli)
if(UNIX)
    file(CREATE_LINK ../../gramwright/grammars ${CMAKE_CURRENT_BINARY_DIR}/grammars SYMBOLIC)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/grammars DESTINATION ${docFolder} COMPONENT cli)
endif()

if(GRAMWRIGHT_WITH_QT)
    gramwright_install_program(gramwright ide)
    install(FILES gramwright.desktop
        DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT ide)
    install(FILES gramwright.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages COMPONENT ide)
    install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/gramwright.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT ide)
endif()

include(debian/Package.cmake)
