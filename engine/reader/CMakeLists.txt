target_sources(gramwright_engine PRIVATE
    lexer.cpp
    operators.cpp
    reader.cpp
    symbols.cpp
    syntax.cpp
)
