if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cli/CMakeLists.txt
   AND EXISTS ${PROJECT_SOURCE_DIR}/engine/workbench/session.cpp)
    add_subdirectory(cli)
endif()
if(GRAMWRIGHT_WITH_QT AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/ide/CMakeLists.txt)
    add_subdirectory(ide)
endif()
