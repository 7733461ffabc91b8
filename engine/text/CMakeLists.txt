target_sources(gramwright_engine PRIVATE
    sources.cpp
    spelling.cpp
    unicode.cpp
)
