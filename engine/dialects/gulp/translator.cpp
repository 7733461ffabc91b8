#include "engine/dialects/gulp/translator.h"

#include "engine/dialects/gulp/feature_order.h"
#include "engine/grammar/clash.h"
#include "engine/prolog/records.h"

#include <fmt/format.h>

namespace gramwright::gulp {

namespace {

constexpr int pairPriority = 600;
constexpr int unionPriority = 602;

bool hasName(const Syntax& term, const std::vector<Symbol>& names) {
    return term.arity() == 2 && std::ranges::find(names, term.name()) != names.end();
}

} // namespace

void addStructureOperators(OperatorTable& table, const Style& style) {
    for (const auto& [name, isWanted, priority] : {std::tuple{":", style.hasColon, pairPriority},
                                                   {"~", style.hasTilde, pairPriority},
                                                   {"..", style.hasDots, unionPriority},
                                                   {"::", style.hasDoubleColon, unionPriority}}) {
        if (isWanted)
            table.define(priority, Associativity::Xfy, {name});
    }
}

void addCommandOperators(OperatorTable& table) {
    table.define(900, Associativity::Fx, {"load", "list", "ed"});
}

Translator::Translator(Program& program, const Style& style, SyntaxArena& arena,
                       Diagnostics& diagnostics)
    : m_program(program), m_arena(arena), m_diagnostics(diagnostics), m_modules(style.modules) {
    SymbolTable& symbols = program.symbols();
    if (style.hasColon)
        m_pairSigns.push_back(":"_sym);
    // A declaration that is computed, or typed at the top level, shows only in the table.
    if (const OperatorUses tilde = program.operators()->find("~");
        style.hasTilde && tilde.infix.priority == pairPriority && !tilde.prefix)
        m_pairSigns.push_back(symbols.intern("~"));
    if (style.hasDots)
        m_unionSigns.push_back(symbols.intern(".."));
    if (style.hasDoubleColon)
        m_unionSigns.push_back(symbols.intern("::"));
}

bool Translator::isPair(const Syntax& term) const {
    if (!hasName(term, m_pairSigns) || !term[0].isAtom())
        return false;
    return m_modules.empty() || !term[1].isCallable() ||
           !m_modules.contains(std::string(m_program.symbols().name(term[0].name())));
}

bool Translator::isUnion(const Syntax& term) const {
    return hasName(term, m_unionSigns);
}

bool Translator::isStructure(const Syntax& term) const {
    return isPair(term) || isUnion(term);
}

std::optional<Statement> Translator::translate(const Statement& statement, Place place) {
    const std::size_t errors = m_diagnostics.errorCount();
    m_done.clear();
    m_tasks = {{.sources = {&statement.term}, .place = place}};
    while (!m_tasks.empty()) {
        const Task task = std::move(m_tasks.back());
        m_tasks.pop_back();
        if (task.kind == Task::Kind::Term) {
            takeTerm(*task.sources[0], task.place);
        } else if (task.kind == Task::Kind::Feature) {
            noteFeature(m_program, task.sources[0]->name());
            m_done.push_back(*task.sources[0]);
        } else if (task.kind == Task::Kind::Structure) {
            takeStructure(task.sources);
        } else {
            const Syntax compound = m_arena.compound(
                task.functor.name, std::span(m_done).last(task.functor.arity), task.span);
            m_done.resize(m_done.size() - task.functor.arity);
            m_done.push_back(compound);
        }
    }
    if (m_diagnostics.errorCount() > errors)
        return std::nullopt;
    return Statement{m_done.back(), statement.variableCount};
}

std::optional<Statement> Translator::translateAndCheck(const Statement& statement, Place place,
                                                       Watchdog& watchdog) {
    const std::optional<Statement> translated = translate(statement, place);
    if (!translated)
        return std::nullopt;
    const std::vector<const Syntax*> loose = looseRecordsIn(translated->term);
    if (loose.empty())
        return translated;

    FormArena forms;
    Lowering lowering(forms, watchdog);
    const Scope& scope = lowering.newScope(*translated);
    ClauseForm clause{.variableCount = lowering.variableCount()};
    for (const Syntax* record : loose)
        clause.arguments.push_back(lowerTermWithRecords(lowering, {record, &scope}));
    Machine machine(m_program, watchdog);
    const std::optional<Clash> clash = findClash(machine, clause);
    if (!clash)
        return translated;
    m_diagnostics.error(
        clash->span, fmt::format("this feature structure contradicts itself: {}", clash->text()));
    return std::nullopt;
}

Translator::Place Translator::placeOfPart(const Syntax& term, Place place, std::size_t index) {
    if (place == Place::Statement && term.is("-->"_sym, 2))
        return Place::Nonterminal;
    if (place == Place::Nonterminal)
        return term.is("{}"_sym, 1)
                   ? Place::Goal
                   : (isControlConstruct(term.functor()) ? place : Place::Argument);
    const bool isNeck = term.name() == ":-"_sym || term.name() == "?-"_sym;
    const bool leadsToGoal = isControlConstruct(term.functor()) ||
                             (place == Place::Statement && isNeck) ||
                             (term.is(":"_sym, 2) && index == 1);
    return place != Place::Argument && leadsToGoal ? Place::Goal : Place::Argument;
}

void Translator::takeTerm(const Syntax& term, Place place) {
    if (term.arity() == 0)
        return m_done.push_back(term);
    const bool isGoal = place == Place::Goal || place == Place::Statement;
    const std::string_view name = m_program.symbols().name(term.name());
    if (isGoal && ((name == "op" && term.arity() == 3) || (name == "dynamic" && term.arity() == 1)))
        return m_done.push_back(term); // A colon there follows a module.
    if (isStructure(term) && !(isGoal && term.name() == ":"_sym)) {
        if (isGoal)
            m_diagnostics.error(term.span(),
                                "a feature structure is data, and cannot be a goal or the head of "
                                "a clause; is a bracket or an '=' missing?");
        if (place == Place::Nonterminal) // All such are one nonterminal, as in the original.
            m_tasks.push_back({.kind = Task::Kind::Compound,
                               .functor = {m_program.symbols().intern("g_"), 1},
                               .span = term.span()});
        return takeStructure({&term});
    }
    m_tasks.push_back(
        {.kind = Task::Kind::Compound, .functor = term.functor(), .span = term.span()});
    for (std::size_t index = term.arity(); index-- > 0;)
        m_tasks.push_back({.sources = {&term[index]}, .place = placeOfPart(term, place, index)});
}

/// The pairs and variables that `..` joins, from left to right.
std::vector<const Syntax*> Translator::operandsOf(const std::vector<const Syntax*>& sources) {
    std::vector<const Syntax*> operands;
    std::vector<const Syntax*> waiting(sources.rbegin(), sources.rend());
    while (!waiting.empty()) {
        const Syntax& next = *waiting.back();
        waiting.pop_back();
        if (isUnion(next))
            waiting.insert(waiting.end(), {&next[1], &next[0]});
        else if (isPair(next) || next.isVariable() || isRecord(next))
            operands.push_back(&next);
        else
            reportStrayOperand(next);
    }
    return operands;
}

void Translator::reportStrayOperand(const Syntax& operand) {
    if (!hasName(operand, m_pairSigns))
        return m_diagnostics.error(
            operand.span(), "'..' joins feature structures, and this is none; write feature:value");
    m_diagnostics.error(operand[0].span(),
                        operand[0].isVariable()
                            ? fmt::format("{} is a variable; a feature begins with a small letter",
                                          m_program.symbols().name(operand[0].name()))
                            : "a feature must be a name");
}

void Translator::takeStructure(const std::vector<const Syntax*>& sources) {
    // A part is one operand, or all the pairs that give structures to one feature.
    std::vector<std::vector<const Syntax*>> parts;
    std::unordered_map<Symbol, std::size_t> joinable;
    for (const Syntax* operand : operandsOf(sources)) {
        std::size_t part = parts.size();
        if (isPair(*operand) && isStructure((*operand)[1]))
            part = joinable.emplace((*operand)[0].name(), part).first->second;
        parts.resize(std::max(parts.size(), part + 1));
        parts[part].push_back(operand);
    }
    m_tasks.push_back({.kind = Task::Kind::Compound,
                       .functor = {"$record"_sym, static_cast<std::uint32_t>(parts.size())},
                       .span = sources[0]->span()});
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
        if (isPair(*part->front()))
            addPair(*part);
        else
            m_tasks.push_back({.sources = *part});
    }
}

void Translator::addPair(std::span<const Syntax* const> pairs) {
    const Syntax& first = *pairs[0];
    m_tasks.push_back(
        {.kind = Task::Kind::Compound, .functor = {":"_sym, 2}, .span = first.span()});
    Task value{.kind = isStructure(first[1]) ? Task::Kind::Structure : Task::Kind::Term};
    for (const Syntax* pair : pairs)
        value.sources.push_back(&(*pair)[1]);
    m_tasks.push_back(std::move(value));
    m_tasks.push_back({.kind = Task::Kind::Feature, .sources = {&first[0]}});
}

} // namespace gramwright::gulp
