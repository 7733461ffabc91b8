#include "app/ide/model/selection.h"

#include "engine/print/line_form.h"
#include "engine/workbench/suite_run.h"
#include "widgets/avm/clash_mark.h"

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

void setStructure(SelectedItem& item, MarkedStructure shown) {
    if (!shown.structure.roots.empty())
        item.structure = std::make_shared<const Structure>(std::move(shown.structure));
    item.rootStructure = item.structure;
    item.clashes = std::move(shown.clashes);
}

} // namespace

std::optional<EdgeId> SelectedItem::edge() const {
    return tree.nodes.empty() ? std::nullopt : std::optional(tree.nodes[node].edge);
}

Selection::Selection(Runner& runner, DebugSession& debugging)
    : m_runner(runner), m_debugging(debugging) {
    connect(&runner, &Runner::replaced, this, &Selection::noteNewRun);
    connect(&debugging, &DebugSession::stopped, this, &Selection::noteStop);
}

template <typename Question, typename Receiver>
void Selection::ask(Question question, Receiver receiver) {
    if (m_debugging.isActive())
        m_debugging.ask([question](DebugRun& run) { return question(run.debugger()); }, receiver);
    else
        m_runner.ask(question, receiver);
}

SelectedItem Selection::blank(const QString& title) const {
    return {.run = m_debugging.isActive() ? m_debugging.numbering() : m_runner.run().number,
            .isDebugged = m_debugging.isActive(),
            .title = title};
}

bool Selection::isLive(const SelectedItem& item) const {
    const SelectedItem fresh = blank({});
    return item.run == fresh.run && item.isDebugged == fresh.isDebugged;
}

const std::vector<std::string>& Selection::words() const {
    return m_debugging.lastStop() ? m_debugging.lastStop()->words : m_runner.run().answer.words;
}

std::optional<ValuePlace> Selection::valuePlace() const {
    if (m_current.isDebugged || !m_current.structure)
        return std::nullopt;
    if (m_current.result && (m_current.node == 0 || m_inContext))
        return ValuePlace{.result = *m_current.result, .node = m_current.node};
    return m_current.edge() ? std::optional(ValuePlace{.edge = m_current.edge()}) : std::nullopt;
}

void Selection::select(SelectedItem item) {
    m_current = std::move(item);
    emit treeChanged();
    emit changed();
}

void Selection::noteStop() {
    const std::shared_ptr<const DebugStop>& stop = m_debugging.lastStop();
    m_narrowed.clear();
    if (!stop) {
        select({});
        return noteNewRun();
    }
    if (!stop->step)
        return stop->results.empty() ? select({}) : chooseResult(0);

    const StepState& step = *stop->step;
    SelectedItem item = blank(tr("The current structure"));
    item.tree = stop->tree;
    item.source = step.event.location;
    item.focus = step.focus;
    if (step.before)
        item.before = {stop, &*step.before};
    if (const auto& clash = step.clash; clash && clash->root) {
        setStructure(item, withClash(step.structure, *clash->root, clash->path, clash->first,
                                     clash->second));
    } else {
        setStructure(item, {step.structure});
    }
    select(std::move(item));
}

void Selection::chooseStructure(Structure structure, const QString& title) {
    SelectedItem item = blank(title);
    setStructure(item, {std::move(structure)});
    select(std::move(item));
    emit structureChosen();
}

void Selection::chooseFault(const Explanation& fault, const QString& title) {
    if (!fault.structure)
        return;
    SelectedItem item = blank(title);
    item.source = fault.location;
    setStructure(item, fault.sides.size() == 2
                           ? withClash(*fault.structure, 0, fault.path, fault.sides[0].value,
                                       fault.sides[1].value)
                           : MarkedStructure{*fault.structure});
    select(std::move(item));
    emit structureChosen();
}

void Selection::noteNewRun() {
    if (m_debugging.isActive())
        return;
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
    select({});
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
    if (const auto& stop = m_debugging.lastStop()) {
        show(stop->results.at(index), index);
        return;
    }
    if (run.request.command != Command::Parse) {
        show(*run.results.at(index), index);
        return;
    }
    m_runner.ask([index](Session& session) { return session.reading(index); },
                 [this, index](const std::optional<Result>& reading) {
                     if (reading && !m_debugging.isActive())
                         show(*reading, index);
                 });
}

void Selection::show(const Result& result, std::uint64_t index) {
    const Request& request =
        m_debugging.isActive() ? m_debugging.request() : m_runner.run().request;
    const QString title =
        request.command == Command::Parse ? tr("Reading %1 of “%2”") : tr("Result %1 for “%2”");
    SelectedItem item =
        blank(title.arg(QString::number(index + 1), QString::fromStdString(request.input)));
    item.result = index;
    item.tree = result.tree;
    item.source = result.tree.nodes.empty() ? result.source : result.tree.nodes[0].source;
    if (request.command != Command::Generate)
        item.structure = std::make_shared<const Structure>(result.structure);
    item.rootStructure = item.structure;
    select(std::move(item));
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
    ask([edge](auto& chart) { return std::pair(chart.tree(edge), chart.category(edge)); },
        [this, edge](std::pair<std::optional<Tree>, std::optional<Structure>> found) {
            if (!found.first || !found.second)
                return;
            SelectedItem item = blank(tr("Edge %1").arg(edge));
            item.tree = std::move(*found.first);
            item.source = item.tree.nodes.front().source;
            setStructure(item, {std::move(*found.second)});
            select(std::move(item));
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

void Selection::fetchNode(SelectedItem& item, std::size_t node) {
    // By the time of the answer, either item may have been replaced.
    const auto receive = [this, isPinned = &item != &m_current, node, root = item.rootStructure](
                             const std::shared_ptr<const Structure>& found) {
        SelectedItem& target = isPinned && m_pinned ? *m_pinned : m_current;
        if (target.rootStructure != root)
            return;
        target.node = node;
        target.source = target.tree.nodes[node].source;
        target.structure = found;
        emit changed();
    };
    if (node == 0 || !isLive(item)) {
        receive(node == 0 ? item.rootStructure : nullptr);
        return;
    }
    const auto shared = [](std::optional<Structure> found) {
        return found ? std::make_shared<const Structure>(std::move(*found)) : nullptr;
    };
    if (m_inContext && item.result && !item.isDebugged) {
        m_runner.ask(
            [shared, node, reading = *item.result](Session& session) {
                return shared(session.categoryInReading(reading, node));
            },
            receive);
        return;
    }
    ask([shared,
         edge = item.tree.nodes[node].edge](auto& chart) { return shared(chart.category(edge)); },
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
    if (m_debugging.isActive())
        return;
    m_narrowed = std::move(results);
    if (isNarrowed() && !position())
        chooseResult(m_narrowed.front());
    else
        emit changed();
}

std::uint64_t Selection::count() const {
    if (m_debugging.isActive())
        return m_debugging.lastStop() ? m_debugging.lastStop()->results.size() : 0;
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
