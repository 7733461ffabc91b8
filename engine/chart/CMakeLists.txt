target_sources(gramwright_engine PRIVATE
    chart.cpp
    daughters.cpp
    forest.cpp
    parser.cpp
    parser_code.cpp
    quick_check.cpp
    readings.cpp
    replay.cpp
    sentence.cpp
)
