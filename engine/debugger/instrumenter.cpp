// The steps of the ALE guide follow from the kinds of forms, so every dialect gets them alike. A
// goal's arguments are built before its step, which then has them to show:
//
//     Call p [a, b]      Describe [ p(All [X, a], All [Y, b]), Traced [ Call p [X, Y] ] ]

#include "engine/debugger/instrumenter.h"

#include "engine/debugger/brief_text.h"
#include "engine/reader/lexer.h"

#include <fmt/format.h>

namespace gramwright {

namespace {

using Kind = Form::Kind;

/// Otherwise the engine made it, and it is no business of the grammar's author.
bool isWritten(const Form& form) {
    return form.span != Span{};
}

class Instrumenter {
public:
    Instrumenter(const ClauseForm& clause, const InstrumentOptions& options, const Program& program,
                 FormArena& forms, Sites& sites)
        : m_source(clause),
          m_options(options),
          m_program(program),
          m_forms(forms),
          m_sites(sites),
          m_clause(sites.addClause()),
          m_isNamed(clause.variableCount),
          m_result{
              std::vector<Form>(clause.arguments.size()), {}, clause.variableCount, clause.span} {}

    ClauseForm run() && {
        if (m_options.heading) {
            addHeading();
        } else {
            m_tasks.push_back({&m_source.body, &m_result.body, {.isProlog = m_options.isProlog}});
            for (std::size_t index = m_source.arguments.size(); index-- > 0;)
                m_tasks.push_back(
                    {&m_source.arguments[index], &m_result.arguments[index], headContext(index)});
        }
        while (!m_tasks.empty()) {
            Task task = std::move(m_tasks.back());
            m_tasks.pop_back();
            rewrite(std::move(task));
        }
        return std::move(m_result);
    }

private:
    struct Context {
        std::string subject = "the value";
        SiteId macro = 0;
        bool isProlog = false;     ///< Variables and terms are no steps.
        bool isSilent = false;     ///< Nothing is.
        bool isPassed = false;     ///< A bare variable is only handed on.
        bool isInRule = false;     ///< A rule is tried for all its mothers; its parts are not.
        bool hasArguments = false; ///< The subject is a compound of them.
    };

    struct Task {
        const Form* source = nullptr;
        Form* target = nullptr;
        Context context;
    };

    std::string_view nameOf(Symbol symbol) const { return m_program.symbols().name(symbol); }
    std::string textOf(const Form& form) const {
        return excerpt(m_sites.sources().text(form.span));
    }
    Form newVariable() { return Form::variable(m_result.variableCount++); }

    Context headContext(std::size_t index) const {
        return {.subject = index == 0 && !m_options.subject.empty()
                               ? m_options.subject
                               : fmt::format("argument {}", index + 1),
                .isProlog = m_options.isProlog};
    }

    void addHeading() {
        std::ranges::generate(m_result.arguments, [this] { return newVariable(); });
        Site site = *m_options.heading;
        site.clause = m_clause;
        const Context context{.isProlog = m_options.isProlog, .hasArguments = site.hasArguments};
        const Form subject = site.hasArguments
                                 ? m_forms.compound(m_options.name, m_result.arguments)
                                 : m_result.arguments[0];
        Form step{.kind = Kind::Traced, .id = m_sites.add(std::move(site))};
        const std::span<Form> parts = m_forms.addParts(step, m_source.arguments.size() + 1);
        m_result.body = m_forms.describe({subject, step});
        m_tasks.push_back({&m_source.body, &parts.back(), context});
        for (std::size_t index = m_source.arguments.size(); index-- > 0;) {
            parts[index].kind = Kind::Describe;
            const std::span<Form> sides = m_forms.addParts(parts[index], 2);
            sides[0] = m_result.arguments[index];
            m_tasks.push_back({&m_source.arguments[index], &sides[1], headContext(index)});
        }
    }

    void rewrite(Task task) {
        const Form& form = *task.source;
        Context& context = task.context;
        // A macro's argument is text of the place where the macro is used.
        while (context.macro != 0 && form.span.isKnown() &&
               m_sites[context.macro].span.contains(form.span))
            context.macro = m_sites[context.macro].macro;
        const bool isPassed = std::exchange(context.isPassed, false);
        switch (form.kind) {
        case Kind::Variable:
            return variable(task, isPassed);
        case Kind::Type:
            if (form.id != rootType)
                step(task, fmt::format("add type, {}, to {}",
                                       nameOf(m_program.signature().type(form.id).name),
                                       context.subject));
            return copy(task);
        case Kind::Feature:
            return feature(task, nameOf(m_program.signature().feature(form.id).name));
        case Kind::Attribute:
            return form.parts.empty() ? copy(task) : feature(task, nameOf(form.constant.symbol()));
        case Kind::Wrapped:
        case Kind::Constant:
        case Kind::Float:
        case Kind::Compound:
        case Kind::Thawed:
            return term(task);
        case Kind::Unequal:
            allowForgiving(
                task, step(task, fmt::format("inequate {} with description", context.subject)));
            context.subject = "the other value";
            context.isPassed = true;
            return copy(task);
        case Kind::Macro:
            context.macro =
                step(task, fmt::format("substitute macro description for {}/{}",
                                       nameOf(form.constant.symbol()), form.constant.arity()));
            return copy(task);
        case Kind::Step:
            return marked(task);
        case Kind::Identical:
            if (form.span.isKnown())
                return control(task);
            *task.target = form; // A test of the engine's own is no step.
            return;
        case Kind::Guard:
            *task.target = {};
            return;
        case Kind::Describe:
            return describe(task);
        case Kind::Call:
            return call(task);
        default:
            return control(task);
        }
    }

    /// Puts a step in the target's place, and makes its inside the target.
    SiteId step(Task& task, Site site) {
        if (task.context.isSilent)
            return 0;
        site.span = task.source->span;
        site.hasArguments = task.context.hasArguments;
        site.macro = task.context.macro;
        site.clause = m_clause;
        *task.target = {
            .kind = Kind::Traced, .id = m_sites.add(std::move(site)), .span = task.source->span};
        m_lastStep = task.target;
        task.target = m_forms.addParts(*m_lastStep, 1).data();
        return m_lastStep->id;
    }

    SiteId step(Task& task, std::string text, StepKind kind = StepKind::Description) {
        return step(task, Site{kind, std::move(text)});
    }

    /// For the step just made.
    void allowForgiving(const Task& task, SiteId site) {
        if (site == 0 || !m_options.onFailedGoal || task.context.isProlog)
            return;
        Form relaxation =
            m_forms.make(Kind::Traced, {}, {m_forms.call(*m_options.onFailedGoal, {})}, site);
        *m_lastStep = m_forms.make(Kind::SoftIf, {}, {*m_lastStep, Form{}, relaxation});
    }

    void copy(const Task& task) {
        *task.target = *task.source;
        const std::span<Form> parts = m_forms.addParts(*task.target, task.source->parts.size());
        for (std::size_t index = parts.size(); index-- > 0;)
            m_tasks.push_back({&task.source->parts[index], &parts[index], task.context});
    }

    void variable(Task& task, bool isPassed) {
        const Form& form = *task.source;
        const std::string_view name = m_sites.sources().text(form.span);
        Lexer lexer(name);
        const Token token = lexer.next();
        if (token.kind == Token::Kind::Variable && token.end == name.size() && name != "_") {
            if (!m_isNamed[form.id])
                m_sites.variables(m_clause).push_back({form.id, name, task.context.macro});
            m_isNamed[form.id] = true;
            if (!isPassed && !task.context.isProlog)
                step(task, fmt::format("unify {} with {}", task.context.subject, name));
        }
        copy(task);
    }

    void feature(Task& task, std::string_view name) {
        if (isWritten(*task.source))
            step(task,
                 fmt::format("enforce description on {} value of {}", name, task.context.subject));
        task.context.subject = fmt::format("value at {}", name);
        task.context.isProlog = false;
        task.context.hasArguments = false;
        copy(task);
    }

    void term(Task& task) {
        const Form& form = *task.source;
        if (!task.context.isProlog && isWritten(form)) {
            std::string text = textOf(form.kind == Kind::Wrapped ? form.parts[0] : form);
            if (form.kind == Kind::Constant && form.constant.is(Tag::Atom))
                text = nameOf(form.constant.symbol());
            step(task, text.empty()
                           ? fmt::format("add atom to {}", task.context.subject)
                           : fmt::format("add atom, {}, to {}", text, task.context.subject));
        }
        task.context.subject = "the term";
        task.context.isProlog = true;
        task.context.hasArguments = false;
        copy(task);
    }

    void marked(Task& task) {
        const Form& form = *task.source;
        const auto kind = static_cast<StepKind>(form.id);
        std::string text(nameOf(form.constant.symbol()));
        if (const std::size_t gap = text.find("{}"); gap != std::string::npos)
            text.replace(gap, 2, form.span.isKnown() ? textOf(form) : "a part of the input");
        const SiteId site =
            step(task, {.kind = kind,
                        .text = std::move(text),
                        .isLoop = kind == StepKind::Rule && !task.context.isInRule});
        if (kind == StepKind::Relation)
            allowForgiving(task, site);
        task.context.isSilent = task.context.isSilent || kind == StepKind::Description;
        task.context.isProlog = kind == StepKind::Relation || kind == StepKind::LexicalRule;
        task.context.isInRule = true;
        task.context.subject = "the category";
        copy(task);
    }

    /// One that is written in the grammar, as `X = f(Y)` is, is a step on its first part.
    void describe(Task& task) {
        const Form& form = *task.source;
        task.target->kind = Kind::Describe;
        const std::span<Form> sides = m_forms.addParts(*task.target, 2);
        task.context.hasArguments = false;
        Task first{form.parts.data(), sides.data(), task.context};
        first.context.isPassed = true;
        task.target = &sides[1];
        if (form.span.isKnown())
            step(task, fmt::format("unify, {}", textOf(form)), goalKind(task));
        const std::span<Form> rest = m_forms.addParts(*task.target, form.parts.size() - 1);
        for (std::size_t index = rest.size(); index-- > 0;)
            m_tasks.push_back({&form.parts[index + 1], &rest[index], task.context});
        m_tasks.push_back(std::move(first));
    }

    static StepKind goalKind(const Task& task) {
        return task.context.isProlog ? StepKind::Prolog : StepKind::Relation;
    }

    /// The engine's own procedures are no business of the grammar's author.
    bool isShown(const Procedure& procedure) const {
        if (procedure.space != Space::System)
            return true;
        const std::optional<ProcedureId> named =
            m_program.findProcedure(Space::System, procedure.functor);
        return named && &m_program.procedure(*named) == &procedure &&
               !nameOf(procedure.functor.name).starts_with('$');
    }

    void call(Task& task) {
        const Form& form = *task.source;
        const Procedure& procedure = m_program.procedure(form.id);
        const bool isProlog = procedure.space == Space::Prolog || procedure.space == Space::System;
        Context passed = task.context;
        passed.isPassed = true;
        passed.hasArguments = false;
        if (!isShown(procedure)) {
            task.context = std::move(passed);
            return copy(task);
        }
        passed.isProlog = isProlog;

        std::vector<Form> variables(form.parts.size());
        std::vector<Form> arguments(form.parts.size());
        for (std::size_t index = form.parts.size(); index-- > 0;) {
            const std::span<Form> sides = m_forms.addParts(arguments[index], 2);
            sides[0] = variables[index] = newVariable();
            passed.subject = fmt::format("argument {}", index + 1);
            m_tasks.push_back({&form.parts[index], &sides[1], passed});
        }
        task.target->kind = Kind::Describe;
        const std::span<Form> sides = m_forms.addParts(*task.target, 2);
        sides[0] = m_forms.compound(procedure.functor.name, arguments);
        task.target = &sides[1];
        task.context.hasArguments = true;
        if (isProlog)
            step(task, {StepKind::Prolog, "", {}, Site::Ending::Goal});
        else if (procedure.space == Space::Function)
            step(task, "evaluate functional description, " + m_program.describe(procedure));
        else
            allowForgiving(task, step(task, "resolve goal, " + m_program.describe(procedure),
                                      StepKind::Relation));
        *task.target = m_forms.make(Kind::Call, form.span, variables, form.id);
    }

    void control(Task& task) {
        const Form& form = *task.source;
        const auto isFailure = [](const Form& part) {
            return part.kind == Kind::Any && part.parts.empty();
        };
        if (form.kind == Kind::Identical) {
            allowForgiving(task, step(task, "resolve extensional identity", StepKind::Relation));
            task.context.isPassed = true;
        } else if (!form.span.isKnown()) {
            // The engine made it.
        } else if (form.kind == Kind::IfThenElse && isFailure(form.parts[1]) &&
                   form.parts[2].saysNothing()) {
            allowForgiving(task, step(task, "resolve negated goal", goalKind(task)));
        } else if (form.kind == Kind::IfThenElse || form.kind == Kind::SoftIf) {
            step(task, "execute shallow cut", goalKind(task));
        } else if (form.kind == Kind::Cut) {
            step(task, "execute cut", goalKind(task));
        } else if (isFailure(form) && textOf(form) == "fail") {
            allowForgiving(task, step(task, "fail", goalKind(task)));
        }
        copy(task);
    }

    const ClauseForm& m_source;
    const InstrumentOptions& m_options;
    const Program& m_program;
    FormArena& m_forms;
    Sites& m_sites;
    std::uint32_t m_clause;
    std::vector<bool> m_isNamed;
    ClauseForm m_result;
    std::vector<Task> m_tasks;
    Form* m_lastStep = nullptr;
};

} // namespace

ClauseForm instrument(const ClauseForm& clause, const InstrumentOptions& options,
                      const Program& program, FormArena& forms, Sites& sites) {
    return Instrumenter(clause, options, program, forms, sites).run();
}

} // namespace gramwright
