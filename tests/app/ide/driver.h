#pragma once

#include "app/ide/editing/documents.h"
#include "app/ide/window/main_window.h"
#include "tests/support/scratch_folder.h"
#include "widgets/avm/matrix_view.h"
#include "widgets/tree/tree_view.h"

#include <QAbstractItemView>
#include <QTest>

#include <memory>

namespace gramwright {

/// Works the real window as a user would. Its files and settings are in a folder of their own.
/// A step that cannot be done throws, which fails the test that asked for it.
class Driver {
public:
    Driver();

    const ScratchFolder& folder() const { return m_folder; }
    QString path(const char* name) const { return m_folder.path(name).c_str(); }

    /// Opens a window at 1366 x 768, and waits until it is at rest.
    void open(const QStringList& paths, const QString& sentence = {});
    void openExample(const QString& name, const QString& sentence = {});
    void openGrammar(std::string_view text, const QString& sentence = {});
    /// Drops the window without closing it.
    void crash() { m_window.reset(); }

    MainWindow& window() const { return *m_window; }
    GrammarEditor& editor() const { return *find<Documents>().current(); }
    TreeView& tree() const { return find<TreeView>("tree"); }

    template <typename Widget>
    Widget& find(const QString& name = {}) const {
        auto* found = m_window->findChild<Widget*>(name);
        if (found == nullptr)
            throw std::runtime_error("the window has no " + name.toStdString() + " of this class");
        return *found;
    }
    /// The text of a label.
    QString text(const QString& name) const;

    /// Keys go where the focus is, or to the dialog that is open.
    void press(const char* keys) const;
    void type(const QString& text) const;
    void trigger(const char* action) const;
    /// Picks a command by its action, types the input and waits for the answer.
    void run(const char* command, const QString& input) const;
    /// Selects the first place in the current file that has this text.
    void select(const QString& text) const;
    void clickButton(const QString& text) const;
    void chooseFile(const QString& path) const;

    /// Clicks beside the first line of the current file that has this text.
    void clickGutter(const QString& text, Qt::MouseButton button = Qt::LeftButton) const;
    /// As run(), but presses Debug, and waits for the first stop.
    void debug(const char* command, const QString& input) const;
    /// Gives one of the debugger's commands, such as "creep" or "back", and waits for its stop.
    void move(const char* action) const;
    /// Repeats a move until the line that stepText() gives has this text.
    void moveUntil(const char* action, const QString& text) const;
    /// Takes the leash off all other kinds of step.
    void stopOnlyAt(const std::set<StepKind>& kinds) const;
    const StepState& step() const;
    /// As in "Call add type, np, to daughter 1". Empty at the end.
    QString stepText() const;
    /// The plain text of a card: "step", "explanation" or "originNote".
    QString card(const char* name) const;
    /// Opens the panel Why Not, and gives what it says of the first cause.
    QString whyNot() const;

    static void click(PictureView& view, const QRectF& area);
    static void click(QAbstractItemView& list, const QModelIndex& row);
    static void waitUntil(const char* what, const std::function<bool()>& condition);
    /// Cuts the pause after typing short, and waits until the grammar has compiled and the run, or
    /// the debugger's stop, is drawn.
    void settle() const;

private:
    QWidget& keyTarget() const;

    ScratchFolder m_folder;
    std::unique_ptr<MainWindow> m_window;
};

/// All that a picture says, with a space between its texts.
QString wordsIn(const PictureView& view);
const MatrixLayout::Item& itemAt(const MatrixView& view, const QString& path);

} // namespace gramwright
