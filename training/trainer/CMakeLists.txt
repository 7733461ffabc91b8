gramwright_add_profiled(counting_engine OBJECT SOURCES ${hotSources} OPTIONS -fprofile-generate)
target_include_directories(counting_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(counting_engine PUBLIC fmt::fmt PkgConfig::gmpxx)

# Linking to gramwright_engine by name would bring in the half that waits for this program.
add_executable(trainer trainer.cpp)
target_link_libraries(trainer PRIVATE counting_engine $<TARGET_FILE:gramwright_engine>
    Iconv::Iconv PkgConfig::uchardet PkgConfig::utf8proc Threads::Threads)
add_dependencies(trainer gramwright_engine)
target_link_options(trainer PRIVATE -fprofile-generate)
set_target_properties(trainer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
