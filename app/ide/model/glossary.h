#pragma once

#include "engine/values/outline.h"
#include "widgets/editor/completer.h"
#include "widgets/types/type_order.h"

#include <span>
#include <vector>

namespace gramwright {

/// A compiled grammar's names, sorted for looking up. Made on the compiler's thread.
class Glossary {
public:
    struct Entry {
        QString name;
        Outline::Kind kind = Outline::Kind::Type;
        std::vector<const Outline::Mention*> mentions;

        /// Null for a name that is only used.
        const Outline::Mention* definition() const;
    };

    Glossary() = default;
    Glossary(std::shared_ptr<const Outline> outline, const Hierarchy& hierarchy);

    const TypeOrder& types() const { return m_types; }
    std::span<const Entry> entries() const { return m_entries; }
    std::span<const Entry> named(const QString& name) const;

    /// What a name means at a place. Where the text has moved since it was compiled, the role in
    /// which the name stands decides.
    const Entry* find(const QString& name, TextRole role, const Location& place) const;
    std::vector<Completion> completions(const QString& prefix) const;

    /// Rich text for a tooltip.
    QString describe(const Entry& entry) const;

private:
    std::shared_ptr<const Outline> m_outline;
    TypeOrder m_types;
    std::vector<Entry> m_entries;
};

} // namespace gramwright
