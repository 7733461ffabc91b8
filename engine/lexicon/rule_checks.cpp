// Both checks leave the goals out. That only makes a rule more general, so they err on the
// side of silence. A check that takes too long gives none.

#include "engine/lexicon/rule_checks.h"

#include "engine/grammar/clash.h"
#include "engine/grammar/compiler.h"
#include "engine/lexicon/entry_index.h"
#include "engine/machine/comparison.h"

#include <fmt/format.h>

#include <bit>

namespace gramwright {

namespace {

/// Looks for a category that fits, among entries that stay the same. Most grammars have one near
/// the top for each daughter. If the searches grow long, the entries are sorted by their keys, and
/// a search begins where the wanted ones would be.
class NearestFirst {
public:
    template <typename Test>
    bool any(Store& store, std::span<const Entry> entries, Cell wanted, Test fits) {
        constexpr std::size_t patience = 4;
        if (m_tests <= patience * entries.size())
            return std::ranges::any_of(
                entries, [&](const Entry& each) { return ++m_tests, fits(each.category); });
        if (m_sorted.empty()) {
            m_index = EntryIndex(store, entries);
            for (std::size_t number = 0; number < entries.size(); ++number)
                m_sorted.emplace_back(bitsOf(m_index[number]), number);
            std::ranges::sort(m_sorted);
        }
        const EntryIndex::Keys keys = m_index.keysOf(store, wanted);
        const auto fitsAt = [&](std::size_t place) {
            return place < m_sorted.size() &&
                   m_index.allows(store.signature(), keys, m_sorted[place].second) &&
                   fits(entries[m_sorted[place].second].category);
        };
        const auto start = static_cast<std::size_t>(
            std::ranges::lower_bound(m_sorted, Place(bitsOf(keys), 0)) - m_sorted.begin());
        for (std::size_t distance = 0; distance < m_sorted.size(); ++distance) {
            if (fitsAt(start + distance) || fitsAt(start - distance - 1))
                return true;
        }
        return false;
    }

private:
    using Bits = std::array<std::uint64_t, EntryIndex::width>;
    using Place = std::pair<Bits, std::size_t>;

    static Bits bitsOf(const EntryIndex::Keys& keys) { return std::bit_cast<Bits>(keys); }

    std::size_t m_tests = 0;
    EntryIndex m_index;
    std::vector<Place> m_sorted;
};

class RuleChecker {
public:
    RuleChecker(Machine& machine, const Lexicon& lexicon, Diagnostics& diagnostics)
        : m_machine(machine),
          m_store(machine.store()),
          m_lexicon(lexicon),
          m_diagnostics(diagnostics),
          m_experiment(machine) {}

    bool isConsistent(const Rule& rule) {
        ClauseForm clause{.variableCount = rule.variableCount};
        for (const Rule::Line& line : rule.lines) {
            if (!line.isGoal())
                clause.arguments.push_back(line.form);
        }
        clause.arguments.push_back(rule.mother);
        std::optional<Clash> clash;
        m_experiment.succeeds(
            [&] { return (clash = findClash(m_machine, clause, true)).has_value(); });
        if (!clash)
            return true;
        if (clash->first.empty()) // A constraint's test may hold of a real daughter.
            return false;
        const bool isInMother = clash->argument + 1 == clause.arguments.size();
        const std::string where =
            isInMother ? " in the mother" : fmt::format(" in daughter {}", clash->argument + 1);
        m_diagnostics.warning(rule.span.contains(clash->span) ? clash->span : rule.span,
                              fmt::format("the rule '{}' can never apply: {}{}", rule.name,
                                          clash->text(), clash->path.empty() ? "" : where));
        return false;
    }

    bool collectMothers(const Rule& rule) {
        const std::size_t limit = m_mothers.size() + 10'000;
        return anySatisfier(rule, rule.mother, [&](Cell mother) {
                   m_mothers.push_back({.category = m_machine.freezer().frozen(mother)});
                   return m_mothers.size() > limit;
               }) == false;
    }

    void checkDaughters(const Rule& rule) {
        for (const Rule::Line& line : rule.lines) {
            if (line.isOneDaughter() && anySatisfier(rule, line.form, [&](Cell wanted) {
                                            return canOccur(wanted);
                                        }) == false) {
                return m_diagnostics.warning(
                    line.span,
                    fmt::format("the rule '{}' can never apply: no word, empty category or "
                                "rule gives such a daughter",
                                rule.name));
            }
        }
    }

private:
    std::optional<bool> anySatisfier(const Rule& rule, const Form& description,
                                     const std::function<bool(Cell)>& test) {
        const Routine routine({{description}, {}, rule.variableCount}, m_machine.program().types(),
                              {.withoutGoals = true});
        return m_experiment.succeeds([&] {
            const Store::Trial trial(m_store);
            const Cell value = m_store.newNode();
            for (Query query(m_machine, routine.procedure(), {value}); query.next();) {
                if (test(value))
                    return true;
            }
            return false;
        });
    }

    bool canOccur(Cell wanted) {
        m_machine.watchdog().check();
        const auto fits = [&](const Frozen& category) {
            if (!mayUnify(m_store, wanted, category))
                return false;
            const Store::Trial trial(m_store);
            return m_store.unifiable(wanted, m_store.heap().thaw(category));
        };
        return std::ranges::any_of(m_lexicon.emptyCategories, fits, &Entry::category) ||
               m_motherSearch.any(m_store, m_mothers, wanted, fits) ||
               m_wordSearch.any(m_store, m_lexicon.entries(), wanted, fits);
    }

    Machine& m_machine;
    Store& m_store;
    const Lexicon& m_lexicon;
    Diagnostics& m_diagnostics;
    Machine::Experiment m_experiment;
    std::vector<Entry> m_mothers;
    NearestFirst m_motherSearch;
    NearestFirst m_wordSearch;
};

} // namespace

void warnOfUselessRules(Machine& machine, const Grammar& grammar, const Lexicon& lexicon,
                        bool isWhole, Diagnostics& diagnostics) {
    RuleChecker checker(machine, lexicon, diagnostics);
    isWhole = isWhole && !lexicon.entries().empty();
    for (const Rule& rule : grammar.rules)
        isWhole = checker.isConsistent(rule) && isWhole && checker.collectMothers(rule);
    if (isWhole) {
        for (const Rule& rule : grammar.rules)
            checker.checkDaughters(rule);
    }
}

} // namespace gramwright
