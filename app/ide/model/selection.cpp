#include "app/ide/model/selection.h"

#include "engine/print/line_form.h"
#include "engine/suites/baseline.h"

#include <algorithm>
#include <utility>

namespace gramwright {

std::optional<EdgeId> Specimen::edge() const {
    return tree.nodes.empty() ? std::nullopt : std::optional(tree.nodes[node].edge);
}

Selection::Selection(Runner& runner) : m_runner(runner) {
    connect(&runner, &Runner::replaced, this, &Selection::noteNewRun);
}

void Selection::noteNewRun() {
    const RunRecord& run = m_runner.run();
    m_narrowed.clear();
    // After an edit, the user is still looking at the same reading of the same sentence.
    const bool isRepeat = std::exchange(m_input, run.request.input) == run.request.input;
    const std::uint64_t index = isRepeat ? m_current.result.value_or(0) : 0;
    if (m_sought && run.size() > 0) {
        findSought();
        return;
    }
    m_sought.reset();
    if (run.size() > 0) {
        chooseResult(index < run.size() ? index : 0);
        return;
    }
    m_current = {};
    emit treeChanged();
    emit changed();
}

void Selection::seek(std::string tree, std::vector<std::string> path) {
    m_sought = Sought{std::move(tree), std::move(path)};
}

void Selection::findSought() {
    const Sought sought = *std::exchange(m_sought, std::nullopt);
    const std::uint64_t count =
        std::min<std::uint64_t>(m_runner.run().size(), StoredParse::mostReadings);
    m_runner.ask(
        [sought, count](Session& session) {
            for (std::uint64_t index = count; index-- > 1;) {
                if (auto reading = session.reading(index);
                    reading && lineForm(reading->tree) == sought.tree)
                    return std::pair(index, std::move(reading));
            }
            return std::pair(std::uint64_t{0}, session.reading(0));
        },
        [this, sought](const std::pair<std::uint64_t, std::optional<Result>>& found) {
            show(found.second.value_or(Result()), found.first);
            emit pathWanted(sought.path);
        });
}

void Selection::chooseResult(std::uint64_t index) {
    const RunRecord& run = m_runner.run();
    if (run.request.command != Command::Parse) {
        show(*run.results.at(index), index);
        return;
    }
    m_runner.ask([index](Session& session) { return session.reading(index); },
                 [this, index](const std::optional<Result>& reading) {
                     if (reading)
                         show(*reading, index);
                 });
}

void Selection::show(const Result& result, std::uint64_t index) {
    const RunRecord& run = m_runner.run();
    const bool hasStructure = run.request.command != Command::Generate;
    const auto structure =
        hasStructure ? std::make_shared<const Structure>(result.structure) : nullptr;
    const QString title =
        run.request.command == Command::Parse ? tr("Reading %1 of “%2”") : tr("Result %1 for “%2”");
    m_current = {
        .run = run.number,
        .result = index,
        .title = title.arg(QString::number(index + 1), QString::fromStdString(run.request.input)),
        .tree = result.tree,
        .structure = structure,
        .rootStructure = structure,
        .source = result.tree.nodes.empty() ? result.source : result.tree.nodes[0].source};
    emit treeChanged();
    emit changed();
}

void Selection::chooseNode(std::size_t node) {
    emit sourceChosen(m_current.tree.nodes[node].source);
    fetchNode(m_current, node);
    if (!m_pinned)
        return;
    // The comparison follows to the same words in the pinned tree, where it has a node for them.
    const Tree::Node& chosen = m_current.tree.nodes[node];
    std::optional<std::size_t> counterpart;
    for (std::size_t index = 0; index < m_pinned->tree.nodes.size(); ++index) {
        const Tree::Node& other = m_pinned->tree.nodes[index];
        if (other.from == chosen.from && other.to == chosen.to &&
            (!counterpart || other.name == chosen.name))
            counterpart = index;
    }
    if (counterpart)
        fetchNode(*m_pinned, *counterpart);
}

void Selection::choosePinnedNode(std::size_t node) {
    emit sourceChosen(m_pinned->tree.nodes[node].source);
    fetchNode(*m_pinned, node);
}

void Selection::chooseEdge(EdgeId edge) {
    const std::vector<Tree::Node>& nodes = m_current.tree.nodes;
    if (const auto node = std::ranges::find(nodes, edge, &Tree::Node::edge);
        node != nodes.end() && m_current.result) {
        chooseNode(static_cast<std::size_t>(node - nodes.begin()));
        return;
    }
    m_runner.ask(
        [edge](Session& session) { return std::pair(session.tree(edge), session.category(edge)); },
        [this, edge](std::pair<std::optional<Tree>, std::optional<Structure>> found) {
            std::optional<Tree> tree = std::move(found.first);
            std::optional<Structure> category = std::move(found.second);
            if (!tree || !category)
                return;
            const auto structure = std::make_shared<const Structure>(std::move(*category));
            m_current = {.run = m_runner.run().number,
                         .title = tr("Edge %1").arg(edge),
                         .tree = std::move(*tree),
                         .structure = structure,
                         .rootStructure = structure};
            m_current.source = m_current.tree.nodes.front().source;
            emit treeChanged();
            emit changed();
            emit sourceChosen(m_current.source);
        });
}

void Selection::setInContext(bool inContext) {
    m_inContext = inContext;
    if (m_current.edge())
        fetchNode(m_current, m_current.node);
    if (m_pinned && m_pinned->edge())
        fetchNode(*m_pinned, m_pinned->node);
}

void Selection::fetchNode(Specimen& specimen, std::size_t node) {
    // By the time of the answer, either specimen may have been replaced.
    const auto receive =
        [this, isPinned = &specimen != &m_current, node,
         root = specimen.rootStructure](const std::shared_ptr<const Structure>& found) {
            Specimen& target = isPinned && m_pinned ? *m_pinned : m_current;
            if (target.rootStructure != root)
                return;
            target.node = node;
            target.source = target.tree.nodes[node].source;
            target.structure = found;
            emit changed();
        };
    if (node == 0 || specimen.run != m_runner.run().number) {
        receive(node == 0 ? specimen.rootStructure : nullptr);
        return;
    }
    m_runner.ask(
        [node, edge = specimen.tree.nodes[node].edge,
         reading = m_inContext ? specimen.result : std::nullopt](Session& session) {
            std::optional<Structure> found =
                reading ? session.categoryInReading(*reading, node) : session.category(edge);
            return found ? std::make_shared<const Structure>(std::move(*found)) : nullptr;
        },
        receive);
}

void Selection::setComparing(bool comparing) {
    m_pinned.reset();
    if (comparing && m_current.structure)
        m_pinned = m_current;
    emit treeChanged();
    emit changed();
    if (m_pinned && position() && count() > 1)
        step(true);
}

void Selection::narrowTo(std::vector<std::size_t> results) {
    m_narrowed = std::move(results);
    if (isNarrowed() && !position())
        chooseResult(m_narrowed.front());
    else
        emit changed();
}

std::uint64_t Selection::count() const {
    return isNarrowed() ? m_narrowed.size() : m_runner.run().size();
}

std::optional<std::uint64_t> Selection::position() const {
    if (!isNarrowed() || !m_current.result)
        return m_current.result;
    const auto found = std::ranges::find(m_narrowed, *m_current.result);
    if (found == m_narrowed.end())
        return std::nullopt;
    return static_cast<std::uint64_t>(found - m_narrowed.begin());
}

void Selection::step(bool forwards) {
    if (count() == 0)
        return;
    std::uint64_t next = 0;
    if (const auto now = position())
        next = forwards ? (*now + 1) % count() : (*now == 0 ? count() : *now) - 1;
    chooseResult(isNarrowed() ? m_narrowed[next] : next);
}

} // namespace gramwright
