// A rule describes one structure, whose features are its constituents. The parser wants to know of
// each daughter as early as it can, so that structure is never built. Each conjunct goes to the
// constituent that it is about, and a disjunction to the last one that it names.
//
//     a, b ===> c if b:f:x, [a,g] == [c]        a: g:V      b: f:x      c: V

#include "engine/dialects/patr/rules.h"

#include "engine/text/spelling.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

#include <map>

namespace gramwright::patr {

namespace {

bool isConnective(const Form& form) {
    return form.kind == Form::Kind::All || form.kind == Form::Kind::Macro ||
           form.kind == Form::Kind::Any;
}

/// Calls `visit` on what lies below the connectives that `opens` accepts, from left to right.
template <typename Opens, typename Visit>
void forEachOperand(const Form& form, Opens opens, Visit visit) {
    for (std::vector<const Form*> waiting{&form}; !waiting.empty();) {
        const Form& next = *waiting.back();
        waiting.pop_back();
        if (!opens(next)) {
            visit(next);
            continue;
        }
        for (auto part = next.parts.rbegin(); part != next.parts.rend(); ++part)
            waiting.push_back(&*part);
    }
}

class RuleSplitter {
public:
    RuleSplitter(Translator& translator, const WrittenRule& written)
        : m_translator(translator),
          m_forms(translator.context().forms),
          m_written(written),
          m_conjuncts(written.constituents.size()) {
        for (std::size_t place = 0; place < m_conjuncts.size(); ++place)
            begin(place);
    }

    std::optional<Rule> split(const Form& description) {
        forEachOperand(description, isConnective, [this](const Form& each) { noteUse(each); });
        if (m_translator.hasFailed())
            return std::nullopt;
        warnOfStrangers();
        forEachOperand(
            description,
            [](const Form& form) { return isConnective(form) && form.kind != Form::Kind::Any; },
            [this](const Form& conjunct) {
                const std::size_t place = placeOf(conjunct);
                m_conjuncts[place].push_back(saidOf(place, conjunct));
            });
        m_conjuncts.back().push_back(m_translator.acyclic(m_variables, m_written.span));

        Rule rule{.name = std::string(m_translator.text(m_written.constituents.back().name())),
                  .span = m_written.span};
        for (std::size_t place = 0; place < m_conjuncts.size(); ++place) {
            const Span span = m_written.constituents[place].span();
            const Form form = m_forms.make(Form::Kind::All, span, m_conjuncts[place]);
            if (place + 1 < m_conjuncts.size())
                rule.lines.push_back({Rule::Line::Kind::Daughter, form, span});
            else
                rule.mother = form;
        }
        rule.variableCount = m_translator.lowering().variableCount();
        return rule;
    }

private:
    /// A feature of the rule's structure.
    struct Member {
        Form variable;
        std::optional<std::size_t> place; ///< Nothing if it is no constituent.
        std::vector<Span> uses;
    };

    Form newVariable() { return m_variables.emplace_back(m_translator.lowering().newVariable()); }

    void begin(std::size_t place) {
        const Syntax& name = m_written.constituents[place];
        const std::string_view text = m_translator.text(name.name());
        const bool isClassic = std::holds_alternative<Items>(m_written.body);
        const auto known = m_members.find(name.name());
        if (known == m_members.end() || isClassic) {
            m_conjuncts[place].push_back(newVariable());
            m_members[name.name()] = {m_variables.back(), place, {}};
        } else {
            m_conjuncts[place].push_back(Form::variable(known->second.variable.id, name.span()));
            m_translator.context().diagnostics.warning(
                name.span(), fmt::format("two constituents are named '{0}', which makes them one "
                                         "structure; if they may differ, write {0}1 and {0}2",
                                         text));
        }
        if (const auto category = isClassic ? impliedCategory(text) : std::nullopt) {
            SymbolTable& symbols = m_translator.context().symbols;
            m_conjuncts[place].push_back(m_forms.attribute(
                symbols.intern("cat"),
                Form::atomic(Cell::atom(symbols.intern(*category)), name.span()), name.span()));
        }
    }

    void noteUse(const Form& form) {
        if (form.kind != Form::Kind::Attribute) {
            return m_translator.error(
                form.span, fmt::format("this is said of no constituent; begin it with the name of "
                                       "one, as in '{}: ...'",
                                       m_translator.text(m_written.constituents.back().name())));
        }
        const auto [member, isNew] = m_members.try_emplace(form.constant.symbol());
        if (isNew)
            member->second.variable = newVariable();
        member->second.uses.push_back(form.span);
    }

    /// A rule may keep a value under a name of its own, but more often the name is a slip.
    void warnOfStrangers() {
        std::vector<std::string_view> names;
        names.reserve(m_written.constituents.size());
        for (const Syntax& constituent : m_written.constituents)
            names.push_back(m_translator.text(constituent.name()));
        for (const auto& [name, member] : m_members) {
            if (member.place)
                continue;
            const std::string advice = didYouMean(m_translator.text(name), names);
            if (member.uses.size() == 1 || !advice.empty())
                m_translator.context().diagnostics.warning(
                    m_written.span.contains(member.uses[0]) ? member.uses[0] : m_written.span,
                    fmt::format("'{}' is no constituent of this rule{}", m_translator.text(name),
                                advice));
        }
    }

    std::size_t placeOf(const Form& conjunct) const {
        std::size_t last = 0;
        forEachOperand(conjunct, isConnective, [&](const Form& each) {
            last = std::max(last, m_members.at(each.constant.symbol()).place.value_or(0));
        });
        return last;
    }

    /// The conjunct as a description of the constituent at a place.
    Form saidOf(std::size_t place, const Form& conjunct) {
        Form whole = conjunct;
        for (std::vector<Form*> waiting{&whole}; !waiting.empty();) {
            m_translator.lowering().tick();
            Form& form = *waiting.back();
            waiting.pop_back();
            const std::span<const Form> parts = form.parts;
            if (isConnective(form)) {
                const std::span<Form> copies = m_forms.addParts(form, parts.size());
                std::ranges::copy(parts, copies.begin());
                for (Form& copy : copies)
                    waiting.push_back(&copy);
            } else if (const Member& member = m_members.at(form.constant.symbol());
                       member.place == place) {
                form = parts[0];
            } else {
                form = m_forms.describe({member.variable, parts[0]}, form.span);
            }
        }
        return whole;
    }

    Translator& m_translator;
    FormArena& m_forms;
    const WrittenRule& m_written;
    std::vector<std::vector<Form>> m_conjuncts; ///< In step with the constituents.
    std::map<Symbol, Member> m_members;
    std::vector<Form> m_variables;
};

} // namespace

std::optional<std::string> impliedCategory(std::string_view name) {
    const std::size_t last = name.find_last_not_of("0123456789");
    if (last != std::string_view::npos && last > 0 && last + 1 < name.size() && name[last] == '_')
        name = name.substr(0, last);
    return name == "X" ? std::nullopt : std::optional(lowerCased(name));
}

std::optional<Rule> splitRule(Translator& translator, const WrittenRule& written,
                              const Form& description) {
    return RuleSplitter(translator, written).split(description);
}

} // namespace gramwright::patr
