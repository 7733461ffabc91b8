#include "engine/chart/quick_check.h"

#include <bit>
#include <map>
#include <set>

namespace gramwright {

class QuickCheck::Builder {
public:
    explicit Builder(const Signature& signature) : m_signature(signature) {}

    void addRule(const Rule& rule, std::vector<Daughter>& daughters) {
        std::map<std::uint32_t, Place> firstPlaces; // By variable.
        std::uint32_t number = 0;
        bool isCounted = true; // After a list of daughters, their numbers are not known.
        for (const Rule::Line& line : rule.lines) {
            isCounted = isCounted && line.kind != Rule::Line::Kind::Daughters;
            if (!line.isOneDaughter())
                continue;
            for (const auto& [variable, path] : read(line.form, daughters.emplace_back())) {
                const Place first =
                    firstPlaces.try_emplace(variable, Place{number, path}).first->second;
                if (isCounted && first.daughter != number)
                    m_sharings.push_back({daughters.size() - 1, first, path});
            }
            ++number;
        }
    }

    /// Below a shared value, it is worth comparing whatever any rule asks about below either place.
    void addLinks(std::vector<Daughter>& daughters) {
        const std::size_t written = m_paths.size();
        for (const Sharing& sharing : m_sharings) {
            std::vector<std::pair<PathId, PathId>> pairs{{sharing.first.path, sharing.path}};
            for (std::size_t next = 0; next < pairs.size(); ++next) {
                const auto [there, here] = pairs[next];
                if (canClash(there) && canClash(here))
                    daughters[sharing.daughter].links.push_back(
                        {sharing.first.daughter, there, here});
                std::set<FeatureId> features;
                for (const PathId side : {there, here}) {
                    for (const auto& [feature, child] : m_paths[side].children) {
                        if (child < written)
                            features.insert(feature);
                    }
                }
                for (const FeatureId feature : features) {
                    const std::optional<PathId> left = below(there, feature);
                    const std::optional<PathId> right = below(here, feature);
                    if (left && right)
                        pairs.emplace_back(*left, *right);
                }
            }
        }
    }

    std::size_t pathCount() const { return m_paths.size(); }

    /// Of the paths that lead to some test.
    std::vector<Step> walk(std::span<const Daughter> daughters) const {
        std::vector<bool> isTested(m_paths.size());
        for (const Daughter& daughter : daughters) {
            for (const Requirement& requirement : daughter.requirements)
                isTested[requirement.path] = true;
            for (const Link& link : daughter.links)
                isTested[link.here] = isTested[link.there] = true;
        }
        std::vector<std::size_t> sizes(m_paths.size());
        for (std::size_t path = m_paths.size(); path-- > 1;) {
            sizes[path] += sizes[path] > 0 || isTested[path] ? 1 : 0;
            sizes[m_paths[path].parent] += sizes[path];
        }
        std::vector<Step> steps;
        for (std::vector<PathId> waiting{0}; !waiting.empty();) {
            const PathId id = waiting.back();
            waiting.pop_back();
            const Path& path = m_paths[id];
            if (id != 0)
                steps.push_back(
                    {path.feature, id, path.parent, static_cast<PathId>(steps.size() + sizes[id])});
            for (const auto& [feature, child] : path.children) {
                if (sizes[child] > 0)
                    waiting.push_back(child);
            }
        }
        return steps;
    }

private:
    struct Path {
        PathId parent = 0;
        FeatureId feature = 0;
        TypeId mostGeneral = rootType; ///< What any value there is.
        std::map<FeatureId, PathId> children;
    };

    struct Place {
        std::uint32_t daughter = 0;
        PathId path = 0;
    };

    struct Sharing {
        std::size_t daughter = 0; ///< Among those of all rules.
        Place first;
        PathId path = 0;
    };

    bool canClash(PathId path) const {
        return !m_signature.type(m_paths[path].mostGeneral).children.empty();
    }

    std::optional<PathId> below(PathId parent, FeatureId feature) {
        const auto known = m_paths[parent].children.find(feature);
        if (known != m_paths[parent].children.end())
            return known->second;
        if (m_paths.size() == mostPaths)
            return std::nullopt;
        const TypeId holder = m_signature.feature(feature).introducer;
        const TypeId restriction =
            m_signature.type(holder).features[m_signature.offset(holder, feature) - 1].restriction;
        const auto id = static_cast<PathId>(m_paths.size());
        m_paths[parent].children.emplace(feature, id);
        m_paths.push_back({parent, feature, restriction, {}});
        return id;
    }

    void require(Daughter& daughter, PathId path, TypeId type) const {
        if (m_signature.subsumes(type, m_paths[path].mostGeneral))
            return;
        for (Requirement& known : daughter.requirements) {
            if (const TypeId joined = m_signature.join(known.type, type);
                known.path == path && joined != noType) {
                known.type = joined;
                return;
            }
        }
        daughter.requirements.push_back({path, type});
    }

    /// Takes what a description says for certain. Returns its variables, each with its path.
    std::vector<std::pair<std::uint32_t, PathId>> read(const Form& description,
                                                       Daughter& daughter) {
        std::vector<std::pair<std::uint32_t, PathId>> variables;
        std::vector<std::pair<const Form*, PathId>> waiting{{&description, 0}};
        while (!waiting.empty()) {
            const auto [form, path] = waiting.back();
            waiting.pop_back();
            switch (form->kind) {
            case Form::Kind::All:
            case Form::Kind::Macro:
            case Form::Kind::Step:
                for (auto part = form->parts.rbegin(); part != form->parts.rend(); ++part)
                    waiting.emplace_back(&*part, path);
                break;
            case Form::Kind::Type:
                require(daughter, path, form->id);
                break;
            case Form::Kind::Feature:
                require(daughter, path, m_signature.feature(form->id).introducer);
                if (const std::optional<PathId> value = below(path, form->id))
                    waiting.emplace_back(form->parts.data(), *value);
                break;
            case Form::Kind::Variable:
                variables.emplace_back(form->id, path);
                break;
            case Form::Kind::Wrapped:
                require(daughter, path, wrappedType);
                break;
            default:
                daughter.missesMuch = daughter.missesMuch || form->kind <= Form::Kind::Describe;
            }
        }
        return variables;
    }

    const Signature& m_signature;
    std::vector<Path> m_paths{1}; ///< Parents come before their children.
    std::vector<Sharing> m_sharings;
};

namespace {

/// Maximal types get their bits in the order of a walk, so that those which can meet have different
/// ones.
std::vector<QuickCheck::Mark> marksOf(const Signature& signature) {
    std::vector<QuickCheck::Mark> marks(signature.typeCount(), {rootType, 0});
    std::uint16_t bit = 1;
    std::vector<bool> isSeen(marks.size());
    for (std::vector<TypeId> waiting{rootType}; !waiting.empty();) {
        const TypeId type = waiting.back();
        waiting.pop_back();
        if (isSeen[type])
            continue;
        isSeen[type] = true;
        const std::vector<TypeId>& children = signature.type(type).children;
        if (children.empty())
            marks[type].leaves = std::exchange(bit, std::rotl(bit, 1));
        waiting.insert(waiting.end(), children.begin(), children.end());
    }
    for (TypeId type = signature.typeCount(); type-- > 0;) {
        marks[type].type = static_cast<std::uint16_t>(type);
        marks[type].leaves = isSeen[type] ? marks[type].leaves : QuickCheck::Mark().leaves;
        for (const TypeId child : signature.type(type).children)
            marks[type].leaves |= marks[child].leaves;
    }
    return marks;
}

} // namespace

QuickCheck::QuickCheck(const Signature& signature, std::span<const Rule> rules,
                       std::vector<Daughter>& daughters)
    : m_marks(marksOf(signature)) {
    Builder builder(signature);
    for (const Rule& rule : rules)
        builder.addRule(rule, daughters);
    builder.addLinks(daughters);
    m_walk = builder.walk(daughters);
    m_printSize = builder.pathCount();
}

void QuickCheck::takePrint(const Signature& signature, std::span<const Cell> category,
                           Mark* print) const {
    std::fill_n(print, printSize(), Mark());
    std::array<const Cell*, mostPaths> nodes; // By path; written before a longer path reads it.
    // Returns whether there is more below.
    const auto visit = [&](PathId path, const Cell* cell) {
        while (cell->is(Tag::Ref))
            cell = &category[static_cast<std::size_t>(cell->address()) - 1];
        if (cell->isTyped() || cell->is(Tag::Wrapped))
            print[path] = m_marks[cell->isTyped() ? cell->type() : wrappedType];
        nodes[path] = cell;
        return cell->is(Tag::Node);
    };
    if (!visit(0, category.data()))
        return;
    for (std::size_t index = 0; index < m_walk.size();) {
        const Step& step = m_walk[index];
        const Cell* const parent = nodes[step.parent];
        const std::uint32_t offset = signature.offset(parent->type(), step.feature);
        index = offset != 0 && visit(step.path, parent + offset) ? index + 1 : step.next;
    }
}

} // namespace gramwright
