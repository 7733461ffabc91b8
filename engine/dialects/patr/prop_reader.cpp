#include "engine/dialects/patr/prop_reader.h"

#include "engine/machine/snapshot.h"
#include "engine/prolog/terms.h"
#include "engine/suites/test_facts.h"

#include <fmt/format.h>

namespace gramwright::patr {

namespace {

using Claim = std::pair<std::string_view, std::uint32_t>;

constexpr auto statementKinds =
    std::to_array<Claim>({{"--->", 2}, {"macro", 2}, {"if", 2}, {"===>", 2}, {"test", 1}});
/// These are only parts of descriptions, and are claimed so that they can be reported.
constexpr auto strayKinds =
    std::to_array<Claim>({{",", 2}, {";", 2}, {":", 2}, {"==", 2}, {"@", 1}});

} // namespace

OperatorTable operators() {
    using enum Associativity;
    OperatorTable table = OperatorTable::standard();
    table.define(1200, Xfx, {"--->", "macro", "if"});
    table.define(1150, Xfx, {"===>"});
    table.define(600, Xfy, {":"});
    table.define(200, Fy, {"@"});
    return table;
}

std::optional<Syntax> constantIn(const Syntax& term, SymbolTable& symbols) {
    if (term.kind() == Syntax::Kind::Integer)
        return Syntax::atom(symbols.intern(std::to_string(term.integer())), term.span());
    if (term.kind() == Syntax::Kind::Float)
        return Syntax::atom(symbols.intern(floatText(term.real())), term.span());
    return term.isAtom() ? std::optional(term) : std::nullopt;
}

PropReader::PropReader(Loader& loader, Grammar& grammar, Diagnostics& diagnostics)
    : m_loader(loader),
      m_symbols(grammar.program.symbols()),
      m_sources(grammar.sources),
      m_diagnostics(diagnostics) {
    for (const auto& kinds : {statementKinds, strayKinds}) {
        for (const auto& [name, arity] : kinds)
            loader.claim(name, arity);
    }
    loader.defineDirective("semantics", 1, [this](Machine& machine) {
        std::vector<Symbol> path;
        for (const Cell feature : oneOrMany(machine.store(), machine.argument(0)))
            path.push_back(machine.symbols().intern(atomicText(machine, feature)));
        m_semanticsPath = std::move(path);
        return true;
    });
}

std::vector<Statement> PropReader::statements(std::string_view name, std::uint32_t arity) {
    return m_loader.declarations({m_symbols.intern(name), arity});
}

void PropReader::addDeclarations(Declarations& declarations) {
    declarations.doubtfulNames.insert(m_loader.namesPassedOver().begin(),
                                      m_loader.namesPassedOver().end());
    addNamed("macro", "the name of a macro", declarations.macros);
    addNamed("--->", "a word", declarations.words);
    for (const auto& [term, variableCount] : statements("if", 2))
        addRule(term[0], {term[1], variableCount}, term.span(), declarations.rules);
    for (const Statement& bare : statements("===>", 2))
        addRule(bare.term, {Syntax::variable("_"_sym, 0, {}), 1}, bare.term.span(),
                declarations.rules);
    reportStrayParts();
}

std::optional<Syntax> PropReader::nameIn(const Syntax& term, std::string_view what) {
    const std::optional<Syntax> name = constantIn(term, m_symbols);
    if (term.isVariable()) {
        m_diagnostics.error(
            term.span(),
            fmt::format("{0} is a variable; to begin {1} with a capital, quote it: '{0}'",
                        m_symbols.name(term.name()), what));
    } else if (!name) {
        m_diagnostics.error(
            term.span(), fmt::format("{} must be one constant, without arguments; quote it if it "
                                     "holds other signs than letters and digits",
                                     what));
    }
    return name;
}

void PropReader::addNamed(std::string_view neck, std::string_view what, std::vector<Named>& all) {
    for (const auto& [term, variableCount] : statements(neck, 2)) {
        if (const std::optional<Syntax> name = nameIn(term[0], what))
            all.push_back({*name, Statement{term[1], variableCount}, term.span()});
    }
}

void PropReader::addRule(const Syntax& head, const Statement& description, Span span,
                         std::vector<WrittenRule>& rules) {
    if (!head.is(m_symbols.intern("===>"), 2))
        return m_diagnostics.error(head.span(), "a rule is written 'daughters ===> mother if ...'");
    if (head[1].is(","_sym, 2))
        return m_diagnostics.error(head[1].span(),
                                   "a rule has one mother, after '===>'; its daughters come first");
    std::vector<const Syntax*> names = operandsOf(","_sym, head[0]);
    names.push_back(&head[1]);
    WrittenRule rule{.body = description, .span = span};
    for (const Syntax* written : names) {
        const std::optional<Syntax> name = nameIn(*written, "the name of a constituent");
        if (!name)
            return;
        rule.constituents.push_back(*name);
    }
    rules.push_back(std::move(rule));
}

void PropReader::reportStrayParts() {
    for (const auto& [name, arity] : strayKinds) {
        for (const Statement& stray : statements(name, arity))
            m_diagnostics.error(stray.term.span(),
                                "this description belongs to no rule, entry or macro; look for a "
                                "full stop before it, where a comma belongs");
    }
    for (const Statement& rule : m_loader.grammarRules()) {
        const Syntax& first = *operandsOf(","_sym, rule.term[1]).front();
        if (first.is(":"_sym, 2) || first.is(m_symbols.intern("@"), 1))
            m_diagnostics.warning(
                rule.term.span(),
                "'-->' makes this a Prolog grammar rule; a lexical entry has three dashes, '--->'");
    }
}

std::vector<SuiteItem> PropReader::testItems() {
    std::vector<SuiteItem> items;
    for (const Statement& test : statements("test", 1)) {
        if (std::optional<SuiteItem> item = itemOfTestFact(test.term, m_symbols, m_sources))
            items.push_back(*std::move(item));
        else
            m_diagnostics.warning(test.term.span(), std::string(testFactAdvice));
    }
    return items;
}

} // namespace gramwright::patr
