target_sources(gramwright_engine PRIVATE
    baseline.cpp
    changes.cpp
    difference.cpp
    suite.cpp
    test_facts.cpp
)
