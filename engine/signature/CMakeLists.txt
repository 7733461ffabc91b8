target_sources(gramwright_engine PRIVATE
    builder.cpp
    signature.cpp
)
