target_sources(gramwright_engine PRIVATE
    batch.cpp
    limit_settings.cpp
    project.cpp
    suite_run.cpp
)
target_link_libraries(gramwright_engine PUBLIC Threads::Threads)
