#include "engine/print/line_form.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

namespace gramwright {

namespace {

using Kind = Structure::Kind;
using NodeId = Structure::NodeId;

bool isBare(std::string_view name) {
    const auto isLower = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto continues = [&](char c) {
        return isLower(c) || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
    };
    return name == "[]" ||
           (!name.empty() && isLower(name[0]) && std::ranges::all_of(name, continues));
}

void appendName(std::string& line, std::string_view name) {
    if (isBare(name)) {
        line += name;
        return;
    }
    line += '\'';
    for (const char c : name) {
        if (c == '\'' || c == '\\' || c == '\n')
            line += '\\';
        line += c == '\n' ? 'n' : c;
    }
    line += '\'';
}

/// Its label is some value other than an atom.
bool isTree(const Structure::Node& node) {
    return node.kind == Kind::Compound && node.label == treeName && node.arcs.size() > 1;
}

class LineWriter {
public:
    /// A node that has a name is written as that name.
    LineWriter(const Structure& structure, const TextBounds& bounds,
               std::vector<std::string> names = {})
        : m_structure(structure),
          m_guard(structure, bounds),
          m_names(std::move(names)),
          m_isWritten(structure.nodes.size()) {}

    void write(std::string& line, NodeId root) {
        const std::size_t start = line.size();
        begin(line, root);
        while (!m_open.empty() && m_guard.allows(m_bytes + line.size() - start)) {
            Open& open = m_open.back();
            const Structure::Node& node = m_structure[open.node];
            if (open.isList) {
                continueList(line, open);
            } else if (open.written == node.arcs.size()) {
                line += node.kind == Kind::Typed ? '}' : ')';
                m_open.pop_back();
            } else {
                const Structure::Arc& arc = node.arcs[open.written];
                if (++open.written == 2 && isTree(node))
                    line += '(';
                else if (open.written > 1)
                    line += node.kind == Kind::Typed ? ' ' : ',';
                if (node.kind == Kind::Typed) {
                    appendName(line, arc.feature);
                    line += ':';
                }
                begin(line, arc.target);
            }
        }
        m_open.clear();
        m_bytes += line.size() - start;
    }

private:
    struct Open {
        NodeId node = 0;
        std::size_t written = 0;
        bool isList = false;
    };

    bool showsTag(NodeId id) const {
        return m_structure[id].tag > 0 && (m_structure.tagsSharing || m_structure[id].isOnCycle);
    }

    void begin(std::string& line, NodeId id) {
        const Structure::Node& node = m_structure[id];
        if (!m_names.empty() && !m_names[id].empty()) {
            line += m_names[id];
            return;
        }
        if (showsTag(id)) {
            fmt::format_to(std::back_inserter(line), "#{}", node.tag);
            if (m_isWritten[id])
                return;
            m_isWritten[id] = true;
            line += '=';
        }
        if (isTree(node)) {
            m_open.push_back({.node = id});
            return;
        }
        if (node.isTermList())
            line += '[';
        else if (node.kind == Kind::Typed && node.label.empty())
            line += node.arcs.empty() ? "{}" : "";
        else if (node.kind == Kind::Variable || node.kind == Kind::Number || node.isVerbatim)
            line += node.label;
        else
            appendName(line, node.label);
        if (node.arcs.empty())
            return;
        if (!node.isTermList())
            line += node.kind == Kind::Typed ? '{' : '(';
        m_open.push_back({.node = id, .isList = node.isTermList()});
    }

    void continueList(std::string& line, Open& open) {
        const std::vector<Structure::Arc>& arcs = m_structure[open.node].arcs;
        const Structure::Node& tail = m_structure[arcs[1].target];
        const std::size_t written = open.written++;
        if (written == 0) {
            begin(line, arcs[0].target);
        } else if (written == 2 || tail.isEmptyTermList()) {
            line += ']';
            m_open.pop_back();
        } else if (tail.isTermList() && tail.tag == 0) {
            line += ',';
            open = {.node = arcs[1].target, .isList = true};
        } else {
            line += '|';
            begin(line, arcs[1].target);
        }
    }

    const Structure& m_structure;
    TextGuard m_guard;
    std::size_t m_bytes = 0; ///< Of the values written so far.
    std::vector<std::string> m_names;
    std::vector<bool> m_isWritten;
    std::vector<Open> m_open;
};

/// The parts of a term with their places, which count from 1. Those of a list are its items.
std::vector<Structure::Arc> placesIn(const Structure& structure, NodeId term) {
    std::vector<Structure::Arc> places;
    const auto add = [&](NodeId id) { places.push_back({std::to_string(places.size() + 1), id}); };
    if (!structure[term].isTermList()) {
        for (const Structure::Arc& arc : structure[term].arcs)
            add(arc.target);
        return places;
    }
    do {
        add(structure[term].arcs[0].target);
        term = structure[term].arcs[1].target;
    } while (structure[term].isTermList() && structure[term].tag == 0);
    places.push_back({"tail", term});
    return places;
}

/// The last step of a shortest path to a node.
struct Way {
    bool exists = false;
    bool entersTerm = false;
    NodeId from = 0;
    std::string step;
};

/// By node. A path through features alone is preferred to one that enters a term.
std::vector<Way> waysIn(const Structure& structure) {
    std::vector<Way> ways(structure.nodes.size());
    std::deque<NodeId> nodes;
    std::deque<NodeId> terms;
    const auto reach = [&](NodeId id, NodeId from, const std::string& step) {
        const bool isTerm = structure[id].kind == Kind::Compound;
        if (!ways[id].exists && (isTerm || structure[id].kind == Kind::Typed)) {
            ways[id] = {true, isTerm || ways[from].entersTerm, from, step};
            (isTerm ? terms : nodes).push_back(id);
        }
    };
    for (const Structure::Root& root : structure.roots)
        reach(root.node, root.node, root.name);
    while (!nodes.empty() || !terms.empty()) {
        const bool isTerm = nodes.empty();
        const NodeId id = (isTerm ? terms : nodes).front();
        (isTerm ? terms : nodes).pop_front();
        for (const Structure::Arc& arc : isTerm ? placesIn(structure, id) : structure[id].arcs)
            reach(arc.target, id, arc.feature);
    }
    return ways;
}

/// A shortest path, such as `<subj agr>`, for each node in the residue that features lead to. An
/// empty structure, which nothing else would tell from others, is also sought inside terms.
std::vector<std::string> pathNames(const Structure& structure) {
    const std::vector<Way> ways = waysIn(structure);
    std::vector<std::string> names(structure.nodes.size());
    const auto name = [&](NodeId id) {
        const bool isBlank = structure[id].label.empty() && structure[id].arcs.empty();
        if (!ways[id].exists || (ways[id].entersTerm && !isBlank))
            return;
        std::deque<std::string_view> steps;
        NodeId on = id;
        for (; ways[on].from != on; on = ways[on].from)
            steps.push_front(ways[on].step);
        const std::string& root = ways[on].step;
        names[id] = steps.empty() && !root.empty()
                        ? root
                        : fmt::format("{}<{}>", root, fmt::join(steps, " "));
    };
    for (const Structure::Pending& pending : structure.residue)
        std::ranges::for_each(pending.arguments, name);
    return names;
}

} // namespace

std::string lineName(std::string_view name) {
    std::string line;
    appendName(line, name);
    return line;
}

std::string lineForm(const Structure& structure) {
    return lineForm(structure, TextBounds{});
}

std::string lineForm(const Structure& structure, const TextBounds& bounds) {
    if (structure.roots.empty())
        return "true";
    std::string line;
    LineWriter writer(structure, bounds);
    for (const Structure::Root& root : structure.roots) {
        if (!root.name.empty())
            line += fmt::format("{}{}=", line.empty() ? "" : " ", root.name);
        writer.write(line, root.node);
    }
    return line;
}

std::string lineForm(const Structure& structure, NodeId node, const TextBounds& bounds) {
    std::string line;
    LineWriter(structure, bounds).write(line, node);
    return line;
}

std::string identifyingLine(const Structure& structure) {
    return lineForm(structure, {.enough = 1U << 20U});
}

std::vector<std::string_view> piecesOf(std::string_view name) {
    std::vector<std::string_view> pieces;
    const bool isLayout = name.find(' ') != std::string_view::npos;
    for (std::size_t gap = name.find("{}"); isLayout && gap != std::string_view::npos;
         gap = name.find("{}")) {
        pieces.push_back(name.substr(0, gap));
        name.remove_prefix(gap + 2);
    }
    pieces.push_back(name);
    return pieces;
}

std::vector<std::string> residueLines(const Structure& structure, const TextBounds& bounds) {
    if (structure.residue.empty())
        return {};
    LineWriter writer(structure, bounds, pathNames(structure));
    std::vector<std::string> lines;
    for (const Structure::Pending& pending : structure.residue) {
        std::vector<std::string> arguments;
        for (const NodeId argument : pending.arguments)
            writer.write(arguments.emplace_back(), argument);
        if (const auto pieces = piecesOf(pending.name);
            pieces.size() > 1 && pieces.size() == arguments.size() + 1) {
            std::string& line = lines.emplace_back(pieces[0]);
            for (std::size_t index = 0; index < arguments.size(); ++index)
                line.append(arguments[index]).append(pieces[index + 1]);
            continue;
        }
        lines.push_back(pending.name == "=\\="
                            ? fmt::format("{}", fmt::join(arguments, " =\\= "))
                            : fmt::format("{}({})", pending.name, fmt::join(arguments, ", ")));
    }
    return lines;
}

std::string lineForm(const Tree& tree) {
    std::string line;
    std::vector<std::pair<std::size_t, std::size_t>> open;
    const auto begin = [&](std::size_t index) {
        const Tree::Node& node = tree.nodes[index];
        if (node.kind == Tree::Kind::Phrase) {
            line += '(';
            open.emplace_back(index, 0);
        }
        line += node.kind == Tree::Kind::Empty ? "()" : node.name;
    };
    if (!tree.nodes.empty())
        begin(0);
    while (!open.empty()) {
        auto& [index, written] = open.back();
        const std::vector<std::size_t>& daughters = tree.nodes[index].daughters;
        if (written == daughters.size()) {
            line += ')';
            open.pop_back();
        } else {
            line += ' ';
            begin(daughters[written++]);
        }
    }
    return line;
}

} // namespace gramwright
