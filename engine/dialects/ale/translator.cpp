#include "engine/dialects/ale/translator.h"

#include "engine/prolog/clauses.h"
#include "engine/text/scoped_value.h"
#include "engine/text/spelling.h"

#include <fmt/format.h>

namespace gramwright::ale {

namespace {

using Kind = Form::Kind;

std::vector<std::string_view> typeNames(const Program& program) {
    std::vector<std::string_view> names;
    for (TypeId id = 0; id < program.signature().typeCount(); ++id)
        names.push_back(program.symbols().name(program.signature().type(id).name));
    return names;
}

std::vector<std::string_view> featureNames(const Program& program) {
    std::vector<std::string_view> names;
    for (FeatureId id = 0; id < program.signature().featureCount(); ++id)
        names.push_back(program.symbols().name(program.signature().feature(id).name));
    return names;
}

std::string countOfArguments(std::uint32_t count) {
    return count == 1 ? "1 argument" : fmt::format("{} arguments", count);
}

} // namespace

Translator::Translator(const Context& context, const Statement& statement)
    : m_context(context),
      m_signature(context.program.signature()),
      m_lowering(context.forms, context.watchdog),
      m_statement(m_lowering.open(statement)),
      m_isDescribed(statement.variableCount) {}

ClauseForm Translator::clause(std::vector<Form> arguments, const Form& body) const {
    return {std::move(arguments), body, m_lowering.variableCount(), m_statement->span()};
}

Form Translator::description(Closure source) {
    Form whole;
    m_tasks.push_back({source.resolved(), &whole});
    while (!m_tasks.empty()) {
        m_lowering.tick();
        const Task task = m_tasks.back();
        m_tasks.pop_back();
        const auto isUsed = [&](std::uint32_t variable) {
            return variable < m_isDescribed.size() && m_isDescribed[variable];
        };
        if (!task.unlessUnused || isUsed(*task.unlessUnused))
            translate(task.source, *task.form);
    }
    return whole;
}

std::vector<Form> Translator::descriptions(Closure term) {
    std::vector<Form> forms;
    for (std::size_t index = 0; index < term->arity(); ++index)
        forms.push_back(description(term[index]));
    return forms;
}

void Translator::translate(Closure source, Form& form) {
    form.span = source->span();
    if (source->isVariable()) {
        form = Lowering::variable(source);
        m_isDescribed.resize(m_lowering.variableCount());
        m_isDescribed[form.id] = true;
    } else if (source->is(":"_sym, 2)) {
        featureValue(source, form);
    } else if (source->is(","_sym, 2)) {
        split(form, Kind::All, source.operands(","_sym));
    } else if (source->is(";"_sym, 2) || source->is("|"_sym, 2)) {
        split(form, Kind::Any, source.operands(source->name()));
    } else if (source->is("."_sym, 2) || source->is("[]"_sym, 0)) {
        list(source, form);
    } else if (source->is(keywords().atom, 1)) {
        form = m_context.forms.make(Kind::Wrapped, form.span, {m_lowering.term(source[0])});
    } else if (source->is(keywords().macroUse, 1)) {
        macroUse(source[0], form);
    } else if (source->is("=="_sym, 2)) {
        pathEquation(source, form);
    } else if (source->is("=\\="_sym, 1)) {
        split(form, Kind::Unequal, {{source[0]}});
    } else {
        typeOrFunction(source, form);
    }
}

void Translator::split(Form& form, Kind kind, std::span<const Closure> sources) {
    form.kind = kind;
    const std::span<Form> parts = m_context.forms.addParts(form, sources.size());
    for (std::size_t index = sources.size(); index-- > 0;)
        m_tasks.push_back({sources[index], &parts[index]});
}

void Translator::featureValue(Closure source, Form& form) {
    const std::optional<FeatureId> id = feature(source[0]);
    form.id = id.value_or(0);
    split(form, id ? Kind::Feature : Kind::Describe, {{source[1]}});
}

void Translator::list(Closure source, Form& form) {
    const std::optional<TypeId> empty = m_signature.findType(keywords().emptyList);
    const std::optional<FeatureId> head = m_signature.findFeature(keywords().head);
    const std::optional<FeatureId> tail = m_signature.findFeature(keywords().tail);
    if (source->isAtom() ? !empty : !head || !tail) {
        m_hasFailed = true;
        // The mend is one for the whole grammar, so it is asked for once.
        if (!m_context.vocabulary.doubtfulNames.contains(keywords().emptyList) &&
            !m_context.vocabulary.doubtfulNames.contains(keywords().head) &&
            !std::exchange(m_context.usage.hasMissedLists, true))
            error(source,
                  "a list needs the type e_list and the features hd and tl; declare 'list sub "
                  "[e_list, ne_list].' and 'ne_list intro [hd:bot, tl:list].'");
    } else if (source->isAtom()) {
        form = Form::type(*empty, form.span);
    } else {
        const std::span<Form> parts = m_context.forms.addParts(form, 2);
        parts[1] = {.kind = Kind::Feature, .id = *tail, .span = form.span};
        split(parts[1], Kind::Feature, {{source[1]}});
        parts[0] = {.kind = Kind::Feature, .id = *head, .span = form.span};
        split(parts[0], Kind::Feature, {{source[0]}});
    }
}

void Translator::pathEquation(Closure source, Form& form) {
    const Form meeting = m_lowering.newVariable(form.span);
    form = step(StepKind::Description, "path equate {}", {}, form.span);
    const std::span<Form> sides = m_context.forms.addParts(form, 2);
    for (std::size_t side = 0; side < sides.size(); ++side) {
        Form* end = &sides[side];
        Closure path = source[side];
        for (; path->is("."_sym, 2); path = path[1]) {
            if (const std::optional<FeatureId> id = feature(path[0])) {
                *end = {.kind = Kind::Feature, .id = *id, .span = path[0]->span()};
                end = m_context.forms.addParts(*end, 1).data();
            }
        }
        *end = meeting;
        if (!path->is("[]"_sym, 0) && !(path->isVariable() && m_allowsUnknownParameters))
            error(source[side],
                  "each side of '==' must be a list of features, as in [subj, agr] == [agr]");
    }
}

void Translator::macroUse(Closure use, Form& form) {
    const auto& all = m_context.vocabulary.macros;
    const auto found = use->isCallable() ? all.find(use->functor()) : all.end();
    if (found == all.end())
        return reportUndefinedMacro(use);
    m_context.mentions.use(Outline::Kind::Macro, *use.term);
    if (m_allowsUnknownParameters && hasPatterns(found->second.front()))
        return; // Which clause applies, and whether it ends, depends on the use.
    if (isEndless(found->second, use)) {
        m_tasks.clear();
        return error(
            use, fmt::format(
                     "the macro '{}' uses itself without end; a function (+++>) can be recursive",
                     text(use->name())));
    }

    std::vector<Substitution> substitutions;
    for (const Statement& macro : found->second) {
        m_context.usage.macros.insert(&macro);
        if (std::optional<Substitution> substitution = macro.term.name() == keywords().macro
                                                           ? substitute(m_lowering, macro, use)
                                                           : share(m_lowering, macro, use))
            substitutions.push_back(*std::move(substitution));
    }
    form.kind = Kind::Any;
    const std::span<Form> clauses = substitutions.size() == 1
                                        ? std::span(&form, 1)
                                        : m_context.forms.addParts(form, substitutions.size());
    for (std::size_t index = clauses.size(); index-- > 0;) {
        clauses[index] = {
            .kind = Kind::Macro, .span = form.span, .constant = Cell::header(use->functor())};
        addSubstitution(substitutions[index], clauses[index]);
    }
}

void Translator::addSubstitution(const Substitution& substitution, Form& form) {
    const std::span<Form> parts = m_context.forms.addParts(
        form, substitution.equations.size() + substitution.shared.size() + 1);
    Form* part = std::ranges::copy(substitution.equations, parts.data()).out;
    for (const Substitution::Shared& shared : substitution.shared) {
        part->kind = Kind::Describe;
        const std::span<Form> sides = m_context.forms.addParts(*part++, 3);
        sides[0] = shared.variable;
        m_tasks.push_back({shared.argument, &sides[1],
                           shared.guard ? std::nullopt : std::optional(shared.variable.id)});
        if (shared.guard)
            m_tasks.push_back({*shared.guard, &sides[2]});
    }
    m_tasks.push_back({substitution.body.resolved(), part});
}

void Translator::typeOrFunction(Closure source, Form& form) {
    const std::optional<Symbol> name = nameOf(*source.term, m_context.program.symbols());
    if (const std::optional<TypeId> type = name ? m_signature.findType(*name) : std::nullopt) {
        m_context.mentions.use(Outline::Kind::Type, *source.term);
        form = Form::type(*type, form.span);
        return;
    }
    const std::optional<ProcedureId> function =
        source->isCallable() ? m_context.program.findProcedure(
                                   Space::Function, {source->name(), source->arity() + 1})
                             : std::nullopt;
    if (!function)
        return reportNoDescription(source);

    m_context.mentions.use(Outline::Kind::Function, *source.term);
    const std::span<Form> parts = m_context.forms.addParts(form, 2);
    parts[0] = m_lowering.newVariable(form.span);
    parts[1] = {.kind = Kind::Call, .id = *function, .span = form.span};
    const std::span<Form> arguments = m_context.forms.addParts(parts[1], source->arity() + 1);
    arguments.back() = parts[0];
    for (std::size_t index = source->arity(); index-- > 0;)
        m_tasks.push_back({source[index], &arguments[index]});
}

Form Translator::goal(Closure source) {
    return m_lowering.goal(source, [this](Closure leaf) { return simpleGoal(leaf); });
}

Form Translator::enclosedGoal(Closure source) {
    const Form inner = goal(source);
    forEachPart(inner, [&](const Form& part) {
        if (part.kind == Kind::Cut)
            m_context.diagnostics.warning(
                part.span,
                "a cut in a rule drops only the choices of its own goal; move it into a relation");
    });
    return m_context.forms.make(Kind::Opaque, source->span(), {inner});
}

Form Translator::prologGoal(Closure source) {
    return lowerPrologGoal(m_lowering, m_context.program, source);
}

Form Translator::step(StepKind kind, std::string_view wording, const Form& part, Span span) const {
    return m_context.forms.step(kind, m_context.program.symbols().intern(wording), part, span);
}

Form Translator::simpleGoal(Closure source) {
    if (m_context.vocabulary.furtherGoals != nullptr) {
        constexpr std::size_t deepest =
            100; // Such a goal may hold another, and that is a recursion.
        const ScopedValue depth(m_goalDepth, m_goalDepth + 1);
        if (m_goalDepth > deepest) {
            error(source,
                  fmt::format("goals are delayed inside one another more than {} deep", deepest));
            return {};
        }
        if (const std::optional<Form> further = m_context.vocabulary.furtherGoals(*this, source))
            return *further;
    }
    if (source->is(keywords().prolog, 1))
        return step(StepKind::Relation, "resolve prolog hook: {}", prologGoal(source[0]),
                    source[0]->span());
    if (source->is(keywords().identical, 2))
        return m_context.forms.make(Kind::Identical, source->span(), descriptions(source));
    if (!source->isCallable()) {
        error(source,
              "a goal cannot be a variable or a number; name a relation, or use prolog(...)");
        return {};
    }
    const ProcedureId relation = m_context.program.procedureId(Space::Relation, source->functor());
    m_context.mentions.use(Outline::Kind::Relation, *source.term);
    m_context.usage.relationCalls.emplace_back(relation, source->span());
    return m_context.forms.make(Kind::Call, source->span(), descriptions(source), relation);
}

std::optional<FeatureId> Translator::feature(Closure name) {
    const std::optional<Symbol> symbol = nameOf(*name.term, m_context.program.symbols());
    if (const std::optional<FeatureId> id =
            symbol ? m_signature.findFeature(*symbol) : std::nullopt) {
        m_context.mentions.use(Outline::Kind::Feature, *name.term);
        return id;
    }
    if (symbol) {
        const std::string mend = m_signature.findType(*symbol)
                                     ? fmt::format("; it is a type, as in ({}, f:v)", text(*symbol))
                                     : "";
        const std::string similar =
            m_context.vocabulary.featureNames
                .get([this] { return SpellingIndex(featureNames(m_context.program)); })
                .didYouMean(text(*symbol));
        reportUndefined(name, fmt::format("no type introduces the feature '{}'{}", text(*symbol),
                                          similar.empty() ? mend : similar));
    } else if (!name->isVariable()) {
        error(name, "a feature must be a name; if this is more, put brackets around the feature "
                    "and its value");
    } else if (!m_allowsUnknownParameters) {
        error(name, fmt::format(
                        "{} is a variable, but a feature must be a name that begins in lower case",
                        text(name->name())));
    }
    return std::nullopt;
}

void Translator::error(Closure culprit, std::string message) {
    m_hasFailed = true;
    std::vector<Diagnostics::Related> uses;
    constexpr std::size_t mostShown = 4;
    for (const Scope* scope = culprit.scope; scope->use != nullptr && uses.size() < mostShown;
         scope = scope->user)
        uses.push_back({scope->use->span(),
                        fmt::format("the macro '{}' is used here", text(scope->use->name()))});
    m_context.diagnostics.error(culprit->span(), std::move(message), std::move(uses));
}

void Translator::reportUndefined(Closure name, std::string message) {
    m_hasFailed = true;
    if (!name->isCallable() || !m_context.vocabulary.doubtfulNames.contains(name->name()))
        error(name, std::move(message));
}

void Translator::reportUndefinedMacro(Closure use) {
    if (!use->isCallable()) {
        if (!m_allowsUnknownParameters)
            error(use, "the name of a macro must follow '@'");
        return;
    }
    std::vector<std::string_view> names;
    std::optional<std::uint32_t> otherArity;
    for (const auto& [functor, clauses] : m_context.vocabulary.macros) {
        names.push_back(text(functor.name));
        if (functor.name == use->name())
            otherArity = std::min(functor.arity, otherArity.value_or(functor.arity));
    }
    std::ranges::sort(names);
    const std::string_view name = text(use->name());
    reportUndefined(use, otherArity ? fmt::format("the macro '{}' takes {}, not {}", name,
                                                  countOfArguments(*otherArity), use->arity())
                                    : fmt::format("the macro '{}' is not defined{}", name,
                                                  didYouMean(name, names)));
}

void Translator::reportNoDescription(Closure source) {
    if (!source->isCallable())
        return error(source, "a number is no description, unless it is declared as a type; write "
                             "a_ before it for an atom");
    const std::string_view name = text(source->name());
    if (source->is(keywords().goal, 2))
        return error(source, "put the description before 'goal' in brackets");
    if (m_context.vocabulary.macros.contains(source->functor()))
        return error(source, fmt::format("'{0}' is a macro; write @{0} to use it", name));
    if (source->isAtom()) {
        const std::string mend =
            m_signature.findFeature(source->name())
                ? fmt::format("; it is a feature, as in {}:value", name)
                : m_context.vocabulary.typeNames
                      .get([this] { return SpellingIndex(typeNames(m_context.program)); })
                      .didYouMean(name);
        return reportUndefined(source, fmt::format("the type '{}' is not declared{}", name, mend));
    }
    std::vector<std::string_view> functions;
    for (ProcedureId id = 0; id < m_context.program.procedureCount(); ++id) {
        const Procedure& procedure = m_context.program.procedure(id);
        if (procedure.space != Space::Function)
            continue;
        if (procedure.functor.name == source->name())
            return error(source, fmt::format("the function '{}' takes {}, not {}", name,
                                             countOfArguments(procedure.functor.arity - 1),
                                             source->arity()));
        functions.push_back(text(procedure.functor.name));
    }
    const std::string similar = didYouMean(name, functions);
    reportUndefined(
        source,
        fmt::format("{}/{} is no function, so this is no description{}", name, source->arity(),
                    similar.empty() ? "; for a Prolog term, write a_ before it and bracket it"
                                    : similar));
}

} // namespace gramwright::ale
