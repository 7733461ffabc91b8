target_sources(gramwright_engine PRIVATE
    clause_index.cpp
    collector.cpp
    compatible.cpp
    freeze.cpp
    heap.cpp
    identity.cpp
    interpreter.cpp
    machine.cpp
    open_values.cpp
    program.cpp
    short_cuts.cpp
    store.cpp
    subsume.cpp
    unify.cpp
    watchdog.cpp
)
