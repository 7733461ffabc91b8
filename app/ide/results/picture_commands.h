#pragma once

#include "app/ide/frame/menus.h"
#include "widgets/controls/actions.h"
#include "widgets/picture/picture_view.h"

#include <QPointer>

namespace gramwright {

/// Export, copy and zoom, for whichever of a window's pictures the user turned to last.
class PictureCommands : public QObject {
    Q_OBJECT

public:
    explicit PictureCommands(QWidget& window);

    QAction* exportAction() const { return m_export; }
    /// To be called when the window has all its views, whose context menus get the commands too.
    void offerIn(const Menus& menus);

private:
    PictureView* target() const;
    QAction* makeCommand(const ActionLook& look, const std::function<void(PictureView&)>& command);
    void askToExport(const PictureView& view);
    void zoom(int direction);

    QWidget& m_window;
    QPointer<PictureView> m_lastFocused;
    QAction* m_export;
};

} // namespace gramwright
