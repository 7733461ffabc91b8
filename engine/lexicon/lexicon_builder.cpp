#include "engine/lexicon/lexicon_builder.h"

#include "engine/grammar/compiler.h"
#include "engine/text/unicode.h"

#include <fmt/format.h>

namespace gramwright {

Cell letterCell(SymbolTable& symbols, std::string_view letter) {
    const bool isDigit = letter.size() == 1 && letter[0] >= '0' && letter[0] <= '9';
    return isDigit ? Cell::integer(letter[0] - '0') : Cell::atom(symbols.intern(letter));
}

Cell lettersOf(Machine& machine, std::string_view word) {
    Store& store = machine.store();
    Cell list = Cell::atom("[]"_sym);
    while (!word.empty()) {
        std::size_t last = word.size() - 1;
        while (last > 0 &&
               (static_cast<unsigned char>(word[last]) & 0xC0U) == 0x80U) // In a letter.
            --last;
        list = store.newCompound("."_sym, {letterCell(machine.symbols(), word.substr(last)), list});
        word = word.substr(0, last);
    }
    return list;
}

LexiconBuilder::LexiconBuilder(Machine& machine, std::span<const LexicalRule> rules,
                               std::uint32_t depth)
    : m_machine(machine), m_rules(rules), m_depth(depth), m_memory(machine.watchdog()) {}

Frozen LexiconBuilder::keep(Cell category) {
    Frozen frozen = m_machine.freezer().frozen(category);
    m_memory.charge(2 * sizeof(Entry) + frozen.size() * sizeof(Cell));
    return frozen;
}

std::vector<Frozen> LexiconBuilder::satisfiers(const ClauseForm& description) {
    return satisfiers(Routine(description, m_machine.program().types()).procedure());
}

std::vector<Frozen> LexiconBuilder::satisfiers(const Procedure& description) {
    const Store::Trial trial(m_machine.store());
    const Cell category = m_machine.store().newNode();
    std::vector<Frozen> found;
    for (Query query(m_machine, description, {category}); query.next();)
        found.push_back(keep(category));
    return found;
}

void LexiconBuilder::add(Entry entry, Lexicon& lexicon) {
    std::vector<Entry> waiting;
    waiting.push_back(std::move(entry));
    while (!waiting.empty()) {
        Entry next = std::move(waiting.back());
        waiting.pop_back();
        if (next.lexicalRules.size() < m_depth) {
            std::vector<Entry> derived = derive(next);
            std::move(derived.rbegin(), derived.rend(), std::back_inserter(waiting));
        } else if (!m_cutShort) {
            checkCutShort(next);
        }
        lexicon.add(std::move(next));
    }
}

/// Most rules are for another type of word, which shows without starting them.
const std::vector<std::uint32_t>& LexiconBuilder::rulesFor(const Entry& entry) {
    const Cell first = entry.category[0];
    const Cell root =
        first.is(Tag::Ref) ? entry.category[static_cast<std::size_t>(first.address()) - 1] : first;
    const TypeId type = root.isTyped() && m_machine.tracer() == nullptr ? root.type() : rootType;
    const auto [known, isNew] = m_rulesByType.try_emplace(type);
    const auto allows = [&](const Procedure::Alternative& each) {
        return type == rootType ||
               keysAgree(each.clause->keys[0], Cell::lazy(type), m_machine.store().signature());
    };
    for (std::uint32_t number = 0; isNew && number < m_rules.size(); ++number) {
        if (std::ranges::any_of(procedureOf(number).alternatives, allows))
            known->second.push_back(number);
    }
    return known->second;
}

const Procedure& LexiconBuilder::procedureOf(std::uint32_t rule) const {
    return m_machine.program().procedure(m_rules[rule].procedure);
}

std::array<Cell, 4> LexiconBuilder::argumentsFor(const Entry& entry) {
    Store& store = m_machine.store();
    return {store.heap().thaw(entry.category), store.newNode(), lettersOf(m_machine, entry.word),
            store.newVariable()};
}

std::vector<Entry> LexiconBuilder::derive(const Entry& entry) {
    std::vector<Entry> derived;
    const std::vector<std::uint32_t>& rules = rulesFor(entry);
    if (rules.empty())
        return derived;
    const Store::Trial trial(m_machine.store());
    const std::array arguments = argumentsFor(entry);
    derived.reserve(rules.size());
    for (const std::uint32_t number : rules) {
        Query query(m_machine, procedureOf(number), arguments);
        while (query.next()) {
            derived.push_back({wordOf(arguments[3], m_rules[number]), keep(arguments[1]),
                               entry.span, entry.lexicalRules, entry.written});
            derived.back().lexicalRules.push_back(number);
            m_memory.charge(2 * derived.back().word.size() +
                            derived.back().lexicalRules.capacity() * sizeof(number));
        }
    }
    return derived;
}

/// The grammar did not ask for this step, so it must leave no trace and its faults are not news.
void LexiconBuilder::checkCutShort(const Entry& entry) {
    const std::vector<std::uint32_t>& rules = rulesFor(entry);
    if (rules.empty())
        return;
    const Store::Trial trial(m_machine.store());
    const Machine::Experiment experiment(m_machine);
    const std::array arguments = argumentsFor(entry);
    const auto applying = std::ranges::find_if(rules, [&](std::uint32_t number) {
        return experiment.succeeds(
                   [&] { return Query(m_machine, procedureOf(number), arguments).next(); }) == true;
    });
    if (applying != rules.end())
        m_cutShort = {*applying, entry.word};
}

std::string LexiconBuilder::wordOf(Cell letters, const LexicalRule& rule) {
    const Store& store = m_machine.store();
    std::string word;
    Cell rest = store.deref(letters).cell;
    for (; store.isCompound(rest, "."_sym, 2); rest = store.deref(store.argument(rest, 1)).cell) {
        const Cell letter = store.deref(store.argument(rest, 0)).cell;
        if (letter.is(Tag::Atom))
            word += m_machine.symbols().name(letter.symbol());
        else if (letter.is(Tag::Integer))
            word += std::to_string(letter.integer());
        else
            break;
        if (word.size() > m_memory.bytesLeft()) // The list may be cyclic.
            m_memory.charge(word.size());
    }
    if (rest != Cell::atom("[]"_sym)) {
        throw UnspeltWord(
            fmt::format("the lexical rule '{}' makes a word that is not a list of letters; "
                        "give every variable after 'becomes' a value",
                        rule.name),
            rule.span);
    }
    return composed(word);
}

} // namespace gramwright
