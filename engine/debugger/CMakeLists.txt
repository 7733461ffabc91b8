target_sources(gramwright_engine PRIVATE
    breakpoints.cpp
    brief_text.cpp
    heap_log.cpp
    inspector.cpp
    instrumenter.cpp
    recorder.cpp
    stepper.cpp
    traced_program.cpp
)
