#pragma once

#include "widgets/avm/clash_mark.h"
#include "widgets/avm/matrix_layout.h"
#include "widgets/picture/picture_view.h"

#include <memory>
#include <optional>
#include <vector>

namespace gramwright {

/// Shows a structure as a matrix that can be folded, searched and walked with the keyboard.
class MatrixView : public PictureView {
    Q_OBJECT

public:
    explicit MatrixView(QWidget* parent = nullptr);

    /// Null clears the view. What the user folded or unfolded stays so, path by path.
    /// Where it differs from a reference, that is marked.
    void setStructure(std::shared_ptr<const Structure> structure,
                      std::shared_ptr<const Structure> reference = nullptr);
    void setMarked(MarkedStructure marked);
    const std::shared_ptr<const Structure>& structure() const { return m_structure; }

    const MatrixOptions& options() const { return m_options; }
    void setOptions(const MatrixOptions& options);

    const Picture& picture() const override { return m_layout.picture; }
    Markup markup() const override;
    const MatrixOutline& outline() const { return m_outline; }
    const MatrixLayout& matrix() const { return m_layout; }

    void unfoldAll();
    /// Forgets the user's folds, and shows about a screenful from the root down.
    void foldToOverview();

    /// Marks the features and values that contain the text, and goes to the first.
    void search(const QString& text);
    void goToNextMatch();
    /// Unfolds along the features from the root, and goes as far as they lead.
    void goToPath(const std::vector<std::string>& features);
    /// As goToPath(), but what the user has folded stays so.
    void pointAt(const std::vector<std::string>& features);
    std::size_t matchCount() const { return m_matches.size(); }

    /// The item that the keyboard acts on, or null.
    const MatrixLayout::Item* currentItem() const;
    QString currentPath() const;
    void copyPath() const;
    /// The tag whose uses are lit, or 0.
    int litTag() const;

signals:
    void optionsChanged();
    void matchesChanged();

protected:
    void paintBehind(QPainter& painter, const QRectF& area) const override;
    void click(QPointF point) override;
    bool hover(std::optional<QPointF> point) override;
    QString toolTipAt(QPointF point) const override;
    void keyPressEvent(QKeyEvent* event) override;
    void fillMenu(QMenu& menu, std::optional<QPointF> point) override;

private:
    void rebuild();
    std::vector<Difference> differences() const;
    void layOutAgain();
    void paintDifference(QPainter& painter, const MatrixLayout::Item& item) const;
    void moveTo(std::size_t item);
    void goTo(Use use);
    void followTag(std::size_t item);
    void toggleFold(std::size_t item);
    void addFeatureActions(QMenu& menu, const QString& feature);
    QString differenceText(Structure::NodeId node) const;
    bool isOpen(const MatrixLayout::Item& item) const;

    std::shared_ptr<const Structure> m_structure;
    std::shared_ptr<const Structure> m_reference;
    std::vector<Structure::NodeId> m_clashes;
    MatrixOptions m_options;
    bool m_overview = true; ///< Whether a new structure starts folded to a screenful.
    MatrixOutline m_outline;
    MatrixLayout m_layout;
    std::optional<std::size_t> m_current;
    int m_hoveredTag = 0;
    QString m_searchText;
    std::vector<Use> m_matches;
    std::size_t m_nextMatch = 0;
};

} // namespace gramwright
