// Compiles forms to instructions, in one pass from left to right.
//
// Each description is compiled against the slot that holds its subject. The first use of a
// variable costs nothing: it becomes a name for that slot. A variable that is first used inside a
// disjunction, and again after it, is made before the disjunction, so that every branch agrees on
// its slot.
//
// The pass keeps its own stack of tasks, since a form is as deep as the longest list in it.

#include "engine/grammar/compiler.h"

#include "engine/grammar/code_builder.h"

#include <map>

namespace gramwright {

namespace {

using Kind = Form::Kind;
using Label = CodeBuilder::Label;
constexpr Slot noSlot = CodeBuilder::noSlot;

bool holdsCut(const Form& goal) {
    bool found = false;
    forEachPart(goal, [&](const Form& part) { found = found || part.kind == Kind::Cut; });
    return found;
}

class ClauseCompiler {
public:
    ClauseCompiler(const ClauseForm& clause, const TypeSystem& types, CompileOptions options)
        : m_clause(clause),
          m_options(options),
          m_code(types.signature, static_cast<std::uint32_t>(clause.arguments.size()),
                 [&types, options](TypeId type) {
                     return !options.inWrittenOrder && types.behaviours[type].isUnconstrained;
                 }),
          m_variables(clause.variableCount) {}

    Clause compile() && {
        if (m_options.isTraced)
            makeAllVariables();
        countUses(m_clause.body);
        const bool hasBody = !m_clause.body.saysNothing() || m_clause.arguments.empty();
        if (hasBody)
            m_tasks.push_back({.form = &m_clause.body, .isLast = true});
        for (auto slot = static_cast<Slot>(m_clause.arguments.size()); slot-- > 0;) {
            countUses(m_clause.arguments[slot]);
            m_tasks.push_back(
                {.form = &m_clause.arguments[slot], .subject = slot, .isLast = m_tasks.empty()});
        }
        while (!m_tasks.empty()) {
            const Task task = m_tasks.back();
            m_tasks.pop_back();
            perform(task);
        }
        return std::move(m_code).finish(m_clause.span);
    }

private:
    struct Task {
        enum class Step : std::uint8_t {
            Add,    ///< Add the form to the subject, or run it if it is a goal.
            Make,   ///< Put a slot with a value that satisfies the form on the stack of values.
            Finish, ///< The form's parts are made; emit what uses them.
            Commit, ///< The condition of the form has held. The subject holds the mark.
            Leave,  ///< The traced form has held.
            Branch, ///< A branch of the form has ended; begin the part `index`, if there is one.
        };

        Step step = Step::Add;
        const Form* form = nullptr;
        Slot subject = noSlot;
        Slot cutMark = noSlot; ///< Where a cut leads, unless to the clause's beginning.
        bool isLast = false;   ///< Nothing follows in the clause, so the code must return.
        std::uint32_t index = 0;

        Task then(Step next) const { return {next, form, subject, cutMark, isLast, index}; }
        Task into(const Form& part, bool isLastPart) const {
            return {Step::Add, &part, subject, cutMark, isLast && isLastPart};
        }
    };

    struct Variable {
        Slot slot = noSlot;
        std::uint32_t usesLeft = 0;
    };

    /// A disjunction or conditional under way.
    struct Fork {
        std::size_t knowledge = 0;
        std::size_t variablesNamed = 0;
        Label alternative = 0;
        std::vector<Label> exits;
    };

    void countUses(const Form& form) {
        forEachPart(form, [&](const Form& part) {
            if (part.kind == Kind::Variable)
                ++m_variables[part.id].usesLeft;
        });
    }

    void makeAllVariables() {
        m_allVariables = m_code.newSlot();
        const Label build =
            m_code.emit({.op = Op::BuildTerm,
                         .slot = m_allVariables,
                         .constant = Cell::header({"$record"_sym, m_clause.variableCount})});
        for (Variable& variable : m_variables) {
            variable.slot = m_code.newSlot();
            m_code.addOperand(build, {.mode = Operand::Mode::Load, .slot = variable.slot});
        }
    }

    void perform(const Task& task) {
        switch (task.step) {
        case Task::Step::Add:
            return add(task);
        case Task::Step::Make:
            return make(*task.form);
        case Task::Step::Finish:
            return finish(task);
        case Task::Step::Commit:
            m_code.emit({.op = task.form->kind == Kind::SoftIf ? Op::SoftCut : Op::CutTo,
                         .slot = task.subject});
            return;
        case Task::Step::Leave:
            emit(Op::StepOut, 0, 0, *task.form);
            return end(task);
        case Task::Step::Branch:
            return branch(task);
        }
    }

    void add(const Task& task) {
        const Form& form = *task.form;
        if (m_options.withoutGoals && form.kind > Kind::Describe)
            return end(task);
        switch (form.kind) {
        case Kind::All:
        case Kind::Macro:
        case Kind::Guard:
        case Kind::Step:
            return addAll(task, form.parts);
        case Kind::Traced:
            return addTraced(task);
        case Kind::Attribute:
            return addAttribute(task);
        case Kind::Any:
            return disjunction(task);
        case Kind::IfThenElse:
        case Kind::SoftIf:
            return conditional(task);
        case Kind::Feature:
            return addFeature(task);
        case Kind::Wrapped:
            return addWrapped(task);
        case Kind::Compound:
            return addCompound(task, Op::MatchTerm);
        case Kind::Variable:
            addVariable(form, task.subject);
            return end(task);
        case Kind::Type:
            m_code.addType(task.subject, form.id, form.span);
            return end(task);
        case Kind::Constant:
            emit(Op::MatchConstant, task.subject, 0, form);
            return end(task);
        case Kind::Float:
        case Kind::Thawed:
            emit(Op::Unify, task.subject, makeLeaf(form), form);
            return end(task);
        case Kind::Cut:
            emit(task.cutMark == noSlot ? Op::Cut : Op::CutTo, task.cutMark, 0, form);
            return end(task);
        case Kind::Opaque:
            return opaque(task, form.parts[0]);
        case Kind::Describe:
            return makeThenFinish(task, form.parts.first(1));
        case Kind::Unequal:
        case Kind::Call:
        case Kind::Identical:
            return makeThenFinish(task, form.parts);
        }
    }

    Label emit(Op op, Slot slot, std::uint32_t other, const Form& form) {
        return m_code.emit({op, slot, other, form.span, form.constant, {}});
    }

    void end(const Task& task) {
        if (task.isLast)
            m_code.emit({.op = Op::Proceed});
    }

    void addAll(const Task& task, std::span<const Form> parts) {
        if (parts.empty())
            return end(task);
        for (auto part = parts.rbegin(); part != parts.rend(); ++part)
            m_tasks.push_back(task.into(*part, part == parts.rbegin()));
    }

    /// Takes one use of a variable. Returns its slot, or noSlot if it has none yet.
    Slot use(const Form& variable) {
        --m_variables[variable.id].usesLeft;
        return m_variables[variable.id].slot;
    }

    void name(std::uint32_t variable, Slot slot) {
        m_variables[variable].slot = slot;
        m_named.push_back(variable);
    }

    void addVariable(const Form& variable, Slot subject) {
        const Slot slot = use(variable);
        if (slot == noSlot)
            name(variable.id, subject);
        else if (slot != subject)
            emit(m_options.isTraced ? Op::UnifyInFull : Op::Unify, subject, slot, variable);
    }

    bool isUnused(const Form& form) const {
        return form.saysNothing() ||
               (form.kind == Kind::Variable && m_variables[form.id].slot == noSlot &&
                m_variables[form.id].usesLeft == 1);
    }

    void addFeature(Task task) {
        const Form& form = *task.form;
        if (isUnused(form.parts[0])) {
            m_code.addFeatureType(task.subject, form.id, form.span);
            return end(task);
        }
        task.subject = m_code.feature(task.subject, form.id, form.span);
        m_tasks.push_back(task.into(form.parts[0], true));
    }

    void addAttribute(Task task) {
        const Form& form = *task.form;
        if (form.parts.empty()) {
            emit(Op::Fetch, task.subject, 0, form);
            return end(task);
        }
        task.subject = m_code.attribute(task.subject, form.constant.symbol(), form.span);
        m_tasks.push_back(task.into(form.parts[0], true));
    }

    void addTraced(Task task) {
        const Label step = emit(Op::StepIn, 0, task.form->id, *task.form);
        m_code.addOperand(step, {.slot = m_allVariables});
        if (task.subject != noSlot)
            m_code.addOperand(step, {.slot = task.subject});
        m_tasks.push_back(task.then(Task::Step::Leave));
        task.isLast = false;
        addAll(task, task.form->parts);
    }

    void addWrapped(Task task) {
        const Form& form = *task.form;
        if (isUnused(form.parts[0])) {
            m_code.addType(task.subject, wrappedType, form.span);
            return end(task);
        }
        const Slot term = m_code.newSlot();
        emit(Op::Unwrap, std::exchange(task.subject, term), term, form);
        m_tasks.push_back(task.into(form.parts[0], true));
    }

    /// Variables and constants are operands of the one instruction. Any other argument is loaded
    /// into a slot, and described afterwards.
    void addCompound(const Task& task, Op op) {
        const Label instruction = emit(op, task.subject, 0, *task.form);
        const std::size_t firstNested = m_tasks.size();
        for (const Form& argument : task.form->parts) {
            Operand operand{.mode = Operand::Mode::Constant, .constant = argument.constant};
            if (argument.kind == Kind::Variable && use(argument) != noSlot) {
                operand = {.mode = Operand::Mode::Use, .slot = m_variables[argument.id].slot};
            } else if (argument.kind != Kind::Constant) {
                operand = {.mode = Operand::Mode::Load, .slot = m_code.newSlot()};
                if (argument.kind == Kind::Variable)
                    name(argument.id, operand.slot);
                else
                    m_tasks.push_back({.form = &argument, .subject = operand.slot});
            }
            m_code.addOperand(instruction, operand);
        }
        if (m_tasks.size() == firstNested)
            return end(task);
        std::reverse(m_tasks.begin() + static_cast<std::ptrdiff_t>(firstNested), m_tasks.end());
        m_tasks[firstNested].isLast = task.isLast;
    }

    void makeThenFinish(const Task& task, std::span<const Form> parts) {
        m_tasks.push_back(task.then(Task::Step::Finish));
        for (auto part = parts.rbegin(); part != parts.rend(); ++part)
            m_tasks.push_back({.step = Task::Step::Make, .form = &*part});
    }

    Slot makeLeaf(const Form& form) {
        const Slot slot = m_code.newSlot();
        if (form.kind != Kind::Thawed) {
            emit(form.kind == Kind::Float ? Op::Float : Op::Constant, slot, 0, form);
            return slot;
        }
        const Label thaw = emit(Op::Thaw, slot, 0, form);
        for (const Form& cell : form.parts)
            m_code.addOperand(thaw, {.mode = Operand::Mode::Constant, .constant = cell.constant});
        return slot;
    }

    void make(const Form& form) {
        if (form.kind == Kind::Constant || form.kind == Kind::Float || form.kind == Kind::Thawed)
            return m_values.push_back(makeLeaf(form));

        // `X`, or `(X, more)`, needs no new value once X has one.
        const Form& first = form.kind == Kind::All && !form.parts.empty() ? form.parts[0] : form;
        Slot slot = first.kind == Kind::Variable ? m_variables[first.id].slot : noSlot;
        if (slot == noSlot) {
            slot = m_code.newSlot();
            if (form.kind != Kind::Compound)
                emit(Op::NewVariable, slot, 0, form);
        }
        m_values.push_back(slot);
        const Task task{.form = &form, .subject = slot};
        if (form.kind == Kind::Compound)
            addCompound(task, Op::BuildTerm);
        else
            m_tasks.push_back(task);
    }

    void finish(Task task) {
        const Form& form = *task.form;
        const auto count =
            static_cast<std::ptrdiff_t>(form.kind == Kind::Describe ? 1 : form.parts.size());
        std::vector<Slot> values(m_values.end() - count, m_values.end());
        m_values.erase(m_values.end() - count, m_values.end());
        switch (form.kind) {
        case Kind::Describe:
            task.subject = values[0];
            return addAll(task, form.parts.subspan(1));
        case Kind::Call:
            return m_code.call(form.id, std::move(values), task.isLast, form.span);
        case Kind::Unequal:
            emit(Op::Inequate, task.subject, values[0], form);
            return end(task);
        default:
            emit(Op::Identical, values[0], values[1], form);
            return end(task);
        }
    }

    Slot markChoices() {
        const Slot mark = m_code.newSlot();
        m_code.emit({.op = Op::MarkChoices, .slot = mark});
        return mark;
    }

    void opaque(Task task, const Form& goal) {
        if (holdsCut(goal))
            task.cutMark = markChoices();
        m_tasks.push_back(task.into(goal, true));
    }

    void beginFork(const Task& task) {
        std::map<std::uint32_t, std::uint32_t> usesInside;
        if (!task.isLast) {
            forEachPart(*task.form, [&](const Form& part) {
                if (part.kind == Kind::Variable && m_variables[part.id].slot == noSlot)
                    ++usesInside[part.id];
            });
        }
        for (const auto& [variable, uses] : usesInside) {
            if (uses < m_variables[variable].usesLeft) {
                name(variable, m_code.newSlot());
                m_code.emit({.op = Op::NewVariable, .slot = m_variables[variable].slot});
            }
        }
        m_forks.push_back({.knowledge = m_code.beginBranch(), .variablesNamed = m_named.size()});
    }

    void disjunction(const Task& task) {
        const Form& form = *task.form;
        if (form.parts.empty()) {
            emit(Op::Fail, 0, 0, form);
            return;
        }
        beginFork(task);
        beginBranch(task, 0);
    }

    void conditional(const Task& task) {
        const Form& form = *task.form;
        beginFork(task);
        const Slot mark = markChoices();
        beginBranch(task, 1);
        m_tasks.push_back({.step = Task::Step::Commit, .form = &form, .subject = mark});
        opaque(task.into(form.parts[0], false), form.parts[0]);
    }

    void beginBranch(Task task, std::uint32_t index) {
        const Form& form = *task.form;
        task.index = index + 1;
        if (task.index < form.parts.size())
            m_forks.back().alternative = emit(Op::Try, 0, 0, form);
        m_tasks.push_back(task.then(Task::Step::Branch));
        m_tasks.push_back(task.into(form.parts[index], true));
    }

    void branch(const Task& task) {
        Fork& fork = m_forks.back();
        m_code.endBranch(fork.knowledge);
        for (; m_named.size() > fork.variablesNamed; m_named.pop_back())
            m_variables[m_named.back()].slot = noSlot;

        if (task.index < task.form->parts.size()) {
            if (!task.isLast)
                fork.exits.push_back(m_code.emit({.op = Op::Jump}));
            m_code.land(fork.alternative);
            return beginBranch(task, task.index);
        }
        for (const Label exit : fork.exits)
            m_code.land(exit);
        m_forks.pop_back();
    }

    const ClauseForm& m_clause;
    CompileOptions m_options;
    CodeBuilder m_code;
    std::vector<Variable> m_variables;
    std::vector<std::uint32_t> m_named; ///< The variables that have slots, oldest first.
    Slot m_allVariables = noSlot;
    std::vector<Task> m_tasks;
    std::vector<Slot> m_values;
    std::vector<Fork> m_forks;
};

} // namespace

Clause compileClause(const ClauseForm& form, const TypeSystem& types, CompileOptions options) {
    return ClauseCompiler(form, types, options).compile();
}

Routine::Routine(const ClauseForm& form, const TypeSystem& types, CompileOptions options)
    : m_clause(std::make_unique<const Clause>(compileClause(form, types, options))),
      m_procedure{.functor = {"$goal"_sym, static_cast<std::uint32_t>(form.arguments.size())},
                  .isDefined = true,
                  .alternatives = {{Cell(), m_clause.get()}}} {}

} // namespace gramwright
