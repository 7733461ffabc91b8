#include "app/ide/editing/name_commands.h"

#include "app/ide/frame/dialogs.h"
#include "engine/print/term_text.h"
#include "engine/workbench/highlight.h"
#include "widgets/controls/actions.h"

#include <QMenu>

#include <algorithm>

namespace gramwright {
NameCommands::NameCommands(Workspace& workspace, Documents& documents, QMenu& menu)
    : QObject(&documents), m_workspace(workspace), m_documents(documents) {
    const auto complete = [this] {
        if (GrammarEditor* editor = m_documents.current())
            editor->findChild<Completer*>()->complete();
    };
    menu.addSeparator();
    menu.addActions({
        makeAction(this, {"complete", tr("C&omplete Name"), tr("Ctrl+Space")}, complete),
        makeAction(this, {"goToDefinition", tr("Go to &Definition"), tr("F12")},
                   &NameCommands::goToDefinition),
        makeAction(this, {"goBack", tr("Go Bac&k"), tr("Ctrl+F12")}, &NameCommands::goBack),
        makeAction(this, {"findUses", tr("Find U&ses"), tr("Shift+F12")}, &NameCommands::findUses),
        makeAction(this, {"rename", tr("R&ename…"), tr("F2")}, &NameCommands::askToRename),
    });
    connect(&documents, &Documents::editorAdded, this, &NameCommands::equip);
}

void NameCommands::equip(GrammarEditor* editor) {
    new Completer(*editor, [this](const QString& prefix) {
        return m_workspace.glossary()->completions(prefix);
    });
    editor->setDescriber([this](const GrammarEditor::Name& name) {
        const Glossary& glossary = *m_workspace.glossary();
        const Glossary::Entry* entry = glossary.find(name.text, name.role, name.place);
        return entry != nullptr ? glossary.describe(*entry) : QString();
    });
    connect(editor, &GrammarEditor::nameActivated, this, &NameCommands::goToDefinition);
}

const Glossary::Entry* NameCommands::entryAtCaret() const {
    GrammarEditor* editor = m_documents.current();
    if (editor == nullptr)
        return nullptr;
    const GrammarEditor::Name name = editor->nameAtCaret();
    const Glossary::Entry* entry = m_workspace.glossary()->find(name.text, name.role, name.place);
    if (entry == nullptr)
        editor->showHint(tr("Put the caret on a type, feature, macro, relation, rule or word."));
    return entry;
}

/// From one clause of a definition, goes on to the next.
void NameCommands::goToDefinition() {
    const Glossary::Entry* entry = entryAtCaret();
    if (entry == nullptr)
        return;
    std::vector<Location> places;
    for (const Outline::Mention* mention : entry->mentions) {
        if (mention->isDefinition())
            places.push_back(mention->location);
    }
    if (places.empty()) {
        m_documents.current()->showHint(tr("The grammar does not define this name."));
        return;
    }
    const Location here = m_documents.current()->caret();
    auto next = std::ranges::find_if(places, [&](const Location& place) {
        return place.line == here.line && place.file == here.file;
    });
    if (next == places.end() || ++next == places.end())
        next = places.begin();
    m_trail.push_back(here);
    m_documents.goTo(*next);
}

void NameCommands::goBack() {
    if (m_trail.empty())
        return;
    m_documents.goTo(m_trail.back());
    m_trail.pop_back();
}

void NameCommands::findUses() {
    if (const Glossary::Entry* entry = entryAtCaret()) {
        std::vector<Location> places;
        std::ranges::transform(entry->mentions, std::back_inserter(places),
                               &Outline::Mention::location);
        emit usesFound(entry->name, places);
    }
}

void NameCommands::askToRename() {
    const Glossary::Entry* entry = entryAtCaret();
    if (entry == nullptr)
        return;
    m_workspace.hurry();
    askForText(&m_documents, tr("Rename"), tr("New name for “%1”:").arg(entry->name), entry->name,
               [this, name = entry->name, kind = entry->kind](const QString& typed) {
                   rename(name, kind, typed.trimmed());
               });
}

void NameCommands::rename(const QString& name, Outline::Kind kind, const QString& newName) {
    if (newName.isEmpty() || newName == name)
        return;
    if (!m_workspace.isCurrent() || m_workspace.errorCount() > 0) {
        showError(&m_documents, tr("Renaming needs a grammar that has compiled without errors; "
                                   "otherwise some uses of the name could be missed."));
        return;
    }
    const std::shared_ptr<const Glossary> glossary = m_workspace.glossary();
    if (std::ranges::count(glossary->named(newName), kind, &Glossary::Entry::kind) > 0) {
        showError(&m_documents, tr("The name “%1” is taken.").arg(newName));
        return;
    }
    for (const Glossary::Entry& entry : glossary->named(name)) {
        if (entry.kind != kind)
            continue;
        std::vector<Location> places = placesInProjectFile(entry);
        for (const Outline::Mention* mention : entry.mentions) {
            if (isSpeltOut(*mention))
                places.push_back(mention->location);
        }
        m_documents.replace(places, QString::fromStdString(quotedIfNeeded(newName.toStdString())));
    }
}

/// The root and the labels are descriptions too.
std::vector<Location> NameCommands::placesInProjectFile(const Glossary::Entry& entry) {
    const QString path = m_workspace.projectPath();
    const GrammarEditor* editor = path.isEmpty() ? nullptr : m_documents.openBehind(path);
    if (editor == nullptr)
        return {};
    const LineFile file(path.toStdString(), editor->utf8());
    std::vector<Location> places;
    for (const std::string_view line : file.entries()) {
        if (!line.starts_with("root") && !line.starts_with("label"))
            continue;
        const std::string_view description = line.substr(line.find('=') + 1);
        for (const std::string_view use : usesIn(description, entry.name.toStdString(), entry.kind,
                                                 m_workspace.compilation().dialect))
            places.push_back(file.locate(use));
    }
    return places;
}

} // namespace gramwright
