#include "engine/prolog/errors.h"

#include "engine/grammar/clash.h"
#include "engine/prolog/libraries.h"
#include "engine/prolog/modules.h"
#include "engine/prolog/terms.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

class ErrorText {
public:
    ErrorText(Machine& machine, Cell error, std::string_view raiser)
        : m_machine(machine),
          m_store(machine.store()),
          m_error(error),
          m_raiser(raiser.empty() || raiser.starts_with('$') ? "a built-in predicate" : raiser) {}

    std::optional<std::string> text(Cell context) const {
        // A predicate that is written in Prolog names itself there.
        if (is("type_error", 2) &&
            m_store.isCompound(context, m_machine.symbols().intern("context"), 2))
            return fmt::format("{0} was given {1}, but {1} is not {2}",
                               sketch(m_machine, m_store.argument(context, 0)), shown(1),
                               aOrAn(word(0)));
        if (is("instantiation_error", 0))
            return m_raiser + " was given a variable that has no value yet";
        if (is("type_error", 2) && word(0) == "evaluable")
            return fmt::format("{} cannot work out {}: it is no number or arithmetic function",
                               m_raiser, shown(1));
        if (is("type_error", 2) || is("domain_error", 2))
            return fmt::format("{} was given {} where it needs {}", m_raiser, shown(1),
                               aOrAn(word(0)));
        if (is("existence_error", 2))
            return missing();
        if (is("permission_error", 3))
            return fmt::format("a grammar may not {} the {} {}", word(0), word(1), shown(2));
        if (is("evaluation_error", 1))
            return fmt::format("{} {}", m_raiser, evaluationFault());
        if (is("syntax_error", 1))
            return fmt::format("{} could not read its text: {}", m_raiser, word(0));
        if (is("grammar_error", 1) || is("format", 1))
            return word(0);
        return std::nullopt;
    }

private:
    bool is(std::string_view name, std::uint32_t arity) const {
        return isCallable(m_error) && m_store.functorOf(m_error).arity == arity &&
               m_machine.symbols().name(m_store.functorOf(m_error).name) == name;
    }
    Cell part(std::uint32_t index) const {
        return m_store.deref(m_store.argument(m_error, index)).handle();
    }
    std::string shown(std::uint32_t index) const { return sketch(m_machine, part(index)); }

    /// An atom such as `zero_divisor`, as words.
    std::string word(std::uint32_t index) const {
        if (!part(index).is(Tag::Atom))
            return shown(index);
        std::string text(m_machine.symbols().name(part(index).symbol()));
        if (text.find(' ') == std::string::npos)
            std::ranges::replace(text, '_', ' ');
        return text;
    }

    static std::string aOrAn(const std::string& noun) {
        if (noun == "callable")
            return "a goal";
        if (noun == "not less than zero")
            return "a number that is not negative";
        const bool beginsWithVowel = noun.find_first_of("aeiou") == 0;
        return fmt::format("{} {}{}", beginsWithVowel ? "an" : "a", noun,
                           noun == "atomic" || noun == "compound" ? " term" : "");
    }

    std::string evaluationFault() const {
        if (word(0) == "zero divisor")
            return "cannot divide by zero";
        return word(0) == "undefined" ? "was given a sum that has no value"
                                      : "reached a number that is too large";
    }

    std::string missing() const {
        const std::optional<Functor> functor = indicatedBy(m_store, part(1));
        if (!functor)
            return fmt::format("there is no {} {}", word(0), shown(1));
        const bool isRelation = word(0) == "relation";
        return fmt::format(
            "the {} {}/{} is not defined{}", isRelation ? "relation" : "Prolog predicate",
            m_machine.symbols().name(functor->name), functor->arity,
            similarProcedure(m_machine.program(), isRelation ? Space::Relation : Space::Prolog,
                             *functor));
    }

    Machine& m_machine;
    Store& m_store;
    Cell m_error;
    std::string m_raiser;
};

} // namespace

std::string similarProcedure(const Program& program, Space space, Functor missing) {
    const std::string_view name = program.symbols().name(missing.name);
    if (const std::string_view library = libraryToAskFor(name, missing.arity);
        space == Space::Prolog && !library.empty())
        return fmt::format("; the directive use_module(library({})) gives one", library);
    std::vector<std::string_view> names;
    for (ProcedureId id = 0; id < program.procedureCount(); ++id) {
        const Procedure& procedure = program.procedure(id);
        const bool isVisible = procedure.space == space ||
                               (space == Space::Prolog && procedure.space == Space::System &&
                                program.findProcedure(Space::System, procedure.functor) &&
                                !program.symbols().name(procedure.functor.name).starts_with('$'));
        if (!isVisible || !procedure.isDefined || isLink(procedure))
            continue;
        if (procedure.functor == missing && procedure.space == Space::Prolog)
            return " here; another module has one, which this does not import";
        if (procedure.functor.name == missing.name)
            return fmt::format("; did you mean {}?", program.describe(procedure));
        if (procedure.functor.arity == missing.arity)
            names.push_back(program.symbols().name(procedure.functor.name));
    }
    return didYouMean(name, names);
}

void raiseError(Machine& machine, std::string_view name, std::initializer_list<Cell> details) {
    Store& store = machine.store();
    const Cell error = store.newCompound(machine.symbols().intern(name), details);
    machine.raise(store.newCompound("error"_sym, {error, store.newVariable()}));
}

void raiseUnbound(Machine& machine) {
    raiseError(machine, "instantiation_error");
}

void raiseTypeError(Machine& machine, std::string_view type, Cell culprit) {
    if (machine.store().deref(culprit).cell.is(Tag::Variable))
        raiseUnbound(machine);
    raiseError(machine, "type_error", {atom(machine, type), culprit});
}

void raiseDomainError(Machine& machine, std::string_view domain, Cell culprit) {
    raiseError(machine, "domain_error", {atom(machine, domain), culprit});
}

void raisePermissionError(Machine& machine, std::string_view action, std::string_view kind,
                          Cell culprit) {
    raiseError(machine, "permission_error", {atom(machine, action), atom(machine, kind), culprit});
}

std::string explain(Machine& machine, const Ball& ball) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    const Cell term = store.heap().thaw(ball.term);
    if (store.isCompound(term, "error"_sym, 2)) {
        const Cell error = store.deref(store.argument(term, 0)).handle();
        const Cell context = store.deref(store.argument(term, 1)).handle();
        if (std::optional<std::string> text = ErrorText(machine, error, ball.raiser).text(context))
            return *std::move(text);
    }
    return fmt::format("{} was thrown, and nothing caught it", sketch(machine, term));
}

} // namespace gramwright
