#pragma once

#include "app/ide/model/runner.h"

#include <memory>
#include <optional>
#include <vector>

namespace gramwright {

/// A result or an edge, and the node of its tree that is being looked at.
struct Specimen {
    std::uint64_t run = 0;
    std::optional<std::uint64_t> result; ///< Empty for an edge that was chosen in the chart.
    QString title;
    Tree tree; ///< Empty unless it comes from a parse.
    std::size_t node = 0;
    std::shared_ptr<const Structure> structure; ///< The node's. Null if nothing is selected.
    std::shared_ptr<const Structure> rootStructure;
    Location source;

    std::optional<EdgeId> edge() const;
};

/// The one selection that every view shows, and a pinned one to compare it with.
class Selection : public QObject {
    Q_OBJECT

public:
    explicit Selection(Runner& runner);

    const Specimen& current() const { return m_current; }
    const std::optional<Specimen>& pinned() const { return m_pinned; }

    void chooseResult(std::uint64_t index);
    /// When the next run has finished, chooses the reading that has a tree in line form, and asks
    /// the views to show a path in it.
    void seek(std::string tree, std::vector<std::string> path);
    void chooseNode(std::size_t node);
    void choosePinnedNode(std::size_t node);
    /// Stays in the selected tree if that has the edge.
    void chooseEdge(EdgeId edge);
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

    void pathWanted(const std::vector<std::string>& path);

private:
    struct Sought {
        std::string tree;
        std::vector<std::string> path;
    };

    void findSought();
    void noteNewRun();
    void show(const Result& result, std::uint64_t index);
    void fetchNode(Specimen& specimen, std::size_t node);

    Runner& m_runner;
    Specimen m_current;
    std::optional<Specimen> m_pinned;
    std::vector<std::size_t> m_narrowed;
    std::optional<Sought> m_sought;
    bool m_inContext = false;
    std::string m_input; ///< Of the run that the selection is in.
};

} // namespace gramwright
