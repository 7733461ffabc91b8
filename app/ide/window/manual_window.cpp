#include "app/ide/window/manual_window.h"

#include "widgets/controls/actions.h"
#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"
#include "widgets/manual/manual_page.h"

#include <QDir>
#include <QLineEdit>
#include <QMenu>
#include <QScreen>
#include <QSplitter>
#include <QToolButton>

#include <algorithm>

namespace gramwright {
namespace {

constexpr int pageRole = Qt::UserRole;

QUrl urlOfPage(const QString& path) {
    return {"qrc:/manual/" + path};
}

QString markdownOf(const QString& path) {
    QFile file(":/manual/" + path);
    return file.open(QIODevice::ReadOnly) ? QString(file.readAll()) : QString();
}

} // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QWidget(parent, Qt::Window),
      m_contents(new ItemList({})),
      m_search(makeSearchField("manualSearch", tr("Find in this page"))),
      m_page(new ManualPage) {
    setWindowTitle(tr("Manual – Gramwright"));
    resize(QSize(1040, 660).boundedTo(screen()->availableSize()));
    m_contents->setObjectName("manualContents");
    m_contents->setAccessibleName(tr("Contents"));
    m_contents->setHeaderHidden(true);
    m_contents->setRootIsDecorated(true); // For the margin.
    m_contents->setModel(&m_pages);
    listPages();

    QAction* back =
        makeAction(m_page, {"manualBack", tr("Back"), {}, "previous"}, &ManualPage::backward);
    QAction* forward =
        makeAction(m_page, {"manualForward", tr("Forward"), {}, "next"}, &ManualPage::forward);
    addActions({makeAction(this, {"closeManual", tr("Close"), tr("Esc")}, &QWidget::close),
                makeAction(this, {"findInManual", tr("Find"), QKeySequence::Find},
                           [this] { m_search->setFocus(); })});
    stackIn(this, {makeStrip({makeButton(back, this), makeButton(forward, this), m_search}),
                   makeSplitter(Qt::Horizontal, {{m_contents, 2}, {m_page, 7}})});

    connect(m_page, &ManualPage::backwardAvailable, back, &QAction::setEnabled);
    connect(m_page, &ManualPage::forwardAvailable, forward, &QAction::setEnabled);
    connect(m_page, &ManualPage::sourceChanged, this, &ManualWindow::markPage);
    connect(m_search, &QLineEdit::returnPressed, this, &ManualWindow::findNext);
    connect(m_contents, &ItemList::chosen, this,
            [this](const QModelIndex& row) { m_page->setSource(row.data(pageRole).toUrl()); });
}

/// In the order of the README's table, which is its last word on each page.
void ManualWindow::listPages() {
    QStringList paths;
    for (const QString& name : QDir(":/manual/docs").entryList({"*.md"}))
        paths << "docs/" + name;
    const QString readme = markdownOf("README.md");
    std::ranges::stable_sort(paths, {}, [&](const QString& path) {
        return static_cast<std::size_t>(readme.lastIndexOf(path)); // One that it lacks goes last.
    });
    paths.prepend("README.md");
    for (const QString& path : std::as_const(paths)) {
        auto* row = new QStandardItem(markdownOf(path).section('\n', 0, 0).remove('#').trimmed());
        row->setData(urlOfPage(path), pageRole);
        row->setSizeHint({0, fontMetrics().height() + 8});
        m_pages.appendRow(row);
    }
}

void ManualWindow::showPage(const QString& path) {
    m_page->setSource(urlOfPage(path));
    m_page->setFocus();
    show();
    raise();
    activateWindow();
}

void ManualWindow::markPage(const QUrl& address) {
    const QUrl page = address.adjusted(QUrl::RemoveFragment);
    m_contents->setCurrentIndex(
        m_pages.match(m_pages.index(0, 0), pageRole, page, 1, Qt::MatchExactly).value(0));
}

void ManualWindow::findNext() {
    if (m_page->find(m_search->text()))
        return;
    const QTextCursor first = m_page->document()->find(m_search->text());
    if (!first.isNull())
        m_page->setTextCursor(first);
}

void addManualCommands(QWidget& window, QMenu& menu) {
    const auto offer = [&](const ActionLook& look, const QString& path) {
        menu.addAction(makeAction(&window, look, [&window, path] {
            auto* manual = window.findChild<ManualWindow*>();
            (manual != nullptr ? manual : new ManualWindow(&window))->showPage(path);
        }));
    };
    offer({"manual", ManualWindow::tr("&Manual"), ManualWindow::tr("F1")}, "docs/ide.md");
    offer({"debuggerManual", ManualWindow::tr("How to Find a &Fault")}, "docs/debugger.md");
    menu.addSeparator();
}

} // namespace gramwright
