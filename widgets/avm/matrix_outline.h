#pragma once

// A structure is a graph, and a matrix is a tree. The outline bridges the two: it gives each node
// one home, where its value is written out, and leaves a tag at its other uses. The home is the
// use nearest the root, which keeps a matrix narrow, and it does not move when something is
// folded. Tested in tests/widgets/matrix_test.cpp.

#include "engine/print/difference.h"
#include "engine/print/indented.h"
#include "engine/values/structure.h"
#include "widgets/avm/open_terms.h"

#include <QStringList>

#include <cstddef>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

namespace gramwright {

struct MatrixOptions {
    Hidden hidden;
    std::vector<std::string> leadingFeatures; ///< Shown in this order, before all others.
    bool hideUninformative = true;            ///< Leave out the values that say nothing.

    bool operator==(const MatrixOptions&) const = default;
};

/// One use of a node: an arc of its owner. With no owner, the arc counts through the roots and
/// then the arguments of the residue.
struct Use {
    static constexpr Structure::NodeId noOwner = ~Structure::NodeId{0};

    Structure::NodeId owner = noOwner;
    std::size_t arc = 0;

    bool operator==(const Use&) const = default;
};

/// A type, or the whole of a term. An untyped structure has none.
QString labelOf(const Structure& structure, Structure::NodeId node);

/// The texts before, between and after the arguments of a pending goal.
QStringList signsOf(const Structure::Pending& pending);

class MatrixOutline {
public:
    using NodeId = Structure::NodeId;
    /// Whether a node is folded, by a hash of its path, so that it carries over to other
    /// structures.
    using FoldChoices = std::unordered_map<std::size_t, bool>;

    /// How a value is drawn.
    enum class Shape : std::uint8_t { Matrix, List, OpenTerm, Text };

    /// A list as it is written: `<elements | rest>`.
    struct List {
        std::vector<Use> elements;
        std::optional<Use> rest; ///< Absent if the list plainly ends.
    };

    /// Nothing is folded at first. There is a difference for each node, or none at all.
    explicit MatrixOutline(std::shared_ptr<const Structure> structure, MatrixOptions options = {},
                           std::vector<Difference> differences = {});

    const Structure& structure() const { return *m_structure; }
    const MatrixOptions& options() const { return m_options; }

    NodeId target(Use use) const;
    Use home(NodeId node) const { return m_places[node].home; }
    bool isHome(Use use) const { return home(target(use)) == use; }
    Shape shape(NodeId node) const;
    /// Above 0 for a node that has several uses, not counting those under hidden features.
    int tag(NodeId node) const { return m_places[node].tag; }
    /// The features that are shown, the elements and the rest of a list, or a term's arguments.
    std::vector<Use> parts(NodeId node) const;
    List list(NodeId cell) const;
    /// For a use of an open term.
    TermSigns signs(Use use) const;
    /// The name written before a use; empty in a list, a term or the residue.
    QString name(Use use) const;
    /// Of an open term, only the name.
    QString label(NodeId node) const;
    /// Whether a matrix has a type, which is not hidden.
    bool showsType(NodeId node) const;
    /// The features that lead to a use, as in `synsem:loc:cat`.
    QString path(Use use) const;
    /// The use that features lead to from the first root, or the last one on the way that exists.
    Use follow(const std::vector<std::string>& features) const;
    /// The uses whose name or value contains the text, folded or not, in reading order.
    std::vector<Use> find(const QString& text) const;

    Difference difference(NodeId node) const;
    /// Whether a node differs, or has a difference that is not drawn apart.
    bool showsDifference(NodeId node) const;

    bool isFolded(NodeId node) const { return m_places[node].folded; }
    void setFolded(NodeId node, bool folded);
    /// Unfolds all that a use lies within.
    void reveal(Use use);
    /// Unfolds all that a use lies within, but for folds that were chosen, and is no choice itself.
    /// Returns the use, or the outermost fold that still hides it.
    Use peekAt(Use use);
    void unfoldAll();
    /// Unfolds from the roots down, for as long as the matrix stays within so many lines.
    void foldToFit(std::size_t lines);

    /// The folds made by setFolded() and reveal().
    const FoldChoices& choices() const { return m_choices; }
    void apply(FoldChoices choices);

private:
    struct Place {
        Use home;
        std::size_t pathHash = 0;
        int tag = 0;
        bool reached = false;
        bool folded = false;
    };

    bool isCell(NodeId node) const;
    void giveTags();
    void findHomes(std::size_t firstTop, std::size_t endTop);
    bool settle(Use use);
    std::vector<Use> features(NodeId node) const;

    std::shared_ptr<const Structure> m_structure;
    MatrixOptions m_options;
    std::vector<Difference> m_differences;
    std::vector<NodeId> m_tops; ///< The targets of the uses that have no owner.
    std::vector<bool> m_isOpenTerm;
    std::vector<Place> m_places;
    std::vector<NodeId> m_byDepth;
    FoldChoices m_choices;
};

} // namespace gramwright
