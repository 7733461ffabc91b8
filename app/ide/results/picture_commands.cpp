#include "app/ide/results/picture_commands.h"

#include "app/ide/frame/dialogs.h"
#include "widgets/editor/grammar_editor.h"
#include "widgets/picture/picture_export.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QSettings>

namespace gramwright {
namespace {

constexpr auto folderKey = "export/folder";

bool showsPicture(const PictureView* view) {
    return view != nullptr && !view->viewport()->visibleRegion().isEmpty() &&
           !view->picture().isEmpty();
}

} // namespace

PictureCommands::PictureCommands(QWidget& window)
    : QObject(&window),
      m_window(window),
      m_export(makeCommand({"export", tr("E&xport Picture…"), tr("Ctrl+Shift+E"), "export"},
                           [this](const PictureView& view) { askToExport(view); })) {
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* focused) {
        if (auto* view = qobject_cast<PictureView*>(focused); view && view->window() == &m_window)
            m_lastFocused = view;
    });
}

QAction* PictureCommands::makeCommand(const ActionLook& look,
                                      const std::function<void(PictureView&)>& command) {
    return makeAction(this, look, [this, command] {
        if (PictureView* view = target())
            command(*view);
        else
            showError(&m_window, tr("There is no picture yet. Parse a sentence first."));
    });
}

void PictureCommands::offerIn(const Menus& menus) {
    QAction* copy = makeCommand({"copyPicture", tr("Copy P&icture"), tr("Ctrl+Shift+C")},
                                [](const PictureView& view) { copyToClipboard(view.picture()); });
    QAction* copyMarkup = makeCommand(
        {"copyMarkup", tr("Copy as La&TeX or DOT"), tr("Ctrl+Shift+X")},
        [this](const PictureView& view) {
            if (const Markup markup = view.markup(); !markup.text.isEmpty())
                QApplication::clipboard()->setText(markup.text);
            else
                showError(&m_window, tr("This picture can only be copied as a picture."));
        });
    QAction* fit = makeCommand({"zoomToFit", tr("Zoom to F&it"), tr("Ctrl+9"), "fit"},
                               &PictureView::showWhole);
    QAction* zoomIn = makeAction(this, {"zoomIn", tr("&Zoom In")}, [this] { zoom(+1); });
    zoomIn->setShortcuts({tr("Ctrl++"), tr("Ctrl+=")});

    menus.file->addAction(m_export);
    menus.results->addActions({m_export, copy, copyMarkup});
    menus.view->addActions(
        {zoomIn,
         makeAction(this, {"zoomOut", tr("Zoom &Out"), QKeySequence::ZoomOut},
                    [this] { zoom(-1); }),
         makeAction(this, {"actualSize", tr("&Actual Size"), tr("Ctrl+0")}, [this] { zoom(0); }),
         fit});
    menus.view->addSeparator();
    for (PictureView* view : m_window.findChildren<PictureView*>())
        view->addActions({fit, copy, copyMarkup, m_export});
}

/// Failing the one that had the keyboard last, the highest one on the screen, furthest right.
PictureView* PictureCommands::target() const {
    if (showsPicture(m_lastFocused))
        return m_lastFocused;
    QList<PictureView*> views = m_window.findChildren<PictureView*>();
    views.removeIf(std::not_fn(showsPicture));
    const auto first = std::ranges::min_element(views, {}, [](const PictureView* view) {
        const QPoint corner = view->mapToGlobal(QPoint());
        return std::pair(corner.y(), -corner.x());
    });
    return first == views.end() ? nullptr : *first;
}

void PictureCommands::askToExport(const PictureView& view) {
    const Markup markup = view.markup();
    QStringList filters{"SVG (*.svg)", "PDF (*.pdf)", "PNG (*.png)"};
    if (!markup.language.isEmpty())
        filters << markup.language + " (*." + markup.suffix + ')';
    const QDir folder(QSettings().value(folderKey, QDir::homePath()).toString());
    const FileQuestion question{tr("Export %1").arg(view.accessibleName()),
                                folder.filePath(view.accessibleName().toLower()), filters};
    askWhereToSave(
        &m_window, question, [this, picture = view.picture(), markup](const QString& path) {
            QSettings().setValue(folderKey, QFileInfo(path).path());
            reportingFileErrors(&m_window, [&] { exportPicture(picture, markup, path); });
        });
}

/// Zooms the editor instead while that has the keyboard. A direction of 0 is for the actual size.
void PictureCommands::zoom(int direction) {
    if (auto* editor = qobject_cast<GrammarEditor*>(m_window.focusWidget())) {
        direction == 0 ? editor->zoomTo(0) : editor->zoomIn(direction);
    } else if (PictureView* view = target()) {
        if (direction == 0)
            view->setZoom(1);
        else
            direction > 0 ? view->zoomIn() : view->zoomOut();
    }
}

} // namespace gramwright
