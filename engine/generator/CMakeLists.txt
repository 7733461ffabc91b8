target_sources(gramwright_engine PRIVATE
    entry_index.cpp
    generator.cpp
    generator_code.cpp
)
