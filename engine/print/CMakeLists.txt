target_sources(gramwright_engine PRIVATE
    extensional.cpp
    indented.cpp
    line_form.cpp
    snapshot.cpp
    term_text.cpp
    untyped.cpp
)
