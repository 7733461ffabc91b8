target_sources(gramwright_engine PRIVATE
    clash.cpp
    code_builder.cpp
    compiler.cpp
    daughter_list.cpp
    form.cpp
    grammar.cpp
    inliner.cpp
    lexicon.cpp
    lexicon_builder.cpp
    lowering.cpp
    rule_checks.cpp
)
