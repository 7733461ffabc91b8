#include "engine/prolog/records.h"

#include "engine/machine/open_values.h"

namespace gramwright {

namespace {

/// The features of a record, sorted, each once.
std::vector<Symbol> featuresOf(const Syntax& record) {
    std::vector<Symbol> features;
    for (const Syntax& part : record.arguments()) {
        if (isAttribute(part))
            features.push_back(part[0].name());
    }
    std::ranges::sort(features);
    features.erase(std::ranges::unique(features).begin(), features.end());
    return features;
}

bool holdsLooseRecord(const Syntax& term) {
    bool found = false;
    forEachSubterm(term, [&](const Syntax& part) {
        found = found || (isRecord(part) && featuresOf(part).size() < part.arity());
    });
    return found;
}

class TermBuilder {
public:
    TermBuilder(Store& store, std::span<const Cell> variables)
        : m_store(store), m_variables(variables) {}

    std::optional<Cell> build(const Syntax& whole) {
        const Cell result = m_store.newVariable();
        m_waiting.emplace_back(&whole, result);
        while (!m_waiting.empty()) {
            const auto [term, place] = m_waiting.back();
            m_waiting.pop_back();
            if (!m_store.unify(place, topOf(*term)))
                return std::nullopt;
        }
        return result;
    }

private:
    /// The term with variables for its parts, which are left to wait.
    Cell topOf(const Syntax& term) {
        switch (term.kind()) {
        case Syntax::Kind::Variable:
            return m_variables[term.variable()];
        case Syntax::Kind::Atom:
            return Cell::atom(term.name());
        case Syntax::Kind::Integer:
            return Cell::integer(term.integer());
        case Syntax::Kind::Float:
            return m_store.newFloat(term.real());
        default:
            return isRecord(term) ? recordOf(term) : compoundOf(term);
        }
    }

    Cell compoundOf(const Syntax& term) {
        const Cell compound =
            m_store.newCompound(term.name(), std::vector(term.arity(), Cell::variable()));
        for (std::uint32_t index = 0; index < term.arity(); ++index)
            m_waiting.emplace_back(&term[index], m_store.argument(compound, index));
        return compound;
    }

    Cell recordOf(const Syntax& term) {
        std::vector<Attribute> attributes;
        for (const Symbol feature : featuresOf(term))
            attributes.push_back({feature, Cell::variable()});
        Heap& heap = m_store.heap();
        const Value record =
            heap.deref(attributes.empty() ? m_store.newVariable() : newRecord(heap, attributes));
        for (const Syntax& part : term.arguments()) {
            if (isAttribute(part))
                m_waiting.emplace_back(&part[1],
                                       Cell::ref(findAttribute(heap, record, part[0].name())));
            else
                m_waiting.emplace_back(&part, record.handle());
        }
        return record.handle();
    }

    Store& m_store;
    std::span<const Cell> m_variables;
    std::vector<std::pair<const Syntax*, Cell>> m_waiting;
};

} // namespace

std::vector<const Syntax*> looseRecordsIn(const Syntax& term) {
    std::vector<const Syntax*> loose;
    std::vector<const Syntax*> waiting{&term};
    while (!waiting.empty()) {
        const Syntax& next = *waiting.back();
        waiting.pop_back();
        if (!isRecord(next)) {
            for (std::size_t index = next.arity(); index-- > 0;)
                waiting.push_back(&next[index]);
        } else if (holdsLooseRecord(next)) {
            loose.push_back(&next);
        }
    }
    return loose;
}

Form lowerTermWithRecords(Lowering& lowering, Closure term) {
    FormArena& forms = lowering.forms();
    Form whole;
    std::vector<std::pair<Closure, Form*>> waiting{{term, &whole}};
    while (!waiting.empty()) {
        const auto [source, form] = waiting.back();
        waiting.pop_back();
        if (source->arity() == 0) {
            *form = lowering.term(source);
            continue;
        }
        form->span = source->span();
        if (!isRecord(*source.term)) {
            form->kind = Form::Kind::Compound;
            form->constant = Cell::header(source->functor());
        }
        const std::span<Form> parts = forms.addParts(*form, source->arity());
        for (std::size_t index = 0; index < parts.size(); ++index) {
            const Closure part = source[index];
            if (isRecord(*source.term) && isAttribute(*part.term)) {
                parts[index] = {.kind = Form::Kind::Attribute,
                                .span = part->span(),
                                .constant = Cell::atom(part[0]->name())};
                waiting.emplace_back(part[1], forms.addParts(parts[index], 1).data());
            } else {
                waiting.emplace_back(part, &parts[index]);
            }
        }
    }
    return whole;
}

std::optional<Cell> buildTerm(Store& store, const Syntax& term, std::span<const Cell> variables) {
    return TermBuilder(store, variables).build(term);
}

} // namespace gramwright
