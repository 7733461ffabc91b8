# The engine's folders may depend on each other only in the order that the build adds them.
get_directory_property(engineFolders DIRECTORY ${PROJECT_SOURCE_DIR}/engine SUBDIRECTORIES)
list(TRANSFORM engineFolders REPLACE "^.*/" "")
list(JOIN engineFolders "," engineFolders)

gramwright_add_test(dependencies_test SOURCES dependencies_test.cpp)
target_compile_definitions(dependencies_test PRIVATE GRAMWRIGHT_ENGINE_FOLDERS="${engineFolders}")
