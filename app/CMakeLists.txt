add_subdirectory(cli)
if(GRAMWRIGHT_WITH_QT AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/ide/CMakeLists.txt)
    add_subdirectory(ide)
endif()
