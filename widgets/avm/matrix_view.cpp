#include "widgets/avm/matrix_view.h"

#include "widgets/avm/matrix_latex.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMenu>

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

constexpr std::size_t overviewLines = 24;
constexpr double bracketWidth = 7;

/// The inside of an open matrix is for dragging: only its name, type and brackets fold it.
bool isOnFoldControl(const MatrixLayout::Item& item, QPointF point) {
    return item.name.contains(point) || item.label.contains(point) ||
           !item.value.adjusted(bracketWidth, 0, -bracketWidth, 0).contains(point);
}

QString wordsFor(const Structure& structure, Structure::NodeId node) {
    if (QString label = labelOf(structure, node); !label.isEmpty())
        return label;
    return structure[node].arcs.empty() ? MatrixView::tr("no information here")
                                        : MatrixView::tr("features here");
}

} // namespace

MatrixView::MatrixView(QWidget* parent)
    : PictureView(Qt::AlignLeft | Qt::AlignTop, parent),
      m_outline(std::make_shared<const Structure>()) {
    setAccessibleName(tr("Matrix"));
}

void MatrixView::setStructure(std::shared_ptr<const Structure> structure,
                              std::shared_ptr<const Structure> reference) {
    if (structure == m_structure && reference == m_reference)
        return;
    m_structure = std::move(structure);
    m_reference = std::move(reference);
    m_clashes.clear();
    rebuild();
}

void MatrixView::setMarked(MarkedStructure marked) {
    m_structure = std::make_shared<const Structure>(std::move(marked.structure));
    m_reference = nullptr;
    m_clashes = std::move(marked.clashes);
    rebuild();
    if (!m_clashes.empty())
        goTo(m_outline.home(m_clashes.front()));
}

std::vector<Difference> MatrixView::differences() const {
    if (m_structure && m_reference)
        return compare(*m_structure, *m_reference);
    return m_clashes.empty() ? std::vector<Difference>() : markClashes(*m_structure, m_clashes);
}

void MatrixView::setOptions(const MatrixOptions& options) {
    if (options == m_options)
        return;
    m_options = options;
    rebuild();
    emit optionsChanged();
}

void MatrixView::rebuild() {
    MatrixOutline::FoldChoices choices = m_outline.choices();
    m_outline = MatrixOutline(m_structure ? m_structure : std::make_shared<const Structure>(),
                              m_options, differences());
    if (m_overview)
        m_outline.foldToFit(overviewLines);
    m_outline.apply(std::move(choices));

    m_current.reset();
    m_hoveredTag = 0;
    m_matches = m_outline.find(m_searchText);
    m_nextMatch = 0;
    layOutAgain();
    emit matchesChanged();
}

void MatrixView::layOutAgain() {
    const MatrixLayout::Item* current = currentItem();
    const std::optional<Use> use = current != nullptr ? std::optional(current->use) : std::nullopt;
    m_layout = m_structure ? layOut(m_outline) : MatrixLayout();
    m_current = use ? m_layout.itemFor(*use) : std::nullopt;
    refresh();
}

Markup MatrixView::markup() const {
    return toLatex(m_outline);
}

void MatrixView::unfoldAll() {
    m_overview = false;
    m_outline.unfoldAll();
    layOutAgain();
}

void MatrixView::foldToOverview() {
    m_overview = true;
    m_outline.foldToFit(overviewLines);
    layOutAgain();
}

void MatrixView::search(const QString& text) {
    m_searchText = text;
    m_matches = m_outline.find(text);
    m_nextMatch = 0;
    goToNextMatch();
    viewport()->update();
    emit matchesChanged();
}

void MatrixView::goToNextMatch() {
    if (!m_matches.empty())
        goTo(m_matches[m_nextMatch++ % m_matches.size()]);
}

void MatrixView::goToPath(const std::vector<std::string>& features) {
    if (m_structure && !m_structure->roots.empty())
        goTo(m_outline.follow(features));
}

void MatrixView::pointAt(const std::vector<std::string>& features) {
    if (!m_structure || m_structure->roots.empty())
        return;
    const Use use = m_outline.peekAt(m_outline.follow(features));
    layOutAgain();
    if (const auto item = m_layout.itemFor(use))
        moveTo(*item);
}

const MatrixLayout::Item* MatrixView::currentItem() const {
    return m_current ? &m_layout.items[*m_current] : nullptr;
}

QString MatrixView::currentPath() const {
    const MatrixLayout::Item* item = currentItem();
    return item != nullptr ? m_outline.path(item->use) : QString();
}

void MatrixView::copyPath() const {
    if (const QString path = currentPath(); !path.isEmpty())
        QGuiApplication::clipboard()->setText(path);
}

int MatrixView::litTag() const {
    const MatrixLayout::Item* item = currentItem();
    return m_hoveredTag != 0 || item == nullptr ? m_hoveredTag : m_outline.tag(item->node);
}

void MatrixView::moveTo(std::size_t item) {
    m_current = item;
    ensureVisible(m_layout.items[item].handle());
    viewport()->update();
}

void MatrixView::goTo(Use use) {
    if (!m_layout.itemFor(use)) {
        m_outline.reveal(use);
        layOutAgain();
    }
    if (const auto item = m_layout.itemFor(use)) {
        ensureVisible(m_layout.items[*item].value);
        moveTo(*item);
    }
}

/// From a bare tag to its value, and from the value to the tag's next use.
void MatrixView::followTag(std::size_t item) {
    const Structure::NodeId node = m_layout.items[item].node;
    if (!m_outline.isHome(m_layout.items[item].use)) {
        goTo(m_outline.home(node));
        return;
    }
    const std::size_t count = m_layout.items.size();
    for (std::size_t step = 1; step <= count; ++step) {
        if (const std::size_t next = (item + step) % count; m_layout.items[next].node == node) {
            moveTo(next);
            return;
        }
    }
}

void MatrixView::toggleFold(std::size_t item) {
    if (!m_layout.items[item].foldable)
        return;
    const Structure::NodeId node = m_layout.items[item].node;
    const QPointF onScreen = toViewport(m_layout.items[item].handle().topLeft());
    m_outline.setFolded(node, !m_outline.isFolded(node));
    layOutAgain();
    // Items before this one are unchanged, so it has kept its number.
    pin(m_layout.items[item].handle().topLeft(), onScreen);
}

bool MatrixView::isOpen(const MatrixLayout::Item& item) const {
    return item.foldable && !m_outline.isFolded(item.node);
}

/// Of an open matrix only the type is marked, and of an open list the brackets, so that the marks
/// within them can be seen.
void MatrixView::paintDifference(QPainter& painter, const MatrixLayout::Item& item) const {
    const Ink ink = m_clashes.empty() ? Ink::Change : Ink::Clash;
    paintWash(painter, item.tag, ink);
    if (!isOpen(item)) {
        paintWash(painter, item.value, ink);
    } else if (!item.label.isEmpty()) {
        paintWash(painter, item.label, ink);
    } else {
        const double inside = item.value.width() - bracketWidth;
        paintWash(painter, item.value.adjusted(0, 0, -inside, 0), ink);
        paintWash(painter, item.value.adjusted(inside, 0, 0, 0), ink);
    }
}

void MatrixView::paintBehind(QPainter& painter, const QRectF& area) const {
    const int lit = litTag();
    const auto matches = [this](const QString& text) {
        return !m_searchText.isEmpty() && text.contains(m_searchText, Qt::CaseInsensitive);
    };
    for (const MatrixLayout::Item& item : m_layout.items) {
        if (!(item.name | item.tag | item.value).intersects(area))
            continue;
        if (lit != 0 && m_outline.tag(item.node) == lit) {
            paintWash(painter, item.value & area, Ink::WarningWash);
            paintWash(painter, item.tag, Ink::Match);
        }
        if (m_outline.showsDifference(item.node))
            paintDifference(painter, item);
        if (m_matches.empty())
            continue;
        if (matches(m_outline.name(item.use)))
            paintWash(painter, item.name, Ink::Match);
        if (!item.label.isEmpty() && matches(m_outline.label(item.node)))
            paintWash(painter, item.label, Ink::Match);
    }
    // A value that is its own handle keeps the mark of its difference.
    if (const MatrixLayout::Item* item = currentItem();
        item != nullptr && (!item->name.isEmpty() || !m_outline.showsDifference(item->node)))
        paintWash(painter, item->handle() & area, Ink::Selection);
}

void MatrixView::click(QPointF point) {
    m_current = m_layout.itemAt(point);
    viewport()->update();
    if (!m_current)
        return;
    const std::size_t index = *m_current;
    const MatrixLayout::Item& item = m_layout.items[index];
    if (item.tag.contains(point))
        followTag(index);
    else if (!isOpen(item) || isOnFoldControl(item, point))
        toggleFold(index);
}

bool MatrixView::hover(std::optional<QPointF> point) {
    int tag = 0;
    bool folds = false;
    if (const auto index = point ? m_layout.itemAt(*point) : std::nullopt; index && point) {
        const MatrixLayout::Item& item = m_layout.items[*index];
        tag = item.tag.contains(*point) ? m_outline.tag(item.node) : 0;
        folds = item.foldable && (!isOpen(item) || isOnFoldControl(item, *point));
    }
    if (std::exchange(m_hoveredTag, tag) != tag)
        viewport()->update();
    return tag != 0 || folds;
}

QString MatrixView::differenceText(Structure::NodeId node) const {
    const Difference difference = m_outline.difference(node);
    switch (difference.kind) {
    case Difference::Kind::Value:
        return tr("The other structure has %1")
            .arg(wordsFor(*m_reference, *difference.counterpart));
    case Difference::Kind::Sharing:
        return tr("The other structure shares this value differently");
    case Difference::Kind::Added:
        return tr("The other structure lacks this");
    case Difference::Kind::Clash:
        return tr("These two values do not unify");
    case Difference::Kind::None:
        break;
    }
    if (!difference.below)
        return {};
    return m_clashes.empty() ? tr("Something inside differs") : tr("Something inside clashes");
}

QString MatrixView::toolTipAt(QPointF point) const {
    constexpr qsizetype longest = 160;
    const auto index = m_layout.itemAt(point);
    if (!index)
        return {};
    const MatrixLayout::Item& item = m_layout.items[*index];
    const auto pathTo = [this](Use use) {
        const QString path = m_outline.path(use);
        return path.size() > longest ? "…" + path.right(longest) : path;
    };
    if (!item.value.isEmpty())
        return (pathTo(item.use) + '\n' + differenceText(item.node)).trimmed();
    const QString home = pathTo(m_outline.home(item.node));
    const bool isNamed =
        m_outline.shape(item.node) == MatrixOutline::Shape::Text || m_outline.showsType(item.node);
    return tr("%1\nis the %2 at %3")
        .arg(pathTo(item.use), isNamed ? m_outline.label(item.node) : tr("value"),
             home.isEmpty() ? tr("the root") : home);
}

void MatrixView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copyPath();
        return;
    }
    if (m_layout.items.empty()) {
        PictureView::keyPressEvent(event);
        return;
    }

    const std::size_t index = m_current.value_or(0);
    const std::size_t last = m_layout.items.size() - 1;
    const std::size_t next = m_current ? std::min(index + 1, last) : 0;
    const MatrixLayout::Item& item = m_layout.items[index];
    switch (event->key()) {
    case Qt::Key_Up:
        return moveTo(std::max<std::size_t>(index, 1) - 1);
    case Qt::Key_Down:
        return moveTo(next);
    case Qt::Key_Home:
        return moveTo(0);
    case Qt::Key_End:
        return moveTo(last);
    case Qt::Key_Left:
        return isOpen(item) ? toggleFold(index) : moveTo(item.parent.value_or(index));
    case Qt::Key_Right:
        return item.foldable && !isOpen(item) ? toggleFold(index) : moveTo(next);
    case Qt::Key_Space:
        return toggleFold(index);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        return item.tag.isEmpty() ? toggleFold(index) : followTag(index);
    default:
        return PictureView::keyPressEvent(event);
    }
}

void MatrixView::addFeatureActions(QMenu& menu, const QString& feature) {
    const QString shown = capitals(feature).replace('&', "&&");
    const std::string name = feature.toStdString();
    menu.addAction(tr("&Hide %1 Everywhere").arg(shown), this, [this, name] {
        MatrixOptions changed = m_options;
        changed.hidden.features.insert(name);
        setOptions(changed);
    });
    menu.addAction(tr("Put %1 &First Everywhere").arg(shown), this, [this, name] {
        MatrixOptions changed = m_options;
        std::erase(changed.leadingFeatures, name);
        changed.leadingFeatures.insert(changed.leadingFeatures.begin(), name);
        setOptions(changed);
    });
}

void MatrixView::fillMenu(QMenu& menu, std::optional<QPointF> point) {
    if (point)
        m_current = m_layout.itemAt(*point);
    viewport()->update();

    const MatrixLayout::Item* item = currentItem();
    if (item == nullptr || item->use.owner == Use::noOwner)
        return;
    menu.addAction(tr("Copy &Path"), this, &MatrixView::copyPath);
    if (const QString feature = m_outline.name(item->use); !feature.isEmpty())
        addFeatureActions(menu, feature);
}

} // namespace gramwright
