#include "engine/constraints/clause_text.h"
#include "engine/dialects/cup/builtins.h"
#include "engine/dialects/cup/cup_grammar.h"
#include "engine/dialects/cup/queries.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::cup {

namespace {

/// cu-Prolog's top level. The predicates that one query derives stay, for later ones to call.
class Commands : public CommandSet {
public:
    Commands(const CupGrammar& compiled, TopLevel& host);

    std::vector<std::string_view> furtherNames() const override { return {"expand", "listing"}; }
    std::optional<bool> solve(const std::string& text) override;

private:
    enum class Kind : std::uint8_t { Answer, Transformation, Instance };

    bool ask(const WrittenClause& query, Kind kind);
    bool show(std::span<const NamedValue> variables, Kind kind);
    void list(const Syntax& name);
    void showHelp();
    void adoptDerived(const WrittenClause& query);
    void define(const constraints::Predicate& derived);

    const CupGrammar& m_compiled;

    Vocabulary m_vocabulary; ///< With the derived predicates that a query has named.
    std::optional<WrittenClause> m_lastQuery;
};

Commands::Commands(const CupGrammar& compiled, TopLevel& host)
    : CommandSet(host), m_compiled(compiled), m_vocabulary(compiled.vocabulary) {
    topLevel.defineAction({"compile_gram", 0}, TopLevel::recompile);
}

std::optional<bool> Commands::solve(const std::string& text) {
    const WrittenClause query = cup::readQuery(run, text);
    const auto isCommand = [&](std::string_view name, std::uint32_t arity) {
        return query.body.size() == 1 && query.constraint.empty() &&
               query.body[0].is(run.program.symbols().intern(name), arity) &&
               !m_vocabulary.defined.contains(query.body[0].functor());
    };
    if (isCommand("halt", 0) || isCommand("compile_gram", 0))
        return std::nullopt;
    if (isCommand("expand", 0)) {
        if (!m_lastQuery)
            throw BadInput("there is no query to expand yet");
        return ask(*m_lastQuery, Kind::Instance);
    }
    if (isCommand("help", 0))
        showHelp();
    else if (isCommand("listing", 1))
        list(query.body[0][0]);
    else
        return ask(m_lastQuery.emplace(query),
                   query.isTransformation ? Kind::Transformation : Kind::Answer);
    return true;
}

bool Commands::ask(const WrittenClause& query, Kind kind) {
    const bool expands = kind == Kind::Instance;

    adoptDerived(query);
    const TypedGoal goal = goalOf(run, m_vocabulary, query);
    const Store::Trial trial(machine.store());
    const std::uint32_t ownChoices = machine.choiceCount() + 1; // The query has one.
    bool isAccepted = false;
    forEachAnswer(machine, run.compile(goal.clause), goal.arguments(machine.store()), expands,
                  [&](std::span<const NamedValue> variables) {
                      const bool saysSomething = show(variables, kind);
                      const bool mayBeMore = expands || machine.choiceCount() > ownChoices;
                      isAccepted = !saysSomething || !mayBeMore || !dialogue.wantsAnother();
                      return !isAccepted;
                  });
    return isAccepted;
}

/// Returns whether there was anything to show.
bool Commands::show(std::span<const NamedValue> variables, Kind kind) {

    const Store::Trial trial(machine.store());
    const std::vector<Cell> literals =
        kind == Kind::Instance ? std::vector<Cell>() : solverOf(machine).detach();
    const bool isTransformation = kind == Kind::Transformation;
    std::vector<NamedValue> values(variables.begin(), variables.end());
    for (const Cell literal : literals)
        values.push_back({"", literal});
    constraints::ValueWriter writer(machine, values, constraints::ValueWriter::Style::Readable);
    std::vector<std::string> constraint;
    for (std::size_t index = variables.size(); index < values.size(); ++index)
        constraint.push_back(writer.writeRoot(index));

    std::vector<std::string> lines = writer.equations();
    if (!constraint.empty())
        lines.push_back(fmt::format("{} = {}", isTransformation ? "solution" : "constraint",
                                    fmt::join(constraint, ", ")));
    for (const std::string& line : lines)
        dialogue.say(line);
    if (const std::string clauses =
            isTransformation
                ? definitionsText(machine, constraints::functorsOf(machine.store(), literals))
                : "";
        !clauses.empty())
        dialogue.say(clauses);
    return !lines.empty();
}

void Commands::list(const Syntax& name) {

    if (!name.isAtom())
        throw BadInput("listing takes the name of a predicate, as in listing(c0)");
    std::string text;
    std::vector<std::string_view> names;
    for (const Definition& definition : m_compiled.grammar.definitions) {
        const Functor functor = run.program.procedure(definition.procedure).functor;
        if (!definition.form.span.isKnown())
            continue;
        names.push_back(machine.symbols().name(functor.name));
        if (functor.name == name.name())
            text += fmt::format("{}\n", m_compiled.grammar.sources.text(definition.form.span));
    }
    text += definitionsText(machine,
                            solverOf(machine).transformer().predicates().ownNamed(name.name()));
    if (text.empty()) {
        const std::string_view wanted = machine.symbols().name(name.name());
        throw BadInput(fmt::format("'{}' has no clauses{}", wanted, didYouMean(wanted, names)));
    }
    dialogue.say(text);
}

void Commands::showHelp() {
    dialogue.say("  :- Goals ; Constraint           solve; ':-' and the constraint are optional\n"
                 "  @ Constraint                    show its modular form, and the new predicates\n"
                 "  expand                          give the instances of the last query\n"
                 "  listing(Name)                   show a predicate, written or derived\n"
                 "  compile_gram                    compile the grammar's files again\n"
                 "  halt                            leave\n"
                 "The full stop is optional.");
}

void Commands::adoptDerived(const WrittenClause& query) {
    const constraints::Predicates& predicates = solverOf(run.machine).transformer().predicates();
    std::vector<Functor> named;
    for (const auto* goals : {&query.body, &query.constraint}) {
        for (const Syntax& goal : *goals) {
            forEachSubterm(goal, [&](const Syntax& term) {
                if (term.isCallable() && predicates.find(term.functor()) != nullptr)
                    named.push_back(term.functor());
            });
        }
    }
    for (const constraints::Predicate* derived : predicates.derivedFrom(named)) {
        if (m_vocabulary.defined.insert(derived->functor).second)
            define(*derived);
    }
}

/// Each clause becomes code that matches a copy of its term, and calls the literals of the body.
void Commands::define(const constraints::Predicate& derived) {
    Program& program = run.program;
    FormArena& forms = run.forms;
    const ProcedureId id = program.procedureId(Space::Relation, derived.functor);
    program.edit(id).isDefined = true;
    for (const constraints::HornClause& clause : derived.clauses) {
        ClauseForm form;
        std::vector<Form> literals;
        const auto addLiteral = [&](Functor functor) {
            std::vector<Form> arguments;
            while (arguments.size() < functor.arity)
                arguments.push_back(Form::variable(form.variableCount++));
            literals.push_back(forms.compound(functor.name, arguments));
            return arguments;
        };
        form.arguments = addLiteral(derived.functor);
        std::vector<Form> calls;
        calls.reserve(clause.calls.size());
        for (const Functor callee : clause.calls)
            calls.push_back(forms.make(Form::Kind::Call, {}, addLiteral(callee),
                                       program.procedureId(Space::Relation, callee)));
        form.body = forms.all(
            {forms.describe({forms.thawed(clause.term), forms.compound("$record"_sym, literals)}),
             constraining(program, forms), forms.all(calls)});
        run.definitions.push_back(gramwright::define(program, id, std::move(form)));
    }
}

} // namespace

std::unique_ptr<CommandSet> makeCommands(const CupGrammar& compiled, TopLevel& topLevel) {
    return std::make_unique<Commands>(compiled, topLevel);
}

} // namespace gramwright::cup
