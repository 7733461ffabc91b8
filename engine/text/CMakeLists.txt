target_sources(gramwright_engine PRIVATE
    atomic_write.cpp
    code_page.cpp
    encoding.cpp
    grammar_file.cpp
    line_file.cpp
    sources.cpp
    spelling.cpp
    typography.cpp
    unicode.cpp
)
