target_sources(gramwright_engine PRIVATE
    atomic_write.cpp
    encoding.cpp
    line_file.cpp
    sources.cpp
    spelling.cpp
    unicode.cpp
)
