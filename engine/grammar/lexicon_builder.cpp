#include "engine/grammar/lexicon_builder.h"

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
bool LexiconBuilder::mayApply(const LexicalRule& rule, Cell category) const {
    const Store& store = m_machine.store();
    const Cell key = store.keyOf(store.deref(category).cell);
    return m_machine.tracer() != nullptr ||
           std::ranges::any_of(m_machine.program().procedure(rule.procedure).alternatives,
                               [&](const auto& each) {
                                   return keysAgree(each.clause->keys[0], key, store.signature());
                               });
}

std::vector<Entry> LexiconBuilder::derive(const Entry& entry) {
    std::vector<Entry> derived;
    if (m_rules.empty())
        return derived;
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const std::array arguments{store.heap().thaw(entry.category), store.newNode(),
                               lettersOf(m_machine, entry.word), store.newVariable()};
    for (std::uint32_t number = 0; number < m_rules.size(); ++number) {
        const LexicalRule& rule = m_rules[number];
        if (!mayApply(rule, arguments[0]))
            continue;
        Query query(m_machine, m_machine.program().procedure(rule.procedure), arguments);
        while (query.next()) {
            derived.push_back({wordOf(arguments[3], rule), keep(arguments[1]), entry.span,
                               entry.lexicalRules, entry.written});
            derived.back().lexicalRules.push_back(number);
            m_memory.charge(2 * derived.back().word.size() +
                            derived.back().lexicalRules.capacity() * sizeof(number));
        }
    }
    return derived;
}

/// The grammar did not ask for this step, so it must leave no trace and its faults are not news.
void LexiconBuilder::checkCutShort(const Entry& entry) {
    Store& store = m_machine.store();
    const Store::Trial trial(store);
    const Machine::Experiment experiment(m_machine);
    const std::array arguments{store.heap().thaw(entry.category), store.newNode(),
                               lettersOf(m_machine, entry.word), store.newVariable()};
    for (std::uint32_t number = 0; number < m_rules.size() && !m_cutShort; ++number) {
        const Procedure& rule = m_machine.program().procedure(m_rules[number].procedure);
        if (mayApply(m_rules[number], arguments[0]) &&
            experiment.succeeds([&] { return Query(m_machine, rule, arguments).next(); }) == true)
            m_cutShort = {number, entry.word};
    }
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
