#pragma once

#include "engine/dialects/patr/declarations.h"
#include "engine/prolog/loader.h"
#include "engine/suites/suite.h"

namespace gramwright::patr {

/// Prolog's operators and ProP's.
OperatorTable operators();

/// A feature, word or other name, which is written as an atom or a number, as an atom.
std::optional<Syntax> constantIn(const Syntax& term, SymbolTable& symbols);

/// Takes the statements in ProP's notation from the files that a loader reads as Prolog.
///
///     d1, d2 ===> mother if D.      word ---> D.      name macro D.      test([a, sentence]).
class PropReader {
public:
    /// The loader must not have read anything yet.
    PropReader(Loader& loader, Grammar& grammar, Diagnostics& diagnostics);

    /// A faulty statement is reported and left out.
    void addDeclarations(Declarations& declarations);
    std::vector<SuiteItem> testItems();
    /// What `:- semantics([head, sem]).` has declared.
    const std::optional<std::vector<Symbol>>& semanticsPath() const { return m_semanticsPath; }

private:
    std::vector<Statement> statements(std::string_view name, std::uint32_t arity);
    std::optional<Syntax> nameIn(const Syntax& term, std::string_view what);
    void addNamed(std::string_view neck, std::string_view what, std::vector<Named>& all);
    void addRule(const Syntax& head, const Statement& description, Span span,
                 std::vector<WrittenRule>& rules);
    void reportStrayParts();

    Loader& m_loader;
    SymbolTable& m_symbols;
    const Sources& m_sources;
    Diagnostics& m_diagnostics;
    std::optional<std::vector<Symbol>> m_semanticsPath;
};

} // namespace gramwright::patr
