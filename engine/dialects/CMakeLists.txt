target_sources(gramwright_engine PRIVATE
    mentions.cpp
    run.cpp
    ale/ale_grammar.cpp
    ale/checks.cpp
    ale/entries.cpp
    ale/grammar_compiler.cpp
    ale/lexical_rules.cpp
    ale/macros.cpp
    ale/roles.cpp
    ale/rules.cpp
    ale/translator.cpp
    ale/type_declarations.cpp
    ale/vocabulary.cpp
)
