#pragma once

// The form that every dialect is lowered to. Names are resolved and macros substituted; what is
// left is a small language of descriptions and goals, which compiler.h turns into instructions.
//
// A description is said of a value, the *subject*. A goal ignores its subject, so one may stand
// wherever a description can, which is how a function is called:
//
//     phon:append(P, Q)       Feature phon [ All [ Variable R, Call append [P, Q, R] ] ]

#include "engine/machine/code.h"
#include "engine/signature/signature.h"
#include "engine/text/step_kind.h"

#include <memory>
#include <memory_resource>

namespace gramwright {

struct Form {
    enum class Kind : std::uint8_t {
        All,   ///< Every part holds. With no parts this says nothing, and is the goal `true`.
        Any,   ///< One of the parts holds, tried in order. With no parts this is `fail`.
        Macro, ///< As All, for the body of the macro whose name is `constant`.
        /// As All. The debugger shows it as one step of the StepKind `id`. The atom `constant` is
        /// its wording, in which `{}` stands for the text of the span.
        Step,
        Traced, ///< As All, between the ports of the tracer's site `id`. Only the debugger makes
                ///< one.

        // Descriptions.
        Variable, ///< The subject is the variable `id`.
        Type,     ///< It has the type `id`.
        Feature,  ///< It has the feature `id`, whose value the part describes.
        /// It is a record with the feature `constant`, whose value the part describes. Without a
        /// part, it is some record.
        Attribute,
        Unequal,  ///< It will never be a value that the part describes.
        Wrapped,  ///< It wraps a term, which the part describes.
        Constant, ///< It is the atom or integer `constant`.
        Float,    ///< It is the float whose bits `constant` holds.
        Compound, ///< It has the functor `constant`, and arguments that the parts describe.
        Thawed,   ///< It is a copy of the frozen value whose cells are the parts' constants.

        // Goals.
        Describe,   ///< Some value satisfies all the parts.
        Call,       ///< The procedure `id` holds of values that the parts describe.
        Identical,  ///< Values that the two parts describe are already one.
        IfThenElse, ///< Of three parts. Only the first solution of the condition counts.
        SoftIf,     ///< The same, but every solution of the condition counts.
        Cut,
        Opaque, ///< The part holds, and a cut inside it reaches no further.
        Guard,  ///< The part fails only where what follows would. The debugger leaves it out.
    };

    Kind kind = Kind::All;
    std::uint32_t id = 0;
    Span span;
    Cell constant;
    std::span<const Form> parts;

    static Form failure(Span span = {}) { return {.kind = Kind::Any, .span = span}; }
    static Form variable(std::uint32_t number, Span span = {}) {
        return {.kind = Kind::Variable, .id = number, .span = span};
    }
    static Form type(TypeId type, Span span) {
        return {.kind = Kind::Type, .id = type, .span = span};
    }
    static Form atomic(Cell cell, Span span = {}) {
        return {.kind = Kind::Constant, .span = span, .constant = cell};
    }

    bool saysNothing() const { return kind == Kind::All && parts.empty(); }
};

/// The descriptions of the arguments are added from left to right, and then the body is run.
struct ClauseForm {
    std::vector<Form> arguments;
    Form body;
    std::uint32_t variableCount = 0;
    Span span;
};

/// Owns the parts of forms, and frees them all at once.
class FormArena {
public:
    /// Gives a form parts that say nothing yet, for the caller to fill in.
    std::span<Form> addParts(Form& form, std::size_t count);

    Form make(Form::Kind kind, Span span, std::span<const Form> parts, std::uint32_t id = 0);
    Form make(Form::Kind kind, Span span, std::initializer_list<Form> parts, std::uint32_t id = 0) {
        return make(kind, span, std::span(parts), id);
    }

    Form all(std::span<const Form> parts) { return make(Form::Kind::All, {}, parts); }
    Form all(std::initializer_list<Form> parts) { return all(std::span(parts)); }
    Form describe(std::initializer_list<Form> parts, Span span = {}) {
        return make(Form::Kind::Describe, span, parts);
    }
    Form call(ProcedureId procedure, std::initializer_list<Form> arguments, Span span = {}) {
        return make(Form::Kind::Call, span, arguments, procedure);
    }
    Form feature(FeatureId feature, const Form& value, Span span = {}) {
        return make(Form::Kind::Feature, span, {value}, feature);
    }
    Form compound(Symbol name, std::span<const Form> arguments, Span span = {});
    Form compound(Symbol name, std::initializer_list<Form> arguments, Span span = {}) {
        return compound(name, std::span(arguments), span);
    }
    Form attribute(Symbol name, const Form& value, Span span = {});
    Form step(StepKind kind, Symbol wording, const Form& part, Span span);
    Form thawed(std::span<const Cell> frozen, Span span = {});
    Form negation(const Form& goal, Span span = {});

    std::size_t bytes() const { return m_bytes; }

private:
    std::unique_ptr<std::pmr::monotonic_buffer_resource> m_memory =
        std::make_unique<std::pmr::monotonic_buffer_resource>();
    std::size_t m_bytes = 0;
};

/// Calls `visit` on a form and on all that it holds, from left to right.
template <typename Visit>
void forEachPart(const Form& form, Visit visit) {
    std::vector<const Form*> waiting{&form};
    while (!waiting.empty()) {
        const Form& next = *waiting.back();
        waiting.pop_back();
        visit(next);
        for (auto part = next.parts.rbegin(); part != next.parts.rend(); ++part)
            waiting.push_back(&*part);
    }
}

} // namespace gramwright
