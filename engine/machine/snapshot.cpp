#include "engine/machine/snapshot.h"

#include "engine/machine/open_values.h"
#include "engine/machine/original.h"
#include "engine/machine/presentation.h"
#include "engine/print/line_form.h"

#include <fmt/format.h>

#include <map>
#include <unordered_set>

namespace gramwright {

namespace {

using Kind = Structure::Kind;
using NodeId = Structure::NodeId;

/// Builds the graph of a Structure from the heap.
class GraphCopier {
public:
    GraphCopier(Machine& machine, Structure& structure)
        : m_store(machine.store()),
          m_signature(m_store.signature()),
          m_program(machine.program()),
          m_structure(structure) {}

    NodeId copy(Cell cell) {
        const NodeId root = nodeFor(cell, noType);
        while (!m_unfinished.empty()) {
            const auto [id, value] = m_unfinished.back();
            m_unfinished.pop_back();
            copyArcs(id, value);
        }
        return root;
    }

    void copyResidue() {
        std::unordered_set<Address> seen;
        // NOLINTNEXTLINE(modernize-loop-convert): a goal's arguments may add to the list.
        for (std::size_t index = 0; index < m_watchers.size(); ++index) {
            for (const Store::Suspension& suspension : m_store.waiting(m_watchers[index])) {
                if (seen.insert(suspension.identity).second)
                    copyPending(suspension.goal);
            }
        }
    }

    /// Leads all arcs to extensionally equal nodes to one of them.
    void mergeEqualNodes() {
        if (m_mergeable < 2)
            return;
        const std::vector<NodeId> classes = representatives(m_structure, m_isValue);
        const auto redirect = [&](NodeId& id) {
            if (m_structure[id].kind == Kind::Typed && !m_structure[id].arcs.empty())
                id = classes[id];
        };
        for (Structure::Node& node : m_structure.nodes) {
            for (Structure::Arc& arc : node.arcs)
                redirect(arc.target);
        }
        for (Structure::Root& root : m_structure.roots)
            redirect(root.node);
        for (Structure::Pending& pending : m_structure.residue)
            std::ranges::for_each(pending.arguments, redirect);
    }

private:
    std::string nameOf(Symbol symbol) const {
        return std::string(m_program.symbols().name(symbol));
    }

    /// The restriction is that of the feature which leads here, or noType.
    NodeId nodeFor(Cell cell, TypeId restriction) {
        const Value value = m_store.expanded(m_store.deref(cell));
        const auto id = static_cast<NodeId>(m_structure.nodes.size());
        if (const Address identity = identityOf(value, restriction != noType)) {
            const auto [known, isNew] = m_nodes.emplace(identity, id);
            if (!isNew)
                return known->second;
        }
        if (value.cell.isRoot() && value.cell.watchers() != 0)
            m_watchers.push_back(value.cell.watchers());
        Structure::Node node = value.cell.isOpen() ? describeOpen(value) : describe(value.cell);
        node.saysNothing = restriction != noType && Store::typeOf(value.cell) == restriction;
        m_structure.nodes.push_back(std::move(node));
        m_isValue.push_back(!value.cell.isRoot() || isExtensional(value.cell));
        if (!value.cell.is(Tag::Float) && !value.cell.is(Tag::AtomSet))
            m_unfinished.emplace_back(id, value);
        return id;
    }

    bool isExtensional(Cell cell) const {
        return cell.isTyped() && m_signature.type(cell.type()).isExtensional;
    }

    /// 0 for an atomic value, which gets a node of its own wherever it occurs.
    Address identityOf(Value value, bool isFeatureValue) const {
        if (value.cell.isRoot())
            return isExtensional(value.cell) && m_signature.arity(value.cell.type()) == 0
                       ? 0
                       : value.at;
        if (value.cell.is(Tag::Wrapped))
            return isFeatureValue ? 0 : -value.cell.address();
        return value.cell.is(Tag::Compound) ? value.cell.address() : 0;
    }

    Structure::Node describe(Cell cell) {
        switch (cell.tag()) {
        case Tag::Variable:
            return {.kind = Kind::Variable};
        case Tag::Wrapped:
            return {.kind = Kind::Wrapped, .label = std::string(Structure::wrapperName)};
        case Tag::Atom:
            return {.kind = Kind::Atom, .label = nameOf(cell.symbol())};
        case Tag::Integer:
            return {.kind = Kind::Number, .label = std::to_string(cell.integer())};
        case Tag::Float:
            return {.kind = Kind::Number, .label = floatText(m_store.floatOf(cell))};
        case Tag::Compound:
            return {.kind = Kind::Compound, .label = nameOf(m_store.functorOf(cell).name)};
        default:
            if (isExtensional(cell) && m_signature.arity(cell.type()) > 0)
                ++m_mergeable;
            return {.label = nameOf(m_signature.type(cell.type()).name),
                    .listRole = listRoleOf(cell.type())};
        }
    }

    Structure::Node describeOpen(Value value) {
        if (value.cell.is(Tag::Record)) {
            const std::optional<Symbol> type = closedTypeOf(m_store.heap(), value);
            return {.label = type ? nameOf(*type) : ""};
        }
        const AtomSet set = atomsOf(m_store.heap(), value);
        std::map<std::string, std::string> sorted;
        for (const Cell atom : set.atoms) {
            const std::string name = describe(atom).label;
            sorted.emplace(name, atom.is(Tag::Atom) ? lineName(name) : name);
        }
        std::string label = set.excludes ? "~(" : "(";
        for (const auto& [name, written] : sorted)
            label += written + '/';
        label.back() = ')';
        return {.label = std::move(label), .isVerbatim = true};
    }

    Structure::ListRole listRoleOf(TypeId type) const {
        const std::optional<ListNotation>& lists = m_signature.listNotation();
        if (lists && m_signature.arity(type) == 0 && m_signature.subsumes(lists->empty, type))
            return Structure::ListRole::Empty;
        if (lists && m_signature.arity(type) == 2 && m_signature.offset(type, lists->head) == 1 &&
            m_signature.offset(type, lists->tail) == 2)
            return Structure::ListRole::Cell;
        return Structure::ListRole::None;
    }

    void copyAttributes(NodeId id, Value record) {
        std::vector<Structure::Arc> arcs;
        for (const Attribute& each : attributesOf(m_store.heap(), record))
            arcs.push_back({nameOf(each.name), nodeFor(each.value, noType)});
        std::ranges::sort(arcs, {}, &Structure::Arc::feature);
        m_structure.nodes[id].arcs = std::move(arcs);
    }

    void copyArcs(NodeId id, Value value) {
        if (value.cell.is(Tag::Record))
            return copyAttributes(id, value);
        const Store::Parts parts = m_store.partsOf(value);
        std::vector<Structure::Arc> arcs(parts.count);
        for (std::uint32_t index = 0; index < parts.count; ++index) {
            TypeId restriction = noType;
            if (value.cell.is(Tag::Node)) {
                const auto& appropriate = m_signature.type(value.cell.type()).features[index];
                arcs[index].feature = nameOf(m_signature.feature(appropriate.feature).name);
                restriction = appropriate.restriction;
            }
            arcs[index].target =
                nodeFor(Cell::ref(parts.first + static_cast<Address>(index)), restriction);
        }
        if (arcs.size() > 1 && m_structure[id].label == treeName) {
            const Structure::Node& label = m_structure[arcs[0].target];
            if (label.kind == Kind::Atom && label.label != "." && label.label != treeName) {
                m_structure.nodes[id].label = label.label;
                arcs.erase(arcs.begin());
            }
        }
        m_structure.nodes[id].arcs = std::move(arcs);
    }

    void copyPending(Cell goal) {
        Structure::Pending pending{.name = "=\\="};
        std::uint32_t first = 0;
        if (m_store.isInequation(goal)) {
            const Store::Trial trial(m_store);
            if (!m_store.unify(m_store.argument(goal, 0), m_store.argument(goal, 1)))
                return;
        } else {
            const auto id = static_cast<ProcedureId>(m_store.argument(goal, first++).integer());
            pending.name = nameOf(m_program.procedure(id).functor.name);
        }
        std::uint32_t end = m_store.functorOf(goal).arity;
        if (const std::size_t pieces = piecesOf(pending.name).size(); pieces > 1)
            end = std::min(end, first + static_cast<std::uint32_t>(pieces) - 1);
        for (std::uint32_t index = first; index < end; ++index)
            pending.arguments.push_back(copy(m_store.argument(goal, index)));
        m_structure.residue.push_back(std::move(pending));
    }

    Store& m_store;
    const Signature& m_signature;
    const Program& m_program;
    Structure& m_structure;
    std::unordered_map<Address, NodeId> m_nodes;
    std::vector<std::pair<NodeId, Value>> m_unfinished;
    std::vector<Address> m_watchers;
    std::vector<bool> m_isValue;
    std::size_t m_mergeable = 0;
};

/// Numbers the tags and variables in the order of the line form, and finds what says nothing.
class Numbering {
public:
    explicit Numbering(Structure& structure)
        : m_structure(structure), m_visits(structure.nodes.size()) {}

    void run() {
        for (const Structure::Root& root : m_structure.roots)
            walk(root.node);
        for (const NodeId id : m_preorder) {
            Visit& visit = m_visits[id];
            visit.needsTag =
                visit.needsTag || (visit.count > 1 && m_structure[id].kind == Kind::Typed);
        }
        const std::size_t inRoots = m_preorder.size();
        for (const Structure::Pending& pending : m_structure.residue) {
            for (const NodeId argument : pending.arguments)
                walk(argument);
        }
        // Open structures that only the residue holds are what links one goal to another.
        for (const NodeId id : std::span(m_preorder).subspan(inRoots)) {
            const Structure::Node& node = m_structure[id];
            if (m_visits[id].count > 1 && node.kind == Kind::Typed && node.label.empty())
                m_visits[id].needsTag = true;
        }
        int tags = 0;
        int variables = 0;
        for (const NodeId id : m_preorder) {
            Structure::Node& node = m_structure.nodes[id];
            if (m_visits[id].needsTag)
                node.tag = ++tags;
            if (node.kind == Kind::Variable)
                node.label = fmt::format("_{}", ++variables);
        }
        for (auto id = m_preorder.rbegin(); id != m_preorder.rend(); ++id) {
            Structure::Node& node = m_structure.nodes[*id];
            node.saysNothing =
                (node.saysNothing || node.kind == Kind::Variable) && m_visits[*id].count == 1 &&
                std::ranges::all_of(node.arcs, [&](const Structure::Arc& arc) {
                    return m_visits[arc.target].count == 1 && m_structure[arc.target].saysNothing;
                });
        }
    }

private:
    struct Visit {
        std::uint32_t count = 0;
        bool isOpen = false;
        bool needsTag = false;
    };

    void walk(NodeId root) {
        std::vector<std::pair<NodeId, std::size_t>> path;
        const auto reach = [&](NodeId id) {
            Visit& visit = m_visits[id];
            visit.needsTag = visit.needsTag || visit.isOpen; // Even a term needs one on a cycle.
            m_structure.nodes[id].isOnCycle = m_structure[id].isOnCycle || visit.isOpen;
            if (visit.count++ == 0) {
                visit.isOpen = true;
                m_preorder.push_back(id);
                path.emplace_back(id, 0);
            }
        };
        reach(root);
        while (!path.empty()) {
            auto& [id, followed] = path.back();
            if (followed < m_structure[id].arcs.size()) {
                reach(m_structure[id].arcs[followed++].target);
            } else {
                m_visits[id].isOpen = false;
                path.pop_back();
            }
        }
    }

    Structure& m_structure;
    std::vector<Visit> m_visits;
    std::vector<NodeId> m_preorder;
};

} // namespace

Structure snapshot(Machine& machine, std::span<const NamedValue> values) {
    Store& store = machine.store();
    const Store::Trial trial(store);
    std::vector<Cell> cells;
    for (const NamedValue& each : values)
        cells.push_back(each.value);
    // Freezing leaves behind the inequations that can no longer fail.
    const std::span<const Cell> frozen =
        machine.freezer().freeze(store.newCompound("$record"_sym, cells));
    const Cell record = store.heap().thaw(frozen);

    Structure structure{.operators = machine.program().operators(),
                        .original =
                            std::make_shared<const Structure::Original>(machine.program(), frozen),
                        .limits = machine.watchdog().limits()};
    GraphCopier copier(machine, structure);
    for (std::uint32_t index = 0; index < values.size(); ++index)
        structure.roots.push_back({values[index].name, copier.copy(store.argument(record, index))});
    copier.copyResidue();
    copier.mergeEqualNodes();
    applyNotation(structure, machine.program().notation());
    Numbering(structure).run();
    return structure;
}

Structure snapshot(Machine& machine, Cell value) {
    const NamedValue root{.value = value};
    return snapshot(machine, {&root, 1});
}

Structure snapshot(Machine& machine, std::span<const Cell> frozen) {
    const Store::Trial trial(machine.store());
    return snapshot(machine, machine.store().heap().thaw(frozen));
}

std::string floatText(double value) {
    std::string text = fmt::format("{}", value);
    if (text.find_first_of(".n") == std::string::npos) // `inf` and `nan` have an n.
        text.insert(std::min(text.find('e'), text.size()), ".0");
    return text;
}

} // namespace gramwright
