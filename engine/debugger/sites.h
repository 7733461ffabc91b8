#pragma once

#include "engine/text/sources.h"
#include "engine/text/step_kind.h"
#include "engine/values/explanation.h"
#include "engine/values/tree.h"

#include <deque>

namespace gramwright {

using SiteId = std::uint32_t;

/// A place in the code where a step is taken, with all that is known of it before the run.
struct Site {
    /// What follows the text.
    enum class Ending : std::uint8_t {
        Nothing,
        Goal,  ///< The subject, as a term.
        Word,  ///< The word that a lexical rule is applied to.
        Woken, ///< The name of the goal that the subject calls.
    };

    StepKind kind = StepKind::Description;
    std::string text;
    Span span;
    Ending ending = Ending::Nothing;
    bool hasArguments = false;  ///< The subject is a compound of the values to show.
    bool isLoop = false;        ///< Once it has held, its failure is only its end.
    SiteId macro = 0;           ///< The use of the macro whose text it is in, if any.
    std::uint32_t clause = 0;   ///< For its variables.
    std::optional<EdgeId> edge; ///< The one that it is about.
};

struct ClauseVariable {
    std::uint32_t number = 0;
    std::string_view name;
    SiteId macro = 0;
};

class Sites {
public:
    /// Every woken goal has this one.
    static constexpr SiteId woken = 0;

    explicit Sites(const Sources& sources) : m_sources(sources) {
        add({StepKind::Wake, "wake goal,", {}, Site::Ending::Woken, true});
    }

    const Sources& sources() const { return m_sources; }
    SiteId size() const { return static_cast<SiteId>(m_sites.size()); }
    const Site& operator[](SiteId id) const { return m_sites[id]; }
    SiteId add(Site site) {
        m_sites.push_back(std::move(site));
        return size() - 1;
    }

    /// Clause 0 has no variables.
    std::uint32_t addClause() {
        m_variables.emplace_back();
        return static_cast<std::uint32_t>(m_variables.size() - 1);
    }
    std::vector<ClauseVariable>& variables(std::uint32_t clause) { return m_variables[clause]; }
    const std::vector<ClauseVariable>& variables(std::uint32_t clause) const {
        return m_variables[clause];
    }

    Origin originOf(SiteId id) const {
        Origin origin{m_sources.locate(m_sites[id].span)};
        for (SiteId use = m_sites[id].macro; use != 0; use = m_sites[use].macro)
            origin.uses.push_back(m_sources.locate(m_sites[use].span));
        return origin;
    }

private:
    const Sources& m_sources;
    std::deque<Site> m_sites;
    std::vector<std::vector<ClauseVariable>> m_variables{1};
};

} // namespace gramwright
