#include "app/ide/panels/file_list.h"

#include "app/ide/model/paths.h"
#include "widgets/style/icons.h"

namespace gramwright {
namespace {

const char* iconFor(const std::string& path, const std::vector<Diagnostic>& problems) {
    const char* icon = "file";
    for (const Diagnostic& problem : problems) {
        if (problem.location.file != path)
            continue;
        if (problem.severity == Severity::Error)
            return "error";
        icon = "warning";
    }
    return icon;
}

} // namespace

FileList::FileList(const Workspace& workspace, Documents& documents)
    : m_workspace(workspace), m_documents(documents) {
    setAccessibleName(tr("Files"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setIconSize({16, 16});
    setTextElideMode(Qt::ElideMiddle);

    const auto open = [this](const QListWidgetItem* row) {
        m_documents.goTo({.file = row->data(Qt::UserRole).toString().toStdString()});
    };
    connect(this, &QListWidget::itemClicked, this, open);
    connect(this, &QListWidget::itemActivated, this, open);
    connect(&workspace, &Workspace::compiled, this, &FileList::refill);
    connect(&documents, &Documents::currentChanged, this, &FileList::markCurrent);
}

void FileList::refill() {
    clear();
    for (const QString& path : m_workspace.allFiles()) {
        const char* icon = iconFor(path.toStdString(), m_workspace.compilation().diagnostics);
        auto* row = new QListWidgetItem(themedIcon(icon), fileNameOf(path), this);
        row->setData(Qt::UserRole, path);
        row->setToolTip("<nobr>" + path.toHtmlEscaped() + "</nobr>");
    }
    markCurrent();
}

void FileList::markCurrent() {
    const GrammarEditor* editor = m_documents.current();
    setCurrentRow(
        editor == nullptr ? -1 : static_cast<int>(m_workspace.allFiles().indexOf(editor->path())));
}

} // namespace gramwright
