target_sources(gramwright_engine PRIVATE
    abstraction.cpp
    analysis.cpp
    clause_text.cpp
    component.cpp
    dependency.cpp
    derivation.cpp
    expansion.cpp
    horn_clause.cpp
    predicates.cpp
    selection.cpp
    solver.cpp
    transformer.cpp
)
