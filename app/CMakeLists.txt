add_subdirectory(cli)
if(GRAMWRIGHT_WITH_QT)
    add_subdirectory(ide)
endif()
