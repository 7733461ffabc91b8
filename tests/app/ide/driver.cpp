#include "tests/app/ide/driver.h"

#include "app/ide/model/examples.h"
#include "widgets/debugger/step_look.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QTextBrowser>

namespace gramwright {
namespace {

QWidget& openDialog() {
    Driver::waitUntil("a dialog", [] { return QApplication::activeModalWidget() != nullptr; });
    return *QApplication::activeModalWidget();
}

} // namespace

Driver::Driver() {
    QApplication::setOrganizationName("Gramwright");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, path("settings"));
    qputenv("XDG_DATA_HOME", path("data").toUtf8());
}

void Driver::open(const QStringList& paths, const QString& sentence) {
    m_window.reset();
    m_window = std::make_unique<MainWindow>(paths, sentence);
    m_window->resize(1366, 768);
    m_window->show();
    if (!QSettings().contains("window/layout"))
        trigger("resetLayout");
    settle();
}

void Driver::openExample(const QString& name, const QString& sentence) {
    open({copyOfExample(name, ExampleCopy::AsLeft)}, sentence);
}

void Driver::openGrammar(std::string_view text, const QString& sentence) {
    open({m_folder.write("grammar.pl", text).c_str()}, sentence);
}

QString Driver::text(const QString& name) const {
    return find<QLabel>(name).text();
}

QWidget& Driver::keyTarget() const {
    QWidget* front = QApplication::activeModalWidget();
    if (front == nullptr)
        front = m_window.get();
    if (!front->isActiveWindow()) {
        front->activateWindow();
        waitUntil("the keyboard", [front] { return front->isActiveWindow(); });
    }
    return front->focusWidget() != nullptr ? *front->focusWidget() : *front;
}

void Driver::press(const char* keys) const {
    QTest::keySequence(&keyTarget(), QKeySequence(keys));
    QApplication::processEvents();
}

void Driver::type(const QString& text) const {
    for (const QChar letter : text) {
        const auto key = static_cast<Qt::Key>(letter.toUpper().unicode());
        QTest::sendKeyEvent(QTest::Click, &keyTarget(), key, letter, {});
        QApplication::processEvents();
    }
}

void Driver::trigger(const char* action) const {
    find<QAction>(action).trigger();
    QApplication::processEvents();
}

void Driver::run(const char* command, const QString& input) const {
    trigger(command);
    type(input);
    press("Return");
    settle();
}

void Driver::select(const QString& text) const {
    editor().setFocus();
    if (!editor().findFirst(text, false, true, false, false, true, 0, 0))
        throw std::runtime_error("the file lacks " + text.toStdString());
}

void Driver::clickButton(const QString& text) const {
    for (QAbstractButton* button : openDialog().findChildren<QAbstractButton*>()) {
        if (button->text().remove('&') == text) {
            QTest::mouseClick(button, Qt::LeftButton);
            QApplication::processEvents();
            return;
        }
    }
    throw std::runtime_error("the dialog has no button " + text.toStdString());
}

void Driver::chooseFile(const QString& path) const {
    auto* name = openDialog().findChild<QLineEdit*>("fileNameEdit");
    if (name == nullptr)
        throw std::runtime_error("the dialog asks for no file");
    name->setText(path);
    press("Return");
}

void Driver::clickGutter(const QString& text, Qt::MouseButton button) const {
    select(text);
    GrammarEditor& file = editor();
    const long start = file.SendScintilla(QsciScintilla::SCI_GETSELECTIONSTART);
    const int top = file.viewport()->mapFromGlobal(file.globalPointOf(start)).y();
    file.SendScintilla(QsciScintilla::SCI_SETEMPTYSELECTION, start);
    QTest::mouseClick(file.viewport(), button, {}, {file.marginWidth(0) + 6, top + 6});
    QApplication::processEvents();
}

void Driver::debug(const char* command, const QString& input) const {
    trigger(command);
    type(input);
    move("debug");
}

void Driver::move(const char* action) const {
    if (!find<QAction>(action).isEnabled())
        throw std::runtime_error(action + (" is off at: " + stepText()).toStdString());
    trigger(action);
    settle();
}

void Driver::moveUntil(const char* action, const QString& text) const {
    constexpr int mostMoves = 2000;
    for (int moves = 0; moves < mostMoves && find<QAction>(action).isEnabled(); ++moves) {
        move(action);
        if (stepText().contains(text))
            return;
    }
    throw std::runtime_error("no step says " + text.toStdString());
}

void Driver::stopOnlyAt(const std::set<StepKind>& kinds) const {
    QAbstractItemModel& leash = *find<QAbstractItemView>("leash").model();
    for (int row = 0; row < leash.rowCount(); ++row) {
        leash.setData(leash.index(row, 0),
                      kinds.contains(static_cast<StepKind>(row)) ? Qt::Checked : Qt::Unchecked,
                      Qt::CheckStateRole);
    }
}

const StepState& Driver::step() const {
    const std::shared_ptr<const DebugStop>& stop = m_window->debugging().lastStop();
    if (!stop || !stop->step)
        throw std::runtime_error("the debugger is at no port");
    return *stop->step;
}

QString Driver::stepText() const {
    const std::shared_ptr<const DebugStop>& stop = m_window->debugging().lastStop();
    if (!stop || !stop->step)
        return {};
    return portText(stop->step->event.port) + ' ' + QString::fromStdString(stop->step->event.text);
}

QString Driver::card(const char* name) const {
    return find<QTextBrowser>(name).toPlainText().simplified();
}

QString Driver::whyNot() const {
    trigger("whyNot");
    waitUntil("a cause", [this] { return !card("explanation").isEmpty(); });
    settle();
    return card("explanation");
}

void Driver::click(PictureView& view, const QRectF& area) {
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      view.toViewport(area.center()).toPoint());
}

void Driver::click(QAbstractItemView& list, const QModelIndex& row) {
    list.scrollTo(row);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualRect(row).center());
}

void Driver::waitUntil(const char* what, const std::function<bool()>& condition) {
    constexpr int patience = 20'000;
    if (!QTest::qWaitFor(condition, patience))
        throw std::runtime_error(std::string("waited in vain for ") + what);
}

void Driver::settle() const {
    m_window->workspace().hurry();
    waitUntil("the window to come to rest", [this] {
        return m_window->workspace().isCurrent() && !m_window->workspace().isCompiling() &&
               !m_window->runner().isBusy() && !m_window->debugging().isWorking();
    });
}

QString wordsIn(const PictureView& view) {
    QStringList words;
    for (const Picture::Text& text : view.picture().texts)
        words << text.text;
    return words.join(' ');
}

const MatrixLayout::Item& itemAt(const MatrixView& view, const QString& path) {
    for (const MatrixLayout::Item& item : view.matrix().items) {
        if (view.outline().path(item.use) == path)
            return item;
    }
    throw std::runtime_error("nothing is drawn at " + path.toStdString());
}

} // namespace gramwright
