target_sources(gramwright_engine PRIVATE
    batch.cpp
    compile.cpp
    highlight.cpp
    limit_settings.cpp
    project.cpp
    recheck.cpp
    session.cpp
    shell.cpp
    suite_run.cpp
)
target_link_libraries(gramwright_engine PUBLIC Threads::Threads)
