#include "app/ide/window/run_bar.h"

#include "engine/workbench/suite_run.h"
#include "widgets/controls/actions.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>

#include <algorithm>
#include <array>

namespace gramwright {
namespace {

struct CommandLook {
    Command command;
    const char* key;
    const char* name;
    const char* prompt;
};

constexpr std::array commands{
    CommandLook{Command::Parse, "parse", QT_TR_NOOP("Parse"), QT_TR_NOOP("A sentence")},
    CommandLook{Command::Generate, "generate", QT_TR_NOOP("Generate"),
                QT_TR_NOOP("A description of what to say")},
    CommandLook{Command::Query, "query", QT_TR_NOOP("Query"), QT_TR_NOOP("A goal")},
    CommandLook{Command::Mgsat, "mgsat", QT_TR_NOOP("Description"),
                QT_TR_NOOP("A description, a type or a macro")},
    CommandLook{Command::Lex, "lex", QT_TR_NOOP("Word"), QT_TR_NOOP("A word of the lexicon")},
};

constexpr qsizetype longestHistory = 50;

std::vector<SuiteItem> itemsOf(const std::filesystem::path& suite) {
    try {
        return loadSuite(suite);
    } catch (const FileError&) {
        return {}; // Running the suite will say what is wrong with it.
    }
}

} // namespace

RunBar::RunBar(Workspace& workspace, Runner& runner, const Menus& menus, QWidget* parent)
    : QToolBar(tr("Run Bar"), parent),
      m_workspace(workspace),
      m_runner(runner),
      m_command(new QComboBox(this)),
      m_input(new QComboBox(this)),
      m_root(new QLineEdit(this)) {
    setObjectName("runBar");
    setMovable(false);
    setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    setIconSize({18, 18});
    toggleViewAction()->setVisible(false);

    m_command->setObjectName("command");
    m_command->setAccessibleName(tr("Command"));
    for (const CommandLook& look : commands)
        m_command->addItem(tr(look.name));
    m_input->setObjectName("input");
    m_input->setAccessibleName(tr("Input"));
    m_input->setEditable(true);
    m_input->setInsertPolicy(QComboBox::NoInsert);
    m_input->setCompleter(nullptr);
    m_input->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_input->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_root->setObjectName("root");
    m_root->setToolTip(tr("A description that readings must satisfy"));
    m_root->setFixedWidth(fontMetrics().averageCharWidth() * 30);
    auto* rootLabel = new QLabel(tr("Root"), this);
    rootLabel->setContentsMargins(6, 0, 2, 0);
    rootLabel->setBuddy(m_root);

    setFocusProxy(m_input);
    addWidget(m_command);
    addWidget(m_input);
    addWidget(rootLabel);
    addWidget(m_root);
    addCommands(menus);
    showHistory();
    showOwnRoot();

    connect(&workspace, &Workspace::compiled, this, &RunBar::offerExamples);
    connect(&workspace, &Workspace::compiled, this, &RunBar::showOwnRoot);
    connect(m_input, &QComboBox::editTextChanged, this, &RunBar::showOwnRoot);
    connect(m_command, &QComboBox::currentIndexChanged, this, &RunBar::showHistory);
    connect(m_input->lineEdit(), &QLineEdit::returnPressed, this, &RunBar::runInput);
    connect(m_root, &QLineEdit::returnPressed, this, &RunBar::runInput);
    connect(m_root, &QLineEdit::textEdited, this, [this] { m_rootBeforeItem.reset(); });
    connect(&runner, &Runner::stateChanged, this, &RunBar::showState);
    connect(&workspace, &Workspace::busyChanged, this, &RunBar::showState);
    connect(&workspace, &Workspace::projectChanged, this, [this] {
        const QString root = QString::fromStdString(m_workspace.project().root);
        if (std::exchange(m_projectRoot, root) != root)
            m_root->setText(root);
    });
}

void RunBar::addCommands(const Menus& menus) {
    QAction* go = makeAction(this, {"run", tr("&Run"), tr("Ctrl+R"), "run"}, &RunBar::runInput);
    m_stop = makeAction(this, {"stop", tr("&Stop"), tr("Esc"), "stop"}, [this] {
        m_runner.stop();
        m_workspace.stop();
    });
    m_debug =
        makeAction(this, {"debug", tr("&Debug"), tr("Ctrl+F5"), "debug"}, &RunBar::debugInput);
    addActions({go, m_debug, m_stop});
    menus.debug->addAction(m_debug);
    menus.debug->addSeparator();
    menus.grammar->addActions({go, m_stop});
    menus.grammar->addAction(makeAction(&m_workspace, {"compile", tr("&Compile Again"), tr("F7")},
                                        &Workspace::compileNow));
    menus.grammar->addSeparator();

    for (int index = 0; index < m_command->count(); ++index) {
        const ActionLook look{commands.at(index).key, m_command->itemText(index) + "…",
                              index == 0 ? tr("Ctrl+L") : tr("Ctrl+Alt+%1").arg(index + 1)};
        menus.grammar->addAction(makeAction(this, look, [this, index] {
            m_command->setCurrentIndex(index);
            m_input->setFocus();
            m_input->lineEdit()->selectAll();
        }));
    }
    menus.grammar->addSeparator();

    m_subsumption =
        makeAction(this, {"subsumption", tr("Discard Su&bsumed Edges")}, &RunBar::runInput);
    m_plain =
        makeAction(this, {"plain", tr("Parse &Without Filters or Packing")}, &RunBar::runInput);
    for (QAction* action : {m_subsumption, m_plain}) {
        action->setCheckable(true);
        menus.grammar->addAction(action);
    }
    menus.grammar->addSeparator();
}

Command RunBar::command() const {
    return commands.at(m_command->currentIndex()).command;
}

Request RunBar::request() const {
    return {.command = command(),
            .input = m_input->currentText().trimmed().toStdString(),
            .root = m_root->text().trimmed().toStdString(),
            .subsumption = m_subsumption->isChecked(),
            .plain = m_plain->isChecked()};
}

void RunBar::run(Command command, const QString& input) {
    const auto* look = std::ranges::find(commands, command, &CommandLook::command);
    m_command->setCurrentIndex(static_cast<int>(look - commands.begin()));
    m_input->setEditText(input);
    runInput();
}

void RunBar::run(const SuiteItem& item) {
    if (m_rootBeforeItem)
        m_root->setText(*std::exchange(m_rootBeforeItem, std::nullopt));
    if (!item.root.empty()) {
        m_rootBeforeItem = m_root->text();
        m_root->setText(QString::fromStdString(item.root));
    }
    run(Command::Parse, QString::fromStdString(item.sentence));
}

void RunBar::runFirstSentence() {
    const auto runFirstOf = [this](const std::vector<SuiteItem>& items) {
        const auto first = std::ranges::find_if(items, &SuiteItem::grammatical);
        if (first != items.end() && m_input->currentText().isEmpty() && command() == Command::Parse)
            run(*first);
    };
    if (!m_input->currentText().isEmpty())
        return runInput();
    runFirstOf(itemsOf(m_workspace.project().suite));
    connect(
        &m_workspace, &Workspace::compiled, this,
        [this, runFirstOf] {
            if (const auto& grammar = m_workspace.compilation().grammar) {
                runFirstOf(examplesOf(*grammar));
                runFirstOf(testItemsOf(*grammar));
            }
        },
        Qt::SingleShotConnection);
}

QString RunBar::historyKey() const {
    return "grammars/" + m_workspace.key() + '/' + commands.at(m_command->currentIndex()).key;
}

void RunBar::showHistory() {
    m_input->clear();
    m_input->addItems(QSettings().value(historyKey()).toStringList());
    m_input->lineEdit()->setPlaceholderText(tr(commands.at(m_command->currentIndex()).prompt));
    m_root->setEnabled(command() == Command::Parse);
    offerExamples();
}

/// The grammar's own sentences follow the history.
void RunBar::offerExamples() {
    const auto& grammar = m_workspace.compilation().grammar;
    if (!grammar || command() != Command::Parse)
        return;
    const QString typed = m_input->currentText();
    for (const SuiteItem& example : examplesOf(*grammar)) {
        if (const auto text = QString::fromStdString(example.sentence); m_input->findText(text) < 0)
            m_input->addItem(text);
    }
    if (m_input->currentText() != typed) // The first item of an empty list becomes the text.
        m_input->setEditText(typed);
}

void RunBar::showOwnRoot() {
    const auto& grammar = m_workspace.compilation().grammar;
    const std::string own =
        grammar ? ownRootOf(*grammar, m_input->currentText().toStdString()) : "";
    m_root->setPlaceholderText(own.empty() ? tr("any category") : QString::fromStdString(own));
}

/// The request, which goes into the history. Nothing if there is no input.
std::optional<Request> RunBar::takeInput() {
    Request wanted = request();
    if (wanted.input.empty())
        return std::nullopt;
    if (wanted.command != Command::Parse)
        wanted.root.clear();

    QStringList history = QSettings().value(historyKey()).toStringList();
    history.prepend(QString::fromStdString(wanted.input));
    history.removeDuplicates();
    QSettings().setValue(historyKey(), history.mid(0, longestHistory));
    showHistory();
    return wanted;
}

void RunBar::runInput() {
    if (const std::optional<Request> wanted = takeInput()) {
        m_runner.start(*wanted);
        emit runWanted();
    }
}

void RunBar::debugInput() {
    if (const std::optional<Request> wanted = takeInput())
        emit debuggingWanted(*wanted);
    else
        m_input->setFocus();
}

void RunBar::showState() {
    m_stop->setEnabled(
        m_runner.isRunning() || m_workspace.isCompiling() ||
        std::ranges::any_of(m_busyChecks, [](const auto& isBusy) { return isBusy(); }));
}

} // namespace gramwright
