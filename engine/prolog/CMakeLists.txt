# The Prolog part of the library goes into the program as text.
file(READ system.pl system_text)
file(READ library.pl library_text)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS system.pl library.pl)
configure_file(library.cpp.in library.cpp @ONLY)

target_sources(gramwright_engine PRIVATE
    ${CMAKE_CURRENT_BINARY_DIR}/library.cpp
    arithmetic.cpp
    builtins.cpp
    clauses.cpp
    control.cpp
    conversion.cpp
    database.cpp
    dcg.cpp
    errors.cpp
    format.cpp
    inspection.cpp
    loader.cpp
    operators.cpp
    ordering.cpp
    output.cpp
    records.cpp
    terms.cpp
    text.cpp
)
