#include "app/ide/panels/search_panel.h"

#include "app/ide/frame/docks.h"
#include "app/ide/model/paths.h"
#include "widgets/controls/item_list.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"
#include "widgets/editor/find_bar.h"

#include <QCheckBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace gramwright {
namespace {

constexpr std::size_t mostPlacesListed = 1000;

void findIn(const QString& path, const std::string& text, const QRegularExpression& pattern,
            std::vector<Location>& found) {
    constexpr qsizetype longestQuotation = 300;
    int number = 0;
    for (const QString& line : QString::fromStdString(text).split('\n')) {
        ++number;
        const auto columnAt = [&line](qsizetype offset) {
            return static_cast<int>(QStringView(line).first(offset).toUcs4().size()) + 1;
        };
        for (const QRegularExpressionMatch& match : pattern.globalMatch(line)) {
            found.push_back({path.toStdString(), number, columnAt(match.capturedStart()), number,
                             columnAt(match.capturedEnd()),
                             line.left(longestQuotation).toStdString()});
        }
    }
}

} // namespace

SearchPanel::SearchPanel(const Workspace& workspace, Documents& documents, QMenu& menu)
    : m_workspace(workspace),
      m_documents(documents),
      m_sought(makeSearchField("projectFindText", tr("Find in the project"))),
      m_replacement(makeSearchField("projectReplacementText", tr("Replace with"))),
      m_wholeWords(new QCheckBox(tr("Whole words"))),
      m_report(new QLabel),
      m_list(new ItemList(tr("Text found in the project, or the uses of a name, appear here."))) {
    QAction* replace =
        makeAction(this, {"replaceInProject", tr("Replace All")}, &SearchPanel::replaceAll);
    QToolButton* replaceButton = makeButton(replace, this);
    replaceButton->setFocusPolicy(Qt::TabFocus);
    menu.addAction(makeAction(this, {"findInProject", tr("Find in Pro&ject…"), tr("Ctrl+Shift+F")},
                              &SearchPanel::open));
    m_model.setColumnCount(2);
    m_list->setObjectName("places");
    m_list->setModel(&m_model);
    m_list->setHeaderHidden(true);
    m_list->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    m_list->header()->setResizeContentsPrecision(100);
    setFocusProxy(m_sought);
    stackIn(this,
            {makeStrip({m_sought, m_wholeWords, m_replacement, replaceButton, m_report}), m_list});

    connect(m_sought, &QLineEdit::textEdited, this, &SearchPanel::find);
    connect(m_sought, &QLineEdit::returnPressed, this, &SearchPanel::find);
    connect(m_wholeWords, &QCheckBox::toggled, this, &SearchPanel::find);
    connect(m_list, &ItemList::chosen, this,
            [this](const QModelIndex& row) { m_documents.goTo(m_places[row.row()]); });
    // Places that were found before an edit must not be replaced after it.
    connect(&documents, &Documents::editsChanged, &m_worker, &Worker::cancel);
    connect(&m_worker, &Worker::failed, m_list, &ItemList::setPlaceholder);
}

void SearchPanel::open() {
    const GrammarEditor* editor = m_documents.current();
    if (editor != nullptr && editor->hasSelectedText() && !editor->selectedText().contains('\n'))
        m_sought->setText(editor->selectedText());
    Docks::bringForward(this);
    m_sought->setFocus();
    m_sought->selectAll();
    find();
}

void SearchPanel::search(const std::function<void(std::vector<Location>)>& receiver) {
    if (m_sought->text().isEmpty()) {
        m_worker.cancel();
        receiver({});
        return;
    }
    m_worker.request([receiver, files = m_workspace.allFiles(), unsaved = m_workspace.unsavedText(),
                      largest = m_workspace.project().limits.fileMegabytes << 20U,
                      pattern = searchPattern(m_sought->text(), m_wholeWords->isChecked())](
                         const Worker::Post& post) {
        auto found = std::make_shared<std::vector<Location>>();
        for (const QString& file : files) {
            if (const auto edited = unsaved.find(toPath(file)); edited != unsaved.end())
                findIn(file, edited->second, pattern, *found);
            else if (QFileInfo(file).isFile())
                findIn(file, readTextFile(toPath(file), largest).text, pattern, *found);
        }
        post([receiver, found] { receiver(std::move(*found)); });
    });
}

void SearchPanel::find() {
    search([this](std::vector<Location> places) { list(std::move(places)); });
}

void SearchPanel::replaceAll() {
    search([this](const std::vector<Location>& places) {
        m_documents.replace(places, m_replacement->text());
        list({});
        m_report->setText(tr("%1 replaced").arg(places.size()));
    });
}

void SearchPanel::showPlaces(const QString& name, std::vector<Location> places) {
    m_worker.cancel();
    m_sought->setText(name);
    list(std::move(places));
    Docks::bringForward(this);
    m_list->setFocus();
}

void SearchPanel::list(std::vector<Location> places) {
    m_report->setText(
        m_sought->text().isEmpty() ? QString() : counted(places.size(), tr("place"), tr("places")));
    if (places.size() > mostPlacesListed) {
        m_report->setText(tr("First %1 of %2").arg(mostPlacesListed).arg(m_report->text()));
        places.resize(mostPlacesListed);
    }
    m_places = std::move(places);
    m_model.setRowCount(0);
    for (const Location& place : m_places) {
        m_model.appendRow({new QStandardItem(placeText(place)),
                           new QStandardItem(QString::fromStdString(place.lineText).trimmed())});
    }
}

} // namespace gramwright
