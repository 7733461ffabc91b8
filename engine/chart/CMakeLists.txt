target_sources(gramwright_engine PRIVATE
    chart.cpp
    forest.cpp
    parser.cpp
    parser_code.cpp
    readings.cpp
    replay.cpp
    sentence.cpp
)
