#pragma once

#include "engine/values/step.h"

#include <QObject>

namespace gramwright {

/// One grammar's breakpoints, and the kinds of step that the debugger passes over. They are kept
/// among the user's settings as one JSON text, which states the version of its format.
class DebugSetup : public QObject {
    Q_OBJECT

public:
    static constexpr int formatVersion = 1;

    struct Entry {
        Breakpoint breakpoint;
        QString lineText; ///< For finding the line again in a file that has changed.
        bool isEnabled = true;

        bool operator==(const Entry&) const = default;
    };

    /// What is stored in a later format is left alone: it is neither read nor overwritten.
    explicit DebugSetup(QString settingsKey);

    /// By file and line, and at most one to a line.
    const std::vector<Entry>& entries() const { return m_entries; }
    std::vector<Entry> entriesIn(const QString& file) const;
    std::optional<Entry> entryAt(const QString& file, int line) const;
    /// For the engine, which is not told of disabled breakpoints.
    DebugSettings settings() const;

    /// Takes the place of any other on its line.
    void put(const Entry& entry);
    void remove(const Breakpoint& breakpoint);
    void removeAll();
    void setEntriesIn(const QString& file, const std::vector<Entry>& entries);
    void setKinds(std::set<StepKind> unleashed, std::set<StepKind> autoSkipped);

signals:
    void changed();

private:
    void load();
    void store() const;
    void setEntries(std::vector<Entry> entries);

    QString m_settingsKey;
    bool m_isInLaterFormat = false;
    std::vector<Entry> m_entries;
    std::set<StepKind> m_unleashed;
    std::set<StepKind> m_autoSkipped;
};

} // namespace gramwright
