gramwright_add_profiled(counting_objects SOURCES ${hotSources} OPTIONS -fprofile-generate)
gramwright_add_engine(counting_engine counting_objects)

add_executable(trainer trainer.cpp)
target_link_libraries(trainer PRIVATE counting_engine)
target_link_options(trainer PRIVATE -fprofile-generate)
set_target_properties(trainer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
