#include "engine/grammar/lowering.h"

namespace gramwright {

namespace {

using Kind = Form::Kind;

struct Unlowered {
    Closure source;
    Form* form = nullptr;
};

bool isConditional(Closure goal) {
    return goal->is("->"_sym, 2) || goal->is("*->"_sym, 2);
}

} // namespace

Closure Closure::resolved(bool inTerm) const {
    Closure closure = *this;
    while (closure->isVariable() && !closure.scope->arguments.empty() &&
           (inTerm || !closure.scope->substitutesInTermsOnly) &&
           closure.scope->arguments[closure->variable()].term != nullptr)
        closure = closure.scope->arguments[closure->variable()];
    return closure;
}

std::vector<Closure> Closure::operands(Symbol binaryOperator) const {
    std::vector<Closure> operands;
    for (const Syntax* operand : operandsOf(binaryOperator, *term))
        operands.push_back(Closure{operand, scope}.resolved());
    return operands;
}

bool isControlConstruct(Functor functor) {
    switch (functor.name) {
    case ","_sym:
    case ";"_sym:
    case "|"_sym:
    case "->"_sym:
    case "*->"_sym:
        return functor.arity == 2;
    case "\\+"_sym:
        return functor.arity == 1;
    case "!"_sym:
    case "true"_sym:
    case "fail"_sym:
        return functor.arity == 0;
    default:
        return false;
    }
}

Lowering::Lowering(FormArena& forms, Watchdog& watchdog)
    : m_forms(forms), m_watchdog(watchdog), m_memory(watchdog), m_bytesCharged(forms.bytes()) {}

void Lowering::tick() {
    constexpr std::uint32_t ticksBetweenChecks = 4096;
    // Compiling the forms takes about as much again, twice over.
    constexpr std::size_t copies = 3;
    if (++m_ticks % ticksBetweenChecks != 0)
        return;
    m_watchdog.check();
    m_memory.charge(copies * (m_forms.bytes() - std::exchange(m_bytesCharged, m_forms.bytes())));
}

Scope& Lowering::newScope(const Statement& statement) {
    m_memory.charge(sizeof(Scope) + statement.variableCount * sizeof(Closure));
    m_scopes.push_back({.firstVariable = m_variableCount});
    m_variableCount += statement.variableCount;
    return m_scopes.back();
}

Form Lowering::variable(Closure variable) {
    return Form::variable(variable.scope->firstVariable + variable->variable(), variable->span());
}

Form Lowering::term(Closure term) {
    Form whole;
    std::vector<Unlowered> waiting;
    for (Unlowered next{term, &whole};; next = waiting.back(), waiting.pop_back()) {
        tick();
        const Closure source = next.source.resolved(true);
        Form& form = *next.form;
        const Span span = source->span();
        switch (source->kind()) {
        case Syntax::Kind::Variable:
            form = variable(source);
            break;
        case Syntax::Kind::Atom:
            form = Form::atomic(Cell::atom(source->name()), span);
            break;
        case Syntax::Kind::Integer:
            form = Form::atomic(Cell::integer(source->integer()), span);
            break;
        case Syntax::Kind::Float:
            form = {.kind = Kind::Float,
                    .span = span,
                    .constant = Cell::fromBits(std::bit_cast<std::uint64_t>(source->real()))};
            break;
        case Syntax::Kind::Compound:
            form = {
                .kind = Kind::Compound, .span = span, .constant = Cell::header(source->functor())};
            const std::span<Form> parts = m_forms.addParts(form, source->arity());
            for (std::size_t index = parts.size(); index-- > 0;)
                waiting.push_back({source[index], &parts[index]});
        }
        if (waiting.empty())
            return whole;
    }
}

Form Lowering::goal(Closure goal, const LeafLowering& lowerLeaf) {
    Form whole;
    std::vector<Unlowered> waiting{{goal.resolved(), &whole}};
    const auto split = [&](Form& form, Kind kind, std::span<const Closure> sources,
                           std::size_t partCount) {
        form.kind = kind;
        const std::span<Form> parts = m_forms.addParts(form, partCount);
        for (std::size_t index = sources.size(); index-- > 0;)
            waiting.push_back({sources[index], &parts[index]});
        return parts;
    };
    const auto kindOf = [](Closure conditional) {
        return conditional->name() == "->"_sym ? Kind::IfThenElse : Kind::SoftIf;
    };

    while (!waiting.empty()) {
        tick();
        const Closure source = waiting.back().source;
        Form& form = *waiting.back().form;
        waiting.pop_back();
        form.span = source->span();
        if (!source->isCallable() || !isControlConstruct(source->functor())) {
            form = lowerLeaf(source);
            continue;
        }
        switch (source->name()) {
        case ","_sym: {
            const std::vector<Closure> conjuncts = source.operands(","_sym);
            split(form, Kind::All, conjuncts, conjuncts.size());
            break;
        }
        case ";"_sym:
        case "|"_sym:
            if (const Closure left = source[0]; isConditional(left))
                split(form, kindOf(left), {{left[0], left[1], source[1]}}, 3);
            else
                split(form, Kind::Any, {{left, source[1]}}, 2);
            break;
        case "->"_sym:
        case "*->"_sym:
            split(form, kindOf(source), {{source[0], source[1]}}, 3)[2] = Form::failure(form.span);
            break;
        case "\\+"_sym:
            split(form, Kind::IfThenElse, {{source[0]}}, 3)[1] = Form::failure(form.span);
            break;
        case "!"_sym:
            form.kind = Kind::Cut;
            break;
        case "fail"_sym:
            form.kind = Kind::Any;
            break;
        default:
            break;
        }
    }
    return whole;
}

} // namespace gramwright
