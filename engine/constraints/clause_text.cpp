#include "engine/constraints/clause_text.h"

#include "engine/print/term_text.h"
#include "engine/reader/lexer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace gramwright::constraints {

namespace {

using Kind = Structure::Kind;
using NodeId = Structure::NodeId;

/// What is still to be written: a node, or else a piece of text.
struct Piece {
    std::optional<NodeId> node;
    std::string text;
};

/// `/` never joins a symbolic atom, and `=` is the only operator.
std::string nameText(std::string_view name, bool isQuoted) {
    if (!isQuoted)
        return std::string(name);
    const std::string text = quotedIfNeeded(name);
    const bool isMisread = name.size() > 1 && name.find_first_of("/{.") != std::string_view::npos;
    return text == name && isMisread ? fmt::format("'{}'", name) : text;
}

std::vector<Piece> listPieces(const Structure& structure, NodeId list,
                              const std::function<bool(NodeId)>& isNamed) {
    std::vector<Piece> pieces;
    do {
        pieces.push_back({{}, pieces.empty() ? "[" : ","});
        pieces.push_back({structure[list].arcs[0].target, {}});
        list = structure[list].arcs[1].target;
    } while (structure[list].isTermList() && !isNamed(list));
    if (!structure[list].isEmptyTermList())
        pieces.insert(pieces.end(), {{{}, "|"}, {list, {}}});
    pieces.push_back({{}, "]"});
    return pieces;
}

std::vector<Piece> piecesOf(const Structure::Node& node, bool isQuoted) {
    if (node.isVerbatim && !isQuoted)
        return {{{}, std::string(Lexer(node.label).next().text)}};
    if (node.kind == Kind::Number || node.isVerbatim)
        return {{{}, node.label}};
    if (node.kind == Kind::Atom)
        return {{{}, nameText(node.label, isQuoted)}};
    const bool isRecord = node.kind == Kind::Typed;
    std::vector<Piece> pieces{{{}, isRecord ? "{" : nameText(node.label, isQuoted) + "("}};
    for (const Structure::Arc& arc : node.arcs) {
        if (pieces.size() > 1)
            pieces.push_back({{}, isRecord ? ", " : ","});
        if (isRecord)
            pieces.push_back({{}, nameText(arc.feature, isQuoted) + "/"});
        pieces.push_back({arc.target, {}});
    }
    pieces.push_back({{}, isRecord ? "}" : ")"});
    return pieces;
}

constexpr std::size_t longestStep = 10'000;

class LiteralsWriter {
public:
    LiteralsWriter(Machine& machine, const LiveClause& clause,
                   std::optional<std::size_t> enough = longestStep, std::span<const Cell> more = {})
        : m_writer(machine, valuesOf(clause, more), ValueWriter::Style::Readable, enough),
          m_bodySize(clause.body.size()) {}

    /// The head is 0, and the further literals follow the body.
    std::string literals(std::size_t first, std::size_t count) {
        std::vector<std::string> texts;
        for (std::size_t index = first; index < first + count; ++index)
            texts.push_back(m_writer.writeRoot(index));
        return fmt::format("{}", fmt::join(texts, ", "));
    }

    std::string clause() {
        std::string text = literals(0, 1);
        if (m_bodySize > 0)
            text += " :- " + literals(1, m_bodySize);
        if (const std::vector<std::string> equations = m_writer.equations(); !equations.empty())
            text += fmt::format("; {}", fmt::join(equations, ", "));
        return text + ".";
    }

private:
    static std::vector<NamedValue> valuesOf(const LiveClause& clause, std::span<const Cell> more) {
        std::vector<NamedValue> values{{"", clause.head}};
        for (const std::span<const Cell> literals : {std::span(clause.body), more}) {
            for (const Cell literal : literals)
                values.push_back({"", literal});
        }
        return values;
    }

    ValueWriter m_writer;
    std::size_t m_bodySize;
};

} // namespace

ValueWriter::ValueWriter(Machine& machine, std::span<const NamedValue> values, Style style,
                         std::optional<std::size_t> enough)
    : m_structure(snapshot(machine, values)),
      m_guard(m_structure, {machine.watchdog().stopFlag(), enough}),
      m_style(style),
      m_timesReached(m_structure.nodes.size()),
      m_names(m_structure.nodes.size()) {
    std::vector<NodeId> waiting;
    for (const Structure::Root& root : m_structure.roots) {
        waiting.push_back(root.node);
        const Kind kind = m_structure[root.node].kind;
        if (m_names[root.node].empty() && (kind == Kind::Variable || kind == Kind::Typed))
            m_names[root.node] = root.name;
    }
    while (!waiting.empty()) {
        const NodeId id = waiting.back();
        waiting.pop_back();
        // A shared term is written each time, so what it holds is too.
        if (++m_timesReached[id] > (m_structure[id].kind == Kind::Compound ? 2 : 1))
            continue;
        for (const Structure::Arc& arc : m_structure[id].arcs)
            waiting.push_back(arc.target);
    }
}

bool ValueWriter::needsName(NodeId node) const {
    return m_structure[node].kind == Kind::Variable || m_structure[node].isOnCycle ||
           (m_style == Style::Readable && m_structure[node].kind == Kind::Typed &&
            m_timesReached[node] > 1);
}

const std::string& ValueWriter::nameOf(NodeId node) {
    std::string& name = m_names[node];
    if (!name.empty())
        return name;
    if (m_style == Style::Plain)
        return name = m_structure[node].isOnCycle ? "..." : m_structure[node].label;
    if (m_timesReached[node] == 1)
        return name = "_";
    constexpr std::size_t letters = 26;
    do {
        const std::size_t round = m_namesMade / letters;
        name = static_cast<char>('A' + m_namesMade++ % letters);
        name += round == 0 ? "" : std::to_string(round);
    } while (std::ranges::count(m_structure.roots, name, &Structure::Root::name) > 0);
    if (m_structure[node].kind != Kind::Variable)
        m_namedHere.push_back(node);
    return name;
}

std::string ValueWriter::write(NodeId node) {
    const bool isNamed =
        m_style == Style::Plain ? m_structure[node].kind == Kind::Variable : needsName(node);
    return isNamed ? nameOf(node) : writeInFull(node);
}

std::string ValueWriter::writeInFull(NodeId root) {
    const auto isNamed = [this](NodeId id) { return needsName(id); };
    std::string text;
    std::vector<Piece> waiting{{root, {}}};
    for (bool isRoot = true; !waiting.empty(); isRoot = false) {
        if (!m_guard.allows(m_bytes + text.size())) {
            text += "...";
            break;
        }
        const Piece piece = std::move(waiting.back());
        waiting.pop_back();
        if (!piece.node) {
            text += piece.text;
        } else if (!isRoot && isNamed(*piece.node)) {
            text += nameOf(*piece.node);
        } else {
            const Structure::Node& node = m_structure[*piece.node];
            std::vector<Piece> pieces = node.isTermList()
                                            ? listPieces(m_structure, *piece.node, isNamed)
                                            : piecesOf(node, m_style == Style::Readable);
            std::move(pieces.rbegin(), pieces.rend(), std::back_inserter(waiting));
        }
    }
    m_bytes += text.size();
    return text;
}

std::vector<std::string> ValueWriter::equations() {
    std::vector<std::string> equations;
    for (const Structure::Root& root : m_structure.roots) {
        const bool isItsName = m_names[root.node] == root.name;
        if (!root.name.empty() && !(isItsName && m_structure[root.node].kind == Kind::Variable))
            equations.push_back(root.name + " = " +
                                (isItsName ? writeInFull(root.node) : write(root.node)));
    }
    // NOLINTNEXTLINE(modernize-loop-convert): writing one may name another.
    for (std::size_t index = 0; index < m_namedHere.size(); ++index) {
        const NodeId node = m_namedHere[index];
        equations.push_back(m_names[node] + " = " + writeInFull(node));
    }
    return equations;
}

std::string clauseText(Machine& machine, const Frozen& clause) {
    const Store::Trial trial(machine.store());
    return LiteralsWriter(machine, thawed(machine.store(), clause), std::nullopt).clause();
}

std::string briefClauseText(Machine& machine, const LiveClause& clause) {
    return LiteralsWriter(machine, clause).clause();
}

std::string briefClauseText(Machine& machine, const Frozen& clause) {
    const Store::Trial trial(machine.store());
    return briefClauseText(machine, thawed(machine.store(), clause));
}

std::string literalText(Machine& machine, Cell literal) {
    std::string text = briefClauseText(machine, LiveClause{literal, {}});
    text.pop_back();
    return text;
}

std::string literalInClauseText(Machine& machine, const LiveClause& clause, std::size_t literal) {
    LiteralsWriter writer(machine, clause);
    const std::string whole = writer.clause();
    return writer.literals(1 + literal, 1) + " in " + whole;
}

std::string rewritingText(Machine& machine, const LiveClause& before, const LiveClause& after) {
    LiteralsWriter writer(machine, after, longestStep, before.body);
    writer.literals(0, 1); // The head's variables are named first, as in any clause.
    const std::string body = writer.literals(1 + after.body.size(), before.body.size());
    return body + " into " + writer.clause();
}

} // namespace gramwright::constraints
