#include "widgets/avm/matrix_outline.h"

#include "engine/print/line_form.h"
#include "engine/print/term_text.h"

#include <QHash>

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

constexpr std::size_t headArc = 0;
constexpr std::size_t tailArc = 1;

using ListRole = Structure::ListRole;

/// The same for lists of either kind.
ListRole listRoleOf(const Structure::Node& node) {
    if (node.isTermList())
        return ListRole::Cell;
    return node.isEmptyTermList() ? ListRole::Empty : node.listRole;
}

/// A feature, or the number of an argument.
QString stepOf(const Structure::Node& owner, std::size_t arc) {
    return owner.kind == Structure::Kind::Typed ? QString::fromStdString(owner.arcs[arc].feature)
                                                : QString::number(arc + 1);
}

} // namespace

QString labelOf(const Structure& structure, Structure::NodeId node) {
    if (structure[node].kind == Structure::Kind::Typed)
        return QString::fromStdString(structure[node].label);
    constexpr std::size_t longest =
        10'000; // Bytes, which are far more than a page or a screen holds.
    const std::string text = termText(structure, node, {.quoted = false}, {.enough = longest});
    const QString label = QString::fromStdString(text);
    return text.size() > longest ? label.left(longest) + "…" : label;
}

QStringList signsOf(const Structure::Pending& pending) {
    const qsizetype count = std::ssize(pending.arguments);
    if (pending.name == "=\\=" && count == 2)
        return {"", " ≠ ", ""};
    QStringList signs;
    for (const std::string_view piece : piecesOf(pending.name))
        signs << QString::fromUtf8(piece);
    if (signs.size() == count + 1)
        return signs;
    signs = QStringList(count + 1, ", ");
    signs.back() = ")";
    signs.front() = QString::fromStdString(pending.name) + (count > 0 ? "(" : "");
    return signs;
}

MatrixOutline::MatrixOutline(std::shared_ptr<const Structure> structure, MatrixOptions options,
                             std::vector<Difference> differences)
    : m_structure(std::move(structure)),
      m_options(std::move(options)),
      m_differences(std::move(differences)),
      m_isOpenTerm(findOpenTerms(*m_structure)),
      m_places(m_structure->nodes.size()) {
    for (const Structure::Root& root : m_structure->roots)
        m_tops.push_back(root.node);
    for (const Structure::Pending& pending : m_structure->residue)
        m_tops.insert(m_tops.end(), pending.arguments.begin(), pending.arguments.end());

    giveTags();
    // The residue is home only to what the roots do not reach.
    findHomes(0, m_structure->roots.size());
    findHomes(m_structure->roots.size(), m_tops.size());
}

bool MatrixOutline::isCell(NodeId node) const {
    return listRoleOf(structure()[node]) == ListRole::Cell;
}

void MatrixOutline::giveTags() {
    std::vector<std::size_t> useCounts(m_places.size());
    std::vector<NodeId> shared;
    std::vector<NodeId> uses = m_tops;
    for (std::size_t next = 0; next < uses.size(); ++next) {
        const NodeId node = uses[next];
        const bool isText = shape(node) == Shape::Text;
        if (++useCounts[node] == 2 && (!isText || structure()[node].tag != 0))
            shared.push_back(node);
        if (useCounts[node] > 1 || isText)
            continue;
        for (const Structure::Arc& arc : structure()[node].arcs) {
            if (isCell(node) || !m_options.hidden.features.contains(arc.feature))
                uses.push_back(arc.target);
        }
    }
    // Those that the line form tags come first and in its order, so that the numbers agree.
    std::ranges::stable_sort(shared, {}, [this](NodeId node) {
        return std::pair(structure()[node].tag == 0, structure()[node].tag);
    });
    int lastTag = 0;
    for (const NodeId node : shared)
        m_places[node].tag = ++lastTag;
}

void MatrixOutline::findHomes(std::size_t firstTop, std::size_t endTop) {
    std::size_t next = m_byDepth.size();
    for (std::size_t top = firstTop; top < endTop; ++top) {
        if (settle({.arc = top}))
            m_byDepth.push_back(m_tops[top]);
    }
    for (; next < m_byDepth.size(); ++next) {
        for (const Use part : parts(m_byDepth[next])) {
            // The inner cells of a list are never drawn, but paths lead through them.
            const NodeId node = target(part);
            if (part.arc == headArc && isCell(part.owner) &&
                tag(target({part.owner, tailArc})) == 0)
                settle({part.owner, tailArc});
            if (settle(part) || home(node) == part)
                m_byDepth.push_back(node);
        }
    }
}

bool MatrixOutline::settle(Use use) {
    Place& place = m_places[target(use)];
    if (std::exchange(place.reached, true))
        return false;
    place.home = use;
    place.pathHash = use.owner == Use::noOwner ? use.arc
                                               : qHash(stepOf(structure()[use.owner], use.arc),
                                                       m_places[use.owner].pathHash + 1);
    return true;
}

MatrixOutline::NodeId MatrixOutline::target(Use use) const {
    return use.owner == Use::noOwner ? m_tops[use.arc]
                                     : structure()[use.owner].arcs[use.arc].target;
}

MatrixOutline::Shape MatrixOutline::shape(NodeId node) const {
    const bool isTerm = structure()[node].kind != Structure::Kind::Typed;
    if (isTerm && !m_isOpenTerm[node])
        return Shape::Text;
    if (listRoleOf(structure()[node]) != ListRole::None)
        return Shape::List;
    return isTerm ? Shape::OpenTerm : Shape::Matrix;
}

std::vector<Use> MatrixOutline::parts(NodeId node) const {
    if (shape(node) == Shape::Text)
        return {};
    if (shape(node) == Shape::OpenTerm) {
        std::vector<Use> arguments;
        while (arguments.size() < structure()[node].arcs.size())
            arguments.push_back({node, arguments.size()});
        return arguments;
    }
    if (!isCell(node))
        return features(node);
    List written = list(node);
    if (written.rest)
        written.elements.push_back(*written.rest);
    return std::move(written.elements);
}

std::vector<Use> MatrixOutline::features(NodeId node) const {
    const std::vector<Structure::Arc>& arcs = structure()[node].arcs;
    std::vector<Use> shown;
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
        if (!m_options.hidden.features.contains(arcs[arc].feature))
            shown.push_back({node, arc});
    }

    // Whoever asks for a bare type wants to see its features, dull as they are.
    const auto saysNothing = [this](Use use) {
        return structure()[target(use)].saysNothing && !difference(target(use)).matters();
    };
    const bool isBareRoot =
        home(node).owner == Use::noOwner && std::ranges::all_of(shown, saysNothing);
    if (m_options.hideUninformative && !isBareRoot)
        std::erase_if(shown, saysNothing);

    // The user's order goes before the grammar's.
    for (const auto* const order : {&m_options.hidden.featureOrder, &m_options.leadingFeatures}) {
        if (!order->empty())
            std::ranges::stable_sort(shown, {}, [&](Use use) {
                return std::ranges::find(*order, arcs[use.arc].feature);
            });
    }
    return shown;
}

MatrixOutline::List MatrixOutline::list(NodeId cell) const {
    List result;
    while (true) {
        result.elements.push_back({cell, headArc});
        const Use tail{cell, tailArc};
        cell = target(tail);
        if (tag(cell) != 0 || listRoleOf(structure()[cell]) == ListRole::None)
            result.rest = tail;
        if (tag(cell) != 0 || !isCell(cell))
            return result;
    }
}

TermSigns MatrixOutline::signs(Use use) const {
    return signsOf(structure(), target(use),
                   use.owner != Use::noOwner && isInfix(structure(), use.owner));
}

QString MatrixOutline::label(NodeId node) const {
    return m_isOpenTerm[node] ? QString::fromStdString(structure()[node].label)
                              : labelOf(structure(), node);
}

bool MatrixOutline::showsType(NodeId node) const {
    const std::string& type = structure()[node].label;
    return !type.empty() && !m_options.hidden.types.contains(type);
}

QString MatrixOutline::name(Use use) const {
    if (use.owner == Use::noOwner) {
        const bool isRoot = use.arc < structure().roots.size();
        return isRoot ? QString::fromStdString(structure().roots[use.arc].name) : QString();
    }
    const Structure::Node& owner = structure()[use.owner];
    return isCell(use.owner) ? QString() : QString::fromStdString(owner.arcs[use.arc].feature);
}

QString MatrixOutline::path(Use use) const {
    QStringList steps;
    for (; use.owner != Use::noOwner; use = home(use.owner))
        steps.prepend(stepOf(structure()[use.owner], use.arc));
    return steps.join(':');
}

Use MatrixOutline::follow(const std::vector<std::string>& features) const {
    Use use;
    for (const std::string& feature : features) {
        const std::vector<Structure::Arc>& arcs = structure()[target(use)].arcs;
        const auto arc = std::ranges::find(arcs, feature, &Structure::Arc::feature);
        if (arc == arcs.end())
            break;
        use = {target(use), static_cast<std::size_t>(arc - arcs.begin())};
    }
    return use;
}

std::vector<Use> MatrixOutline::find(const QString& text) const {
    std::vector<Use> found;
    if (text.isEmpty())
        return found;

    std::vector<Use> stack;
    for (std::size_t top = m_tops.size(); top-- > 0;)
        stack.push_back({.arc = top});
    while (!stack.empty()) {
        const Use use = stack.back();
        stack.pop_back();
        const NodeId node = target(use);
        const bool showsLabel = shape(node) != Shape::List && (isHome(use) || tag(node) == 0);
        if (name(use).contains(text, Qt::CaseInsensitive) ||
            (showsLabel && label(node).contains(text, Qt::CaseInsensitive)))
            found.push_back(use);
        if (isHome(use)) {
            const std::vector<Use> inner = parts(node);
            stack.insert(stack.end(), inner.rbegin(), inner.rend());
        }
    }
    return found;
}

Difference MatrixOutline::difference(NodeId node) const {
    Difference found = m_differences.empty() ? Difference() : m_differences[node];
    // A term that is written as one piece of text differs as a whole.
    if (found.below && found.kind == Difference::Kind::None &&
        structure()[node].kind != Structure::Kind::Typed && !m_isOpenTerm[node])
        found = {Difference::Kind::Value, false, found.counterpart};
    return found;
}

bool MatrixOutline::showsDifference(NodeId node) const {
    const Difference own = difference(node);
    if (own.kind != Difference::Kind::None || !own.below)
        return own.matters();
    if (isFolded(node))
        return true;
    if (shape(node) != Shape::List || !isCell(node))
        return shape(node) == Shape::Text; // Such a term is drawn as one.
    // The cells of a list are not drawn, so its brackets stand for a change of length.
    return std::ranges::any_of(list(node).elements, [this](Use element) {
        return difference(target({element.owner, tailArc})).kind != Difference::Kind::None;
    });
}

void MatrixOutline::setFolded(NodeId node, bool folded) {
    m_places[node].folded = folded;
    m_choices[m_places[node].pathHash] = folded;
}

void MatrixOutline::reveal(Use use) {
    for (; use.owner != Use::noOwner; use = home(use.owner))
        setFolded(use.owner, false);
}

Use MatrixOutline::peekAt(Use use) {
    Use shown = use;
    for (; use.owner != Use::noOwner; use = home(use.owner)) {
        Place& owner = m_places[use.owner];
        owner.folded = owner.folded && m_choices.contains(owner.pathHash);
        if (owner.folded)
            shown = owner.home;
    }
    return shown;
}

void MatrixOutline::unfoldAll() {
    m_choices.clear();
    for (Place& place : m_places)
        place.folded = false;
}

void MatrixOutline::foldToFit(std::size_t lines) {
    constexpr std::size_t elementsPerLine = 4;

    unfoldAll();
    std::vector<bool> visible(m_places.size());
    for (const NodeId node : m_byDepth) {
        const bool isTop = home(node).owner == Use::noOwner;
        const std::vector<Use> inner = parts(node);
        const std::size_t cost =
            shape(node) == Shape::List ? inner.size() / elementsPerLine : inner.size();
        if (!isTop && !(visible[node] && cost <= lines)) {
            // Within a fold, small values lie open, so that unfolding shows more than one level.
            m_places[node].folded = visible[node] || cost > 1;
            continue;
        }
        lines -= std::min(lines, cost);
        for (const Use part : inner) {
            if (isHome(part))
                visible[target(part)] = true;
        }
    }
}

void MatrixOutline::apply(FoldChoices choices) {
    m_choices = std::move(choices);
    for (const NodeId node : m_byDepth) {
        Place& place = m_places[node];
        if (const auto choice = m_choices.find(place.pathHash); choice != m_choices.end())
            place.folded = choice->second;
    }
}

} // namespace gramwright
