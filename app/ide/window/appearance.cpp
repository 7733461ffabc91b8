#include "app/ide/window/appearance.h"

#include "widgets/controls/actions.h"
#include "widgets/style/flat_style.h"
#include "widgets/style/icons.h"

#include <QApplication>
#include <QMessageBox>
#include <QSettings>

namespace gramwright {
namespace {

constexpr auto darkKey = "window/dark";

bool isDark() {
    return themeOf(QApplication::palette()) == Theme::Dark;
}

void showAbout(QWidget& window) {
    auto* box = new QMessageBox(&window);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle(QObject::tr("About Gramwright"));
    box->setIconPixmap(themedIcon("gramwright").pixmap(64));
    box->setText(QObject::tr("<h3>Gramwright %1</h3>"
                             "<p>Write, run and draw unification grammars.</p>"
                             "<p>Free software under the GNU General Public License, version 3. "
                             "Built with Qt and QScintilla; graphs are laid out by Graphviz.</p>")
                     .arg(QApplication::applicationVersion()));
    box->open();
}

} // namespace

void setUpAppearance() {
    QApplication::setWindowIcon(themedIcon("gramwright"));
    applyTheme(QSettings().value(darkKey, isDark()).toBool() ? Theme::Dark : Theme::Light);
}

void addAppearanceCommands(QWidget& window, const Menus& menus) {
    QAction* dark = makeAction(&window, {"darkTheme", QObject::tr("&Dark Theme")}, [] {
        QSettings().setValue(darkKey, !isDark());
        applyTheme(isDark() ? Theme::Light : Theme::Dark);
    });
    dark->setCheckable(true);
    menus.view->addAction(dark);
    // Another window may have changed the theme.
    QObject::connect(menus.view, &QMenu::aboutToShow, dark, [dark] { dark->setChecked(isDark()); });

    menus.help->addAction(makeAction(&window, {"about", QObject::tr("&About Gramwright")},
                                     [&window] { showAbout(window); }));
}

} // namespace gramwright
