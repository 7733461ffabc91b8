#pragma once

#include "widgets/controls/actions.h"

#include <QDockWidget>
#include <QMainWindow>

#include <vector>

namespace gramwright {

/// Puts panels around the editor, and remembers where the user has moved them.
class Docks : public QObject {
    Q_OBJECT

public:
    /// Raise this when a panel is added, and give that panel the new version.
    static constexpr int layoutVersion = 2;

    Docks(QMainWindow& window, QMenu& menu);

    /// Panels at the bottom share their place as tabs. The look is that of the command to show it.
    QDockWidget* add(QWidget* panel, Qt::DockWidgetArea area, const ActionLook& look,
                     int firstVersion = 1);
    /// To be called when all panels have been added.
    void restore();
    void store();

    /// Brings the dock that holds a widget to the front.
    static void bringForward(QWidget* panel);

private:
    struct Entry {
        QDockWidget* dock = nullptr;
        Qt::DockWidgetArea area = Qt::NoDockWidgetArea;
        int firstVersion = 1; ///< Of the layouts that know it.
    };

    void arrange();
    void restoreLayout(const QByteArray& layout);
    void setMovable(bool movable);
    void setMaximised(bool maximised);

    QMainWindow& m_window;
    QMenu& m_menu;
    std::vector<Entry> m_entries;
    QAction* m_maximise = nullptr;
    QByteArray m_unmaximised; ///< The layout to go back to; empty unless a panel is maximised.
};

} // namespace gramwright
