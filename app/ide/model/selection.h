#pragma once

#include "app/ide/model/debug_session.h"
#include "app/ide/model/runner.h"

#include <memory>
#include <optional>
#include <vector>

namespace gramwright {

/// A result, an edge, a step or a fault, and the node of its tree that is being looked at.
struct SelectedItem {
    std::uint64_t run = 0; ///< Its number, or the numbering of the debugged one.
    bool isDebugged = false;
    std::optional<std::uint64_t> result; ///< Empty for an edge that was chosen in the chart.
    QString title;
    Tree tree; ///< Empty unless it comes from a parse.
    std::size_t node = 0;
    std::shared_ptr<const Structure> structure; ///< The node's. Null if nothing is selected.
    std::shared_ptr<const Structure> rootStructure;
    Location source;

    // For a step or a fault.
    std::shared_ptr<const Structure> before; ///< What differs from this is marked.
    std::vector<Structure::NodeId> clashes;
    std::vector<std::string> focus; ///< The path to the value that is being worked on.

    std::optional<EdgeId> edge() const;
};

/// The one selection that every view shows, and a pinned one to compare it with. While a run is
/// being debugged, results and edges are that run's.
class Selection : public QObject {
    Q_OBJECT

public:
    Selection(Runner& runner, DebugSession& debugging);

    const SelectedItem& current() const { return m_current; }
    const std::optional<SelectedItem>& pinned() const { return m_pinned; }
    /// Whether nothing is selected, and the debugger has no claim to the views.
    bool isBlank() const { return !m_current.structure && !m_debugging.isActive(); }
    /// Whether its edges are those of the present chart.
    bool isLive(const SelectedItem& item) const;
    /// Of the sentence that the selection is in.
    const std::vector<std::string>& words() const;
    /// How the runner's session knows the selected structure, if it does.
    std::optional<ValuePlace> valuePlace() const;

    void chooseResult(std::uint64_t index);
    /// When the next run has finished, chooses the reading that has a tree in line form, and asks
    /// the views to show a path in it.
    void seek(std::string tree, std::vector<std::string> path);
    void chooseNode(std::size_t node);
    void choosePinnedNode(std::size_t node);
    /// Stays in the selected tree if that has the edge.
    void chooseEdge(EdgeId edge);
    /// One that belongs to no result.
    void chooseStructure(Structure structure, const QString& title);
    void chooseFault(const Explanation& fault, const QString& title);
    /// Whether a node shows all that the rest of its reading has added to it, or is as it was
    /// built.
    void setInContext(bool inContext);

    /// Pins what is selected and moves on to another result, if there is one; or ends that.
    void setComparing(bool comparing);

    /// Limits stepping to these results, until the next run. None lifts the limit.
    void narrowTo(std::vector<std::size_t> results);
    bool isNarrowed() const { return !m_narrowed.empty(); }
    /// How many results can be stepped through, and which of them is selected.
    std::uint64_t count() const;
    std::optional<std::uint64_t> position() const;
    /// Forwards or backwards by one, and round at the ends.
    void step(bool forwards);

signals:
    /// Another result or edge is selected or pinned. changed() follows.
    void treeChanged();
    void changed();
    /// The user has chosen something that this rule or entry made.
    void sourceChosen(const gramwright::Location& location);
    /// The selection is now a structure that has no tree to be seen in.
    void structureChosen();
    void pathWanted(const std::vector<std::string>& path);

private:
    struct Sought {
        std::string tree;
        std::vector<std::string> path;
    };

    /// Asks the debugger or the session, whichever has the present chart.
    template <typename Question, typename Receiver>
    void ask(Question question, Receiver receiver);

    SelectedItem blank(const QString& title) const;
    void select(SelectedItem item);
    void findSought();
    void noteNewRun();
    void noteStop();
    void show(const Result& result, std::uint64_t index);
    void fetchNode(SelectedItem& item, std::size_t node);

    Runner& m_runner;
    DebugSession& m_debugging;
    SelectedItem m_current;
    std::optional<SelectedItem> m_pinned;
    std::vector<std::size_t> m_narrowed;
    std::optional<Sought> m_sought;
    bool m_inContext = false;
    std::string m_input; ///< Of the run that the selection is in.
};

} // namespace gramwright
