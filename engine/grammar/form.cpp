#include "engine/grammar/form.h"

namespace gramwright {

std::span<Form> FormArena::addParts(Form& form, std::size_t count) {
    if (count == 0)
        return {};
    Form* const first = std::pmr::polymorphic_allocator<Form>(m_memory.get()).allocate(count);
    std::uninitialized_default_construct_n(first, count);
    m_bytes += count * sizeof(Form);
    form.parts = {first, count};
    return {first, count};
}

Form FormArena::make(Form::Kind kind, Span span, std::span<const Form> parts, std::uint32_t id) {
    Form form{.kind = kind, .id = id, .span = span};
    std::ranges::copy(parts, addParts(form, parts.size()).begin());
    return form;
}

Form FormArena::compound(Symbol name, std::span<const Form> arguments, Span span) {
    if (arguments.empty())
        return Form::atomic(Cell::atom(name), span);
    Form form = make(Form::Kind::Compound, span, arguments);
    form.constant = Cell::header({name, static_cast<std::uint32_t>(arguments.size())});
    return form;
}

Form FormArena::attribute(Symbol name, const Form& value, Span span) {
    Form form = make(Form::Kind::Attribute, span, {value});
    form.constant = Cell::atom(name);
    return form;
}

Form FormArena::step(StepKind kind, Symbol wording, const Form& part, Span span) {
    Form form = make(Form::Kind::Step, span, {part}, static_cast<std::uint32_t>(kind));
    form.constant = Cell::atom(wording);
    return form;
}

Form FormArena::thawed(std::span<const Cell> frozen, Span span) {
    Form form{.kind = Form::Kind::Thawed, .span = span};
    std::ranges::transform(frozen, addParts(form, frozen.size()).begin(),
                           [](Cell cell) { return Form::atomic(cell); });
    return form;
}

Form FormArena::negation(const Form& goal, Span span) {
    return make(Form::Kind::IfThenElse, span, {goal, Form::failure(span), Form{}});
}

} // namespace gramwright
