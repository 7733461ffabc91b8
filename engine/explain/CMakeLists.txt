target_sources(gramwright_engine PRIVATE
    descent.cpp
    explainer.cpp
    failure_report.cpp
    follower.cpp
    forgiver.cpp
    origins.cpp
    rebuilder.cpp
    repair_search.cpp
    simple_causes.cpp
)
