# The icons, the samples and the manual, compiled in so that the program runs from any folder.
file(GLOB icons CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} icons/*.svg)
file(GLOB_RECURSE samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/*)
file(GLOB manual CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md screenshots/*.png)

# A resource registers itself, and a linker would drop it from an archive as unused.
add_library(gramwright_resource_objects OBJECT)
target_link_libraries(gramwright_resource_objects PRIVATE Qt6::Core)
qt_add_resources(gramwright_resource_objects own_files PREFIX / FILES ${icons})
qt_add_resources(gramwright_resource_objects samples
    PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${samples})
qt_add_resources(gramwright_resource_objects manual
    PREFIX /manual BASE ${PROJECT_SOURCE_DIR} FILES ${manual})

add_library(gramwright_resources INTERFACE)
target_link_libraries(gramwright_resources INTERFACE $<TARGET_OBJECTS:gramwright_resource_objects>)
add_dependencies(gramwright_resources gramwright_resource_objects)
