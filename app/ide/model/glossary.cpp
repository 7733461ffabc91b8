#include "app/ide/model/glossary.h"

#include "engine/workbench/highlight.h"
#include "widgets/controls/wording.h"
#include "widgets/types/type_card.h"

#include <algorithm>
#include <map>

namespace gramwright {
namespace {

bool covers(const Location& name, const Location& place) {
    return name.line == place.line && name.column <= place.column &&
           place.column <= name.endColumn && name.file == place.file;
}

QString quotation(const Outline::Mention& definition) {
    constexpr qsizetype mostLines = 16;
    QStringList lines = QString::fromStdString(definition.definition).split('\n');
    if (lines.size() > mostLines)
        lines = lines.first(mostLines) << "…";
    return "<pre>" + lines.join('\n').toHtmlEscaped() + "</pre><small>" +
           placeText(definition.location).toHtmlEscaped() + "</small>";
}

} // namespace

const Outline::Mention* Glossary::Entry::definition() const {
    const auto found = std::ranges::find_if(mentions, &Outline::Mention::isDefinition);
    return found == mentions.end() ? nullptr : *found;
}

Glossary::Glossary(std::shared_ptr<const Outline> outline, const Hierarchy& hierarchy)
    : m_outline(std::move(outline)), m_types(hierarchy) {
    std::map<std::pair<QString, Outline::Kind>, std::vector<const Outline::Mention*>> grouped;
    for (const Outline::Mention& mention : m_outline->mentions)
        grouped[{QString::fromStdString(mention.name), mention.kind}].push_back(&mention);
    for (auto& [key, mentions] : grouped)
        m_entries.push_back({key.first, key.second, std::move(mentions)});
}

std::span<const Glossary::Entry> Glossary::named(const QString& name) const {
    return std::ranges::equal_range(m_entries, name, {}, &Entry::name);
}

const Glossary::Entry* Glossary::find(const QString& name, TextRole role,
                                      const Location& place) const {
    const Entry* best = nullptr;
    for (const Entry& entry : named(name)) {
        const auto isHere = [&](const auto* mention) { return covers(mention->location, place); };
        if (std::ranges::any_of(entry.mentions, isHere))
            return &entry;
        if (best == nullptr && roleOf(entry.kind) == role)
            best = &entry;
    }
    return best;
}

std::vector<Completion> Glossary::completions(const QString& prefix) const {
    std::vector<Completion> found;
    for (auto entry = std::ranges::lower_bound(m_entries, prefix, {}, &Entry::name);
         entry != m_entries.end() && entry->name.startsWith(prefix); ++entry) {
        const bool isRule =
            entry->kind == Outline::Kind::Rule || entry->kind == Outline::Kind::LexicalRule;
        if (!isRule && entry->definition() != nullptr)
            found.push_back({entry->name, roleOf(entry->kind)});
    }
    return found;
}

QString Glossary::describe(const Entry& entry) const {
    const std::string name = entry.name.toStdString();
    if (const auto type = m_types.find(name); type && entry.kind == Outline::Kind::Type)
        return typeCard(m_types, *type);
    for (std::size_t type = 0; entry.kind == Outline::Kind::Feature && type < m_types.size();
         ++type) {
        const std::vector<Hierarchy::Feature>& features = m_types[type].features;
        const auto feature = std::ranges::find(features, name, &Hierarchy::Feature::name);
        if (feature != features.end() && feature->introducer == type) {
            return QObject::tr("<nobr>A feature of <i>%1</i>, with values of <i>%2</i></nobr>")
                .arg(QString::fromStdString(m_types[type].name).toHtmlEscaped(),
                     QString::fromStdString(feature->value).toHtmlEscaped());
        }
    }
    return entry.definition() != nullptr ? quotation(*entry.definition()) : QString();
}

} // namespace gramwright
