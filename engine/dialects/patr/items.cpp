// Items are taken from left to right. A lexical rule takes the structure that they have described
// so far as its `in`, and those after it describe its `out` (Shieber 1986). So the items describe a
// row of *stages*, of which the last is the subject.
//
// An equation with an atom overrides the atoms that the templates beside it give the same node.
// Those templates' own path equations say which paths lead to that node.

#include "engine/dialects/patr/translator.h"

#include <fmt/format.h>

#include <map>

namespace gramwright::patr {

namespace {

/// A path from one of the stages.
struct Place {
    std::size_t stage = 0;
    std::span<const Syntax> path;
};

/// Which places are one node, by union-find.
class Nodes {
public:
    std::size_t at(Place place) {
        std::size_t node = find(child(0, Symbol{static_cast<std::uint32_t>(place.stage)}));
        for (const Syntax& feature : place.path)
            node = find(child(node, feature.name()));
        return node;
    }

    void equate(Place a, Place b) {
        std::vector<std::pair<std::size_t, std::size_t>> waiting{{at(a), at(b)}};
        while (!waiting.empty()) {
            const std::size_t kept = find(waiting.back().first);
            const std::size_t gone = find(waiting.back().second);
            waiting.pop_back();
            if (kept == gone)
                continue;
            m_nodes[gone].forward = kept;
            for (const auto& [feature, value] : m_nodes[gone].features)
                waiting.emplace_back(m_nodes[kept].features.emplace(feature, value).first->second,
                                     value);
        }
    }

private:
    struct Node {
        std::size_t forward = 0;
        std::map<Symbol, std::size_t> features;
    };

    std::size_t find(std::size_t node) {
        while (m_nodes[node].forward != node)
            node = m_nodes[node].forward = m_nodes[m_nodes[node].forward].forward;
        return node;
    }

    std::size_t child(std::size_t node, Symbol feature) {
        const std::size_t value =
            m_nodes[node].features.emplace(feature, m_nodes.size()).first->second;
        if (value == m_nodes.size())
            m_nodes.push_back({value, {}});
        return value;
    }

    std::vector<Node> m_nodes{1}; ///< The first has the stages as its features.
};

class ItemLowering {
public:
    explicit ItemLowering(Translator& translator)
        : m_translator(translator), m_forms(translator.context().forms) {}

    Form lower(const Items& items) {
        Form whole;
        open(items, nullptr, whole);
        while (!m_open.empty()) {
            m_translator.lowering().tick();
            if (Definition& current = m_open.back(); current.next < current.items->size()) {
                const std::size_t index = current.next++;
                take((*current.items)[index], current.parts[index]);
            } else {
                close();
            }
        }

        while (m_stages.size() < m_lastStage)
            m_stages.push_back(m_translator.lowering().newVariable());
        for (const Stated& stated : m_stated) {
            if (!stated.isOverridden)
                *stated.form = formOf(stated);
        }
        return m_stages.empty() ? whole
                                : m_forms.all({whole, m_translator.acyclic(m_stages, m_lastRule)});
    }

private:
    /// One whose items are being taken.
    struct Definition {
        const Items* items = nullptr;
        const Named* named = nullptr; ///< Null for the outermost.
        std::span<Form> parts;
        std::size_t firstStated = 0;
        std::size_t next = 0;
    };

    /// An equation where it has been substituted.
    struct Stated {
        const Equation* equation = nullptr;
        Place left;
        std::optional<Place> right; ///< Nothing for an atom.
        Form* form = nullptr;
        std::size_t depth = 0;
        bool canBeOverridden = true;
        bool isOverridden = false;
    };

    void open(const Items& items, const Named* named, Form& form) {
        m_open.push_back({&items, named, m_forms.addParts(form, items.size()), m_stated.size()});
    }

    void take(const Item& item, Form& form) {
        if (const Equation* const equation = std::get_if<Equation>(&item)) {
            const Path* const other = std::get_if<Path>(&equation->value);
            m_stated.push_back({equation, placeOf(equation->path),
                                other != nullptr ? std::optional(placeOf(*other)) : std::nullopt,
                                &form, m_open.size(), !isInLexicalRule()});
            return;
        }
        const auto& name = std::get<Syntax>(item);
        const std::span<const Named> found = m_translator.enter(name, "template");
        if (found.empty())
            return;
        const Items* const items = std::get_if<Items>(&found.front().body);
        if (items == nullptr) {
            m_translator.leave(name.name());
            return m_translator.error(
                name.span(), fmt::format("'{}' is a macro in ProP's notation, not a template",
                                         m_translator.text(name.name())));
        }
        if (found.front().isLexicalRule) {
            ++m_lastStage;
            m_lastRule = name.span();
        }
        form = {
            .kind = Form::Kind::Macro, .span = name.span(), .constant = Cell::atom(name.name())};
        open(*items, &found.front(), form);
    }

    bool isInLexicalRule() const {
        return m_open.back().named != nullptr && m_open.back().named->isLexicalRule;
    }

    Place placeOf(std::span<const Syntax> path) const {
        if (!isInLexicalRule())
            return {m_lastStage, path};
        const bool isInput = m_translator.text(path.front().name()) == "in";
        return {m_lastStage - (isInput ? 1 : 0), path.subspan(1)};
    }

    void close() {
        applyOverriding(std::span(m_stated).subspan(m_open.back().firstStated));
        if (const Named* const named = m_open.back().named)
            m_translator.leave(named->name.name());
        m_open.pop_back();
    }

    /// The equations are the innermost definition's own, and those that it inherits.
    void applyOverriding(std::span<Stated> equations) {
        const auto isInherited = [&](const Stated& each) { return each.depth > m_open.size(); };
        const auto overrides = [&](const Stated& each) {
            return !isInherited(each) && !each.right;
        };
        if (std::ranges::none_of(equations, isInherited) ||
            std::ranges::none_of(equations, overrides))
            return;
        Nodes nodes;
        for (const Stated& each : equations) {
            m_translator.lowering().tick();
            if (isInherited(each) && each.right)
                nodes.equate(each.left, *each.right);
        }
        std::unordered_set<std::size_t> taken;
        for (const Stated& each : equations) {
            if (overrides(each))
                taken.insert(nodes.at(each.left));
        }
        for (Stated& each : equations) {
            if (isInherited(each) && !each.right && each.canBeOverridden &&
                taken.contains(nodes.at(each.left)))
                each.isOverridden = true;
        }
    }

    Form at(Place place, const Form& value, Span span) {
        const Form form = m_translator.at(place.path, value, span);
        return place.stage == m_lastStage ? form
                                          : m_forms.describe({m_stages[place.stage], form}, span);
    }

    Form formOf(const Stated& stated) {
        const Span span = stated.equation->span;
        if (!stated.right) {
            const auto& atom = std::get<Syntax>(stated.equation->value);
            const Cell cell =
                atom.isAtom() ? Cell::atom(atom.name()) : Cell::integer(atom.integer());
            return at(stated.left, Form::atomic(cell, atom.span()), span);
        }
        const Form shared = m_translator.lowering().newVariable(span);
        return m_forms.make(Form::Kind::All, span,
                            {at(stated.left, shared, span), at(*stated.right, shared, span)});
    }

    Translator& m_translator;
    FormArena& m_forms;
    std::vector<Definition> m_open;
    std::vector<Stated> m_stated;
    std::size_t m_lastStage = 0;
    Span m_lastRule;
    std::vector<Form> m_stages; ///< A variable for each but the last.
};

} // namespace

Form lowerItems(Translator& translator, const Items& items) {
    return ItemLowering(translator).lower(items);
}

} // namespace gramwright::patr
