#pragma once

#include "engine/dialects/patr/patr_grammar.h"

namespace gramwright::patr {

/// Parses as usual, and generates with a chart, since no rule marks its head.
class PatrStrategy final : public Strategy {
public:
    explicit PatrStrategy(const PatrGrammar& compiled) : m_compiled(compiled) {}

    void generate(Solver& solver) const override;

private:
    const PatrGrammar& m_compiled;
};

/// Adds the strings for a description, which is a clause of one argument.
void generateFrom(const PatrGrammar& compiled, Solver& solver, const ClauseForm& description);

} // namespace gramwright::patr
