#include "engine/reader/syntax.h"

namespace gramwright {

Syntax SyntaxArena::compound(Symbol name, std::span<const Syntax> arguments, Span span) {
    Syntax term = Syntax::atom(name, span);
    if (arguments.empty())
        return term;
    Syntax* const copies =
        std::pmr::polymorphic_allocator<Syntax>(m_memory.get()).allocate(arguments.size());
    std::uninitialized_copy(arguments.begin(), arguments.end(), copies);
    term.m_kind = Syntax::Kind::Compound;
    term.m_arity = static_cast<std::uint32_t>(arguments.size());
    term.m_arguments = copies;
    return term;
}

Syntax SyntaxArena::list(std::span<const Syntax> items, Syntax tail, Span span) {
    for (std::size_t index = items.size(); index > 0; --index) {
        const Syntax& item = items[index - 1];
        const bool beginsAtItem = index > 1 && span.contains(item.span());
        const Span rest{span.file, beginsAtItem ? item.span().begin : span.begin, span.end};
        tail = compound("."_sym, {item, tail}, rest);
    }
    return tail;
}

std::optional<std::vector<const Syntax*>> listItems(const Syntax& list) {
    std::vector<const Syntax*> items;
    const Syntax* rest = &list;
    for (; rest->is("."_sym, 2); rest = &(*rest)[1])
        items.push_back(&(*rest)[0]);
    if (!rest->is("[]"_sym, 0))
        return std::nullopt;
    return items;
}

std::vector<const Syntax*> operandsOf(Symbol binaryOperator, const Syntax& chain) {
    std::vector<const Syntax*> operands;
    std::vector<const Syntax*> waiting{&chain};
    while (!waiting.empty()) {
        const Syntax& next = *waiting.back();
        waiting.pop_back();
        if (next.is(binaryOperator, 2))
            waiting.insert(waiting.end(), {&next[1], &next[0]});
        else
            operands.push_back(&next);
    }
    return operands;
}

} // namespace gramwright
