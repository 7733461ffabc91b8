#include "app/ide/frame/docks.h"

#include <QLabel>
#include <QMenu>
#include <QScreen>
#include <QSettings>
#include <QTabWidget>

#include <map>
#include <memory>

namespace gramwright {
namespace {

/// Panels on the left need a heading. The others have tabs that say what they are.
QWidget* makeFixedTitle(QDockWidget& dock, Qt::DockWidgetArea area) {
    if (area != Qt::LeftDockWidgetArea)
        return new QWidget(&dock);
    auto* title = new QLabel(dock.windowTitle(), &dock);
    title->setContentsMargins(8, 5, 8, 5);
    return title;
}

} // namespace

Docks::Docks(QMainWindow& window, QMenu& menu) : QObject(&window), m_window(window), m_menu(menu) {
    window.setDocumentMode(true);
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    window.setDockOptions(QMainWindow::AllowTabbedDocks | QMainWindow::AllowNestedDocks);
    // A tree over a matrix needs the window's whole height.
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
}

QDockWidget* Docks::add(QWidget* panel, Qt::DockWidgetArea area, const ActionLook& look,
                        int firstVersion) {
    auto* dock = new QDockWidget(QString(look.text).remove('&'), &m_window);
    dock->setObjectName(QString(look.name) + "Dock");
    dock->setWidget(panel);
    m_entries.push_back({dock, area, firstVersion});
    m_menu.addAction(makeAction(this, look, [panel] {
        bringForward(panel);
        panel->setFocus();
    }));
    return dock;
}

void Docks::restore() {
    QAction* movable =
        makeAction(this, {"movePanels", tr("Let Panels Be &Moved and Closed")}, &Docks::setMovable);
    movable->setCheckable(true);
    m_menu.addSeparator();
    m_maximise = makeAction(this, {"maximisePanel", tr("Ma&ximise Panel"), tr("F11")});
    m_maximise->setCheckable(true);
    connect(m_maximise, &QAction::toggled, this, &Docks::setMaximised);
    m_menu.addActions({m_maximise, movable});
    m_menu.addAction(makeAction(this, {"resetLayout", tr("&Reset Layout")}, &Docks::arrange));
    m_menu.addSeparator();

    const QSettings settings;
    constexpr QMargins frame(2, 30, 2, 6); // Its true size is not known until the window is shown.
    if (!m_window.restoreGeometry(settings.value("window/geometry").toByteArray()))
        m_window.resize(
            QSize(1366, 768).boundedTo(m_window.screen()->availableSize().shrunkBy(frame)));
    arrange();
    restoreLayout(settings.value("window/layout").toByteArray());
    setMovable(false);
}

/// A panel that is younger than the layout becomes a tab beside the one that was added before it.
void Docks::restoreLayout(const QByteArray& layout) {
    int version = layoutVersion;
    while (version > 0 && !m_window.restoreState(layout, version))
        --version;
    for (std::size_t index = 1; index < m_entries.size() && version > 0; ++index) {
        if (m_entries[index].firstVersion > version)
            m_window.tabifyDockWidget(m_entries[index - 1].dock, m_entries[index].dock);
    }
}

void Docks::store() {
    m_maximise->setChecked(false);
    QSettings settings;
    settings.setValue("window/geometry", m_window.saveGeometry());
    settings.setValue("window/layout", m_window.saveState(layoutVersion));
}

void Docks::bringForward(QWidget* panel) {
    for (QWidget* widget = panel; widget != nullptr; widget = widget->parentWidget()) {
        if (auto* dock = qobject_cast<QDockWidget*>(widget)) {
            dock->show();
            dock->raise();
        }
    }
}

void Docks::arrange() {
    m_maximise->setChecked(false);
    std::map<Qt::DockWidgetArea, QList<QDockWidget*>> placed;
    for (const auto& [dock, area, firstVersion] : m_entries) {
        dock->setFloating(false);
        m_window.addDockWidget(area, dock);
        if (area == Qt::BottomDockWidgetArea && !placed[area].isEmpty())
            m_window.tabifyDockWidget(placed[area].back(), dock);
        dock->show();
        placed[area] << dock;
    }

    const auto share = [&](Qt::DockWidgetArea area, Qt::Orientation direction, int percent) {
        const int whole = direction == Qt::Horizontal ? m_window.width() : m_window.height();
        m_window.resizeDocks({placed[area].front()}, {whole * percent / 100}, direction);
    };
    share(Qt::LeftDockWidgetArea, Qt::Horizontal, 14);
    share(Qt::LeftDockWidgetArea, Qt::Vertical, 16);
    share(Qt::RightDockWidgetArea, Qt::Horizontal, 38);
    share(Qt::BottomDockWidgetArea, Qt::Vertical, 31);
    placed[Qt::BottomDockWidgetArea].front()->raise();
}

/// Gives the whole window to the panel that has the keyboard, or else to the results.
void Docks::setMaximised(bool maximised) {
    QWidget* focused = m_window.focusWidget();
    QWidget* editor = m_window.centralWidget();
    if (!maximised) {
        editor->show();
        m_window.restoreState(std::exchange(m_unmaximised, {}), layoutVersion);
        return;
    }
    m_unmaximised = m_window.saveState(layoutVersion);
    QWidget* kept = editor->isAncestorOf(focused) ? editor : m_entries.front().dock;
    for (const Entry& entry : m_entries) {
        if (entry.dock->isAncestorOf(focused))
            kept = entry.dock;
    }
    editor->setVisible(kept == editor);
    for (const Entry& entry : m_entries)
        entry.dock->setVisible(entry.dock == kept);
}

void Docks::setMovable(bool movable) {
    for (const auto& [dock, area, firstVersion] : m_entries) {
        const std::unique_ptr<QWidget> oldTitle(dock->titleBarWidget());
        const bool isFixed = !movable && !dock->isFloating();
        dock->setTitleBarWidget(isFixed ? makeFixedTitle(*dock, area) : nullptr);
    }
}

} // namespace gramwright
