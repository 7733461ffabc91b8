// With fresh variables for the callee and for its arguments,
//
//     Call p [a, b]      All [ Describe [a, X], Describe [b, Y],
//                              Opaque [ All [ Describe [X, head1], Describe [Y, head2], body ] ] ]
//
// which does the same things in the same order.

#include "engine/grammar/inliner.h"

namespace gramwright {

Inliner::Inliner(Grammar& grammar) : m_forms(grammar.forms) {
    constexpr std::size_t largest = 200; // In forms.
    for (const Definition& definition : grammar.definitions) {
        const Procedure& procedure = grammar.program.procedure(definition.procedure);
        if ((procedure.space != Space::Relation && procedure.space != Space::Function) ||
            procedure.alternatives.size() != 1 ||
            procedure.alternatives[0].clause != definition.clause)
            continue;
        std::size_t size = 0;
        bool callsItself = false;
        const auto measure = [&](const Form& part) {
            ++size;
            callsItself |= part.kind == Form::Kind::Call && part.id == definition.procedure;
        };
        forEachPart(definition.form.body, measure);
        for (const Form& argument : definition.form.arguments)
            forEachPart(argument, measure);
        if (size <= largest && !callsItself)
            m_relations.emplace(definition.procedure, definition.form);
    }
}

ClauseForm Inliner::inlined(const ClauseForm& clause) {
    constexpr int mostInlined = 100;
    struct Task {
        const Form* source = nullptr;
        Form* target = nullptr;
        std::uint32_t firstVariable = 0;
    };

    ClauseForm result = clause;
    if (m_relations.empty())
        return result;
    std::vector<Task> tasks{{&clause.body, &result.body}};
    for (int count = 0; !tasks.empty();) {
        const auto [source, target, firstVariable] = tasks.back();
        tasks.pop_back();
        const auto callee =
            source->kind == Form::Kind::Call ? m_relations.find(source->id) : m_relations.end();
        if (callee == m_relations.end() || ++count > mostInlined) {
            *target = *source;
            target->id += source->kind == Form::Kind::Variable ? firstVariable : 0;
            const std::span<Form> parts = m_forms.addParts(*target, source->parts.size());
            for (std::size_t index = 0; index < parts.size(); ++index)
                tasks.push_back({&source->parts[index], &parts[index], firstVariable});
            continue;
        }

        const ClauseForm& relation = callee->second;
        const std::size_t arity = source->parts.size();
        const std::uint32_t ownFirst =
            std::exchange(result.variableCount, result.variableCount + relation.variableCount);
        *target = {};
        const std::span<Form> outside = m_forms.addParts(*target, arity + 1);
        outside[arity].kind = Form::Kind::Opaque;
        const std::span<Form> inside =
            m_forms.addParts(m_forms.addParts(outside[arity], 1)[0], arity + 1);
        for (std::size_t index = 0; index < arity; ++index) {
            outside[index].kind = inside[index].kind = Form::Kind::Describe;
            const std::span<Form> passed = m_forms.addParts(outside[index], 2);
            const std::span<Form> taken = m_forms.addParts(inside[index], 2);
            passed[1] = taken[0] = Form::variable(result.variableCount++);
            tasks.push_back({&source->parts[index], passed.data(), firstVariable});
            tasks.push_back({&relation.arguments[index], &taken[1], ownFirst});
        }
        tasks.push_back({&relation.body, &inside[arity], ownFirst});
    }
    return result;
}

} // namespace gramwright
