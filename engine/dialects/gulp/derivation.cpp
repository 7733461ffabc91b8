#include "engine/dialects/gulp/derivation.h"

#include "engine/dialects/gulp/rule_forms.h"
#include "engine/prolog/tabling.h"
#include "engine/prolog/terms.h"

namespace gramwright::gulp {

namespace {

/// Of a note, which is `Definition-Call` as a rule begins and `[]` as it ends.
Functor noteTaker(Program& program) {
    return {program.symbols().intern("$note"), 1};
}

} // namespace

Program notingProgram(const GulpGrammar& compiled, const Watchdog& watchdog) {
    Program program(&compiled.grammar.program);
    const ProcedureId note = program.procedureId(Space::System, noteTaker(program));
    std::set<Span> rules;
    for (const Statement& rule : compiled.rules)
        rules.insert(rule.term.span());

    std::int64_t number = -1;
    for (const Definition& original : compiled.grammar.definitions) {
        ++number;
        if (!rules.contains(original.form.span) || original.form.arguments.size() < 2)
            continue;
        watchdog.check();
        FormArena forms;
        Definition noting = original;
        std::vector<Form> arguments(noting.form.arguments.size());
        for (std::size_t index = 0; index < arguments.size(); ++index)
            arguments[index] = nameArgument(noting.form, index, forms);
        const Form call =
            forms.compound(program.procedure(noting.procedure).functor.name, arguments);
        const Form begins = forms.compound("-"_sym, {Form::atomic(Cell::integer(number)), call});
        noting.form.body = forms.all({forms.call(note, {begins}), noting.form.body,
                                      forms.call(note, {Form::atomic(Cell::atom("[]"_sym))})});
        recompile(program, noting);
    }
    program.indexProcedures();
    return program;
}

/// Goes through the notes from left to right. The words that lie between a rule's daughters are its
/// own, however it came to read them.
class DerivationLog::Builder {
public:
    Builder(DerivationLog& log, std::span<const std::string> words)
        : m_log(log), m_store(log.m_machine.store()), m_words(words) {}

    Derivation build(std::span<const Cell> notes, Cell root) && {
        m_open.push_back(add({.name = nameOf(root)}, root));
        for (auto note = notes.rbegin(); note != notes.rend(); ++note) {
            if (note->is(Tag::Compound))
                begin(*note);
            else if (m_unrelatedDepth > 0)
                --m_unrelatedDepth;
            else
                end(positionOf(m_result.calls[m_open.back()], 1).value_or(m_position));
        }
        end(static_cast<int>(m_words.size()));
        dropNeedlessTop();
        return std::move(m_result);
    }

private:
    std::string nameOf(Cell call) const {
        return std::string(m_log.m_machine.symbols().name(m_store.functorOf(call).name));
    }

    /// Of an argument that is counted from the last.
    std::optional<int> positionOf(Cell call, std::uint32_t fromEnd) const {
        return m_log.positionOf(m_store.argument(call, m_store.functorOf(call).arity - fromEnd));
    }

    std::size_t add(Tree::Node node, Cell call) {
        std::vector<Tree::Node>& nodes = m_result.tree.nodes;
        node.from = m_position;
        node.to = m_position += node.kind == Tree::Kind::Word ? 1 : 0;
        if (!m_open.empty())
            nodes[m_open.back()].daughters.push_back(nodes.size());
        nodes.push_back(std::move(node));
        m_result.calls.push_back(call);
        return nodes.size() - 1;
    }

    void addLeaf(Tree::Kind kind, std::string word) {
        add({.kind = kind,
             .name = std::move(word),
             .source = m_result.tree.nodes[m_open.back()].source},
            m_result.calls[m_open.back()]);
    }

    void readWordsUpTo(int position) {
        while (m_position < position)
            addLeaf(Tree::Kind::Word, m_words[static_cast<std::size_t>(m_position)]);
    }

    void begin(Cell note) {
        const Cell call = m_store.deref(m_store.argument(note, 1)).cell;
        const std::optional<int> position = positionOf(call, 2);
        if (m_unrelatedDepth > 0 || !position) {
            ++m_unrelatedDepth;
            return;
        }
        readWordsUpTo(*position);
        const auto number =
            static_cast<std::size_t>(m_store.deref(m_store.argument(note, 0)).cell.integer());
        m_open.push_back(add({.name = nameOf(call), .source = m_log.locate(number)}, call));
    }

    void end(int position) {
        readWordsUpTo(position);
        if (m_result.tree.nodes[m_open.back()].daughters.empty())
            addLeaf(Tree::Kind::Empty, {});
        m_result.tree.nodes[m_open.back()].to = m_position;
        m_open.pop_back();
    }

    void dropNeedlessTop() {
        std::vector<Tree::Node>& nodes = m_result.tree.nodes;
        if (nodes[0].daughters.size() > 1 || nodes[1].kind != Tree::Kind::Phrase)
            return;
        nodes.erase(nodes.begin());
        m_result.calls.erase(m_result.calls.begin());
        for (Tree::Node& node : nodes)
            std::ranges::for_each(node.daughters, [](std::size_t& index) { --index; });
    }

    DerivationLog& m_log;
    const Store& m_store;
    std::span<const std::string> m_words;
    Derivation m_result;
    std::vector<std::size_t> m_open;
    int m_position = 0;
    int m_unrelatedDepth = 0; ///< Of rules that parse some other list, such as a word's letters.
};

DerivationLog::DerivationLog(Machine& machine, const Grammar& grammar, Cell sentence)
    : m_machine(machine),
      m_grammar(grammar),
      m_newest(machine.store().heap().push(Cell::atom("[]"_sym))) {
    for (Cell rest = sentence; rest.is(Tag::Compound); rest = machine.store().argument(rest, 1))
        m_positions.emplace(rest.address(), m_positions.size());
    if (hasTabling(machine.program())) {
        keepNotesInTables(machine.program(), m_newest);
        m_words = listPrefix(machine.store(), sentence).items;
    }
    machine.program().defineNative(noteTaker(machine.program()), [newest = m_newest](Machine& m) {
        Store& store = m.store();
        store.heap().set(newest, store.newList({{m.value(0).cell}}, store.heap()[newest]));
        return true;
    });
}

Derivation DerivationLog::derivation(std::span<const std::string> words, Cell root) {
    const Store& store = m_machine.store();
    return Builder(*this, words).build(listPrefix(store, store.heap()[m_newest]).items, root);
}

/// Words that a rule has pushed back stand where the sentence goes on after them.
std::optional<int> DerivationLog::positionOf(Cell words) const {
    const Store& store = m_machine.store();
    Cell rest = store.deref(words).cell;
    if (rest == Cell::atom("[]"_sym))
        return static_cast<int>(m_positions.size());
    for (PairMemory seen; store.isCompound(rest, "."_sym, 2) && !seen.hasSeen(rest.address(), 0);
         rest = store.deref(store.argument(rest, 1)).cell) {
        if (const auto found = m_positions.find(rest.address()); found != m_positions.end())
            return found->second;
    }
    if (m_words.empty())
        return std::nullopt;
    const ListPrefix copy = listPrefix(store, words);
    const auto before =
        std::mismatch(m_words.rbegin(), m_words.rend(), copy.items.rbegin(), copy.items.rend())
            .first;
    if (!copy.isProper() || before == m_words.rbegin())
        return std::nullopt;
    return static_cast<int>(m_words.rend() - before);
}

const Location& DerivationLog::locate(std::size_t definition) {
    const auto [known, isNew] = m_locations.try_emplace(definition);
    if (isNew)
        known->second = m_grammar.sources.locate(m_grammar.definitions[definition].form.span);
    return known->second;
}

} // namespace gramwright::gulp
