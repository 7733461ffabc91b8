#include "app/ide/model/debug_setup.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSettings>

#include <algorithm>

namespace gramwright {
namespace {

using Entry = DebugSetup::Entry;

auto placeOf(const Entry& entry) {
    return std::tie(entry.breakpoint.file, entry.breakpoint.line);
}

template <typename Enum>
QJsonArray namesOf(const std::set<Enum>& values) {
    QJsonArray names;
    for (const Enum value : values)
        names << QString::fromUtf8(nameOf(value));
    return names;
}

template <typename Enum, std::size_t Count>
std::set<Enum> valuesOf(const QJsonValue& stored,
                        const std::array<std::string_view, Count>& names) {
    std::set<Enum> values;
    for (std::size_t index = 0; index < Count; ++index) {
        if (stored.toArray().contains(QString::fromUtf8(names.at(index))))
            values.insert(static_cast<Enum>(index));
    }
    return values;
}

QJsonObject toJson(const Entry& entry) {
    const Breakpoint& point = entry.breakpoint;
    QJsonObject object{{"file", QString::fromStdString(point.file)},
                       {"line", point.line},
                       {"text", entry.lineText},
                       {"enabled", entry.isEnabled},
                       {"ports", namesOf(point.ports)},
                       {"description", QString::fromStdString(point.description)},
                       {"count", qint64{point.count}},
                       {"everyStep", point.hitsEveryStep}};
    if (point.span)
        object["span"] = QJsonArray{point.span->first, point.span->second};
    return object;
}

Entry fromJson(const QJsonObject& object) {
    Breakpoint point{.file = object["file"].toString().toStdString(),
                     .line = object["line"].toInt(),
                     .description = object["description"].toString().toStdString(),
                     .count = static_cast<std::uint32_t>(std::max(1, object["count"].toInt())),
                     .hitsEveryStep = object["everyStep"].toBool()};
    if (std::set<Port> ports = valuesOf<Port>(object["ports"], portNames); !ports.empty())
        point.ports = std::move(ports);
    if (const QJsonArray span = object["span"].toArray(); span.size() == 2)
        point.span = {span[0].toInt(), span[1].toInt()};
    return {std::move(point), object["text"].toString(), object["enabled"].toBool(true)};
}

/// Of several on one line, the first stays.
void tidy(std::vector<Entry>& entries) {
    std::erase_if(entries, [](const Entry& entry) { return entry.breakpoint.line < 1; });
    std::ranges::stable_sort(entries, {}, placeOf);
    const auto repeats = std::ranges::unique(entries, {}, placeOf);
    entries.erase(repeats.begin(), repeats.end());
}

} // namespace

DebugSetup::DebugSetup(QString settingsKey) : m_settingsKey(std::move(settingsKey)) {
    load();
}

void DebugSetup::load() {
    const QJsonObject stored =
        QJsonDocument::fromJson(QSettings().value(m_settingsKey).toString().toUtf8()).object();
    m_isInLaterFormat = stored["version"].toInt() > formatVersion;
    if (m_isInLaterFormat)
        return;
    const QJsonArray breakpoints = stored["breakpoints"].toArray();
    for (const auto& breakpoint : breakpoints)
        m_entries.push_back(fromJson(breakpoint.toObject()));
    tidy(m_entries);
    m_unleashed = valuesOf<StepKind>(stored["unleashed"], stepKindNames);
    m_autoSkipped = valuesOf<StepKind>(stored["autoSkipped"], stepKindNames);
}

void DebugSetup::store() const {
    if (m_isInLaterFormat)
        return;
    QJsonArray breakpoints;
    for (const Entry& entry : m_entries)
        breakpoints << toJson(entry);
    const QJsonDocument document(QJsonObject{{"version", formatVersion},
                                             {"breakpoints", breakpoints},
                                             {"unleashed", namesOf(m_unleashed)},
                                             {"autoSkipped", namesOf(m_autoSkipped)}});
    QSettings().setValue(m_settingsKey, QString(document.toJson(QJsonDocument::Compact)));
}

std::vector<Entry> DebugSetup::entriesIn(const QString& file) const {
    std::vector<Entry> own = m_entries;
    std::erase_if(own, [name = file.toStdString()](const Entry& entry) {
        return entry.breakpoint.file != name;
    });
    return own;
}

std::optional<Entry> DebugSetup::entryAt(const QString& file, int line) const {
    for (const Entry& entry : entriesIn(file)) {
        if (entry.breakpoint.line == line)
            return entry;
    }
    return std::nullopt;
}

DebugSettings DebugSetup::settings() const {
    DebugSettings settings{.unleashed = m_unleashed, .autoSkipped = m_autoSkipped};
    for (const Entry& entry : m_entries) {
        if (entry.isEnabled)
            settings.breakpoints.push_back(entry.breakpoint);
    }
    return settings;
}

void DebugSetup::put(const Entry& entry) {
    std::vector<Entry> entries = m_entries;
    entries.insert(entries.begin(), entry);
    setEntries(std::move(entries));
}

void DebugSetup::remove(const Breakpoint& breakpoint) {
    std::vector<Entry> entries = m_entries;
    std::erase_if(entries, [&](const Entry& entry) { return entry.breakpoint == breakpoint; });
    setEntries(std::move(entries));
}

void DebugSetup::removeAll() {
    setEntries({});
}

void DebugSetup::setEntriesIn(const QString& file, const std::vector<Entry>& entries) {
    std::vector<Entry> all = entries;
    std::ranges::copy_if(
        m_entries, std::back_inserter(all),
        [name = file.toStdString()](const Entry& entry) { return entry.breakpoint.file != name; });
    setEntries(std::move(all));
}

void DebugSetup::setEntries(std::vector<Entry> entries) {
    tidy(entries);
    if (entries == m_entries)
        return;
    m_entries = std::move(entries);
    store();
    emit changed();
}

void DebugSetup::setKinds(std::set<StepKind> unleashed, std::set<StepKind> autoSkipped) {
    m_unleashed = std::move(unleashed);
    m_autoSkipped = std::move(autoSkipped);
    store();
    emit changed();
}

} // namespace gramwright
