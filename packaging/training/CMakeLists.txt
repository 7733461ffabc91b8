# Builds the engine's hot sources with the help of a profile; see ../cmake/ProfileGuided.cmake.

gramwright_join_profiled(hotSources ${hotSources})
add_subdirectory(trainer)

file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/*/*.gramwright)
set(stamp ${GRAMWRIGHT_PROFILE_DIR}/trained)
add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${GRAMWRIGHT_PROFILE_DIR}
    COMMAND trainer ${CMAKE_CURRENT_SOURCE_DIR}/exercises.pl
        ${PROJECT_SOURCE_DIR}/grammars/spanish/spanish.pl ${samples}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS $<TARGET_OBJECTS:counting_objects> exercises.pl trainer/trainer.cpp
    COMMENT "Training the engine on the samples"
    VERBATIM)
add_custom_target(training DEPENDS ${stamp})

gramwright_add_profiled(trained_engine
    SOURCES ${hotSources}
    OPTIONS -fprofile-use -fprofile-partial-training)
set_source_files_properties(${hotSources} PROPERTIES OBJECT_DEPENDS ${stamp})
add_dependencies(trained_engine training)
gramwright_add_engine(gramwright_tuned_engine trained_engine)
