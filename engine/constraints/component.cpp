#include "engine/constraints/component.h"

namespace gramwright::constraints {

bool LabelPath::extend(Symbol label) {
    if (m_size == m_labels.size() || std::ranges::count(labels(), label) > 0)
        return false;
    m_labels.at(m_size++) = label;
    return true;
}

LabelPath LabelPath::from(std::size_t first) const {
    LabelPath rest;
    for (const Symbol label : labels().subspan(first))
        rest.m_labels.at(rest.m_size++) = label;
    return rest;
}

bool LabelPath::startsWith(const LabelPath& prefix) const {
    return prefix.m_size <= m_size &&
           std::ranges::equal(prefix.labels(), labels().first(prefix.m_size));
}

bool Component::add(const LabelPath& path, Reach reach) {
    bool grew = false;
    for (LabelPath prefix;; prefix.extend(path.labels()[prefix.labels().size()])) {
        auto part = std::ranges::lower_bound(m_parts, prefix, std::less<>(), &Part::path);
        if (part == m_parts.end() || part->path != prefix) {
            part = m_parts.insert(part, {prefix, Reach::Record});
            grew = true;
        }
        if (part->reach == Reach::Whole)
            return false;
        if (prefix != path)
            continue;
        if (reach == Reach::Record)
            return grew;
        part->reach = Reach::Whole;
        m_parts.erase(part + 1, std::find_if(part + 1, m_parts.end(), [&](const Part& later) {
                          return !later.path.startsWith(path);
                      }));
        return true;
    }
}

} // namespace gramwright::constraints
