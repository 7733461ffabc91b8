target_sources(gramwright_engine PRIVATE
    generator.cpp
    generator_code.cpp
)
