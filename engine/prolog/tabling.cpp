#include "engine/prolog/tabling.h"

#include "engine/prolog/builtins.h"
#include "engine/prolog/errors.h"
#include "engine/prolog/libraries.h"
#include "engine/prolog/run_state.h"
#include "engine/prolog/terms.h"

#include <fmt/format.h>

#include <unordered_set>

namespace gramwright {

namespace {

/// The native of a tabled procedure.
struct TabledCall {
    ProcedureId clauses = 0;
    ProcedureId driver = 0;

    bool operator()(Machine& machine) const {
        const Functor functor = machine.currentProcedure().functor;
        std::vector<Cell> arguments(functor.arity);
        for (std::uint32_t index = 0; index < functor.arity; ++index)
            arguments[index] = machine.argument(index);
        machine.tailCall(
            machine.program().procedure(driver),
            {{Cell::integer(clauses), machine.store().newCompound(functor.name, arguments)}});
        return true;
    }
};

void appendCell(std::string& key, Cell cell) {
    key.append(std::bit_cast<std::array<char, sizeof(Cell)>>(cell).data(), sizeof(Cell));
}

/// Bytes that are the same for two goals if they differ only in which variables they have.
std::string variantKey(Machine& machine, Cell goal) {
    const Store& store = machine.store();
    MemoryAccount memory(machine.watchdog());
    std::string key;
    std::unordered_map<Address, Address> numbers;
    for (std::vector<Cell> waiting{goal}; !waiting.empty();) {
        const Value value = store.deref(waiting.back());
        waiting.pop_back();
        if (value.cell.isRoot()) {
            if (!store.waiting(value.cell.watchers()).empty()) {
                const Functor functor = store.functorOf(goal);
                raiseError(
                    machine, "grammar_error",
                    {atom(machine,
                          fmt::format("{}/{} is tabled, and a table cannot hold a variable "
                                      "that dif/2, freeze/2 or when/2 waits for",
                                      machine.symbols().name(functor.name), functor.arity))});
            }
            const auto [known, isNew] = numbers.emplace(value.at, numbers.size());
            appendCell(key, isNew ? value.cell.withWatchers(0) : Cell::ref(known->second));
            if (!isNew)
                continue;
        } else {
            appendCell(key, value.cell.is(Tag::Float) ? Cell::pointer(Tag::Float, 0)
                                                      : store.keyOf(value.cell));
        }
        const Store::Parts parts = store.partsOf(value);
        memory.charge(4 * sizeof(Cell) * parts.count); // A cyclic term ends here.
        for (auto index = static_cast<Address>(parts.count); index-- > 0;)
            waiting.push_back(Cell::ref(parts.first + index));
    }
    return key;
}

/// For a limit that is reached as the native's second argument goes into its table.
LimitReached namingTable(const LimitReached& limit, Machine& machine, std::size_t answers) {
    const Functor functor = machine.store().functorOf(machine.value(1).cell);
    LimitReached named(fmt::format(
        "{} in a table of {}/{} with {} answers, which must find them all before it gives one",
        limit.what(), machine.symbols().name(functor.name), functor.arity, answers));
    named.namesCause = true;
    return named;
}

/// All the tables of a run. The functions that take a machine are the natives of tabling.pl.
class Tables {
public:
    static constexpr std::string_view name = "$tables";

    Address notes = 0;
    std::function<bool()> isSupposing;

    /// '$table'(+Clauses, +Goal, -Table)
    bool find(Machine& machine) {
        std::string key = variantKey(machine, machine.value(1).cell);
        appendCell(key, machine.value(0).cell);
        const bool isSupposed = isSupposing && isSupposing();
        key += isSupposed ? '?' : '.';
        const auto [entry, isNew] = m_numbers.try_emplace(std::move(key), m_tables.size());
        if (isNew) {
            m_tables.push_back({.isSupposed = isSupposed});
            machine.runMemory().charge(2 * (sizeof(Table) + entry->first.size()));
        }
        return machine.unifyArgument(2, Cell::integer(static_cast<std::int64_t>(entry->second)));
    }

    /// '$round'(+Table) succeeds once for each time that the clauses must be run.
    bool beginRound(Machine& machine) {
        Table& table = tableOf(machine);
        const bool isFirst = machine.attempt() == 0;
        while (!m_rounds.empty() && !m_rounds.back().stamp.isLive(machine))
            endRound(State::Unfinished);
        if (isFirst ? !needsFirstRound(table) : !needsAnotherRound())
            return false;
        table.state = State::UnderWay;
        table.round = ++m_roundCount;
        m_rounds.push_back(
            {Stamp(machine, table.round), table.round, m_open.size(), m_answerCount});
        m_open.push_back(&table);
        if (notes != 0)
            machine.store().heap().set(notes, Cell::atom("[]"_sym));
        return true;
    }

    /// '$tabulate'(+Table, +Goal) fails, unless the answer must go past the table.
    bool add(Machine& machine) {
        Table& table = tableOf(machine);
        if (!table.isSupposed && isSupposing && isSupposing())
            return true;
        try {
            keep(machine, table, machine.value(1).cell);
        } catch (const LimitReached& limit) {
            throw namingTable(limit, machine, table.answers.size());
        }
        return false;
    }

    /// '$answer'(+Table, ?Goal), with those that are added in the meantime.
    bool take(Machine& machine) {
        const Table& table = tableOf(machine);
        const std::size_t index = machine.attempt();
        if (index >= table.answers.size())
            return false;
        if (table.state != State::Complete || index + 1 < table.answers.size())
            machine.retryWith(index + 1);
        Store& store = machine.store();
        const Cell answer = store.heap().thaw(table.answers[index]);
        if (notes != 0)
            store.heap().set(notes,
                             store.newList(listPrefix(store, store.argument(answer, 1)).items,
                                           store.heap()[notes]));
        return machine.unifyArgument(1, store.argument(answer, 0));
    }

    /// Calls that are under way keep their tables.
    bool forget(Machine& machine) {
        machine.noteSideEffect();
        std::erase_if(m_numbers, [this](const auto& entry) {
            return m_tables[entry.second].state != State::UnderWay;
        });
        return true;
    }

private:
    enum class State : std::uint8_t {
        Unfinished,
        UnderWay, ///< Its clauses are running, or have run in the present round of an older call.
        Complete,
    };

    struct Table {
        bool isSupposed = false;
        State state = State::Unfinished;
        std::uint64_t round = 0; ///< The number of its latest.
        std::vector<Frozen> answers;
        std::unordered_set<std::string> keys;
    };

    struct Round {
        Stamp stamp;
        std::uint64_t number = 0;
        std::size_t firstOpen = 0; ///< Its own table, which those that depend on it follow.
        std::uint64_t answersBefore = 0;
        /// The oldest round whose table it has read while that was under way.
        std::uint64_t oldestRead = ~std::uint64_t{0};
    };

    Table& tableOf(Machine& machine) {
        return m_tables[static_cast<std::size_t>(machine.value(0).cell.integer())];
    }

    void keep(Machine& machine, Table& table, Cell goal) {
        Store& store = machine.store();
        std::string key = variantKey(machine, goal);
        if (table.keys.contains(key))
            return;
        Frozen answer = machine.freezer().frozen(store.newCompound(
            "-"_sym, {goal, notes != 0 ? store.heap()[notes] : Cell::atom("[]"_sym)}));
        machine.runMemory().charge(8 * sizeof(Frozen) + 2 * key.size() +
                                   answer.size() * sizeof(Cell));
        table.answers.push_back(std::move(answer));
        table.keys.insert(std::move(key));
        ++m_answerCount;
    }

    void noteReading(std::uint64_t round) {
        if (!m_rounds.empty())
            m_rounds.back().oldestRead = std::min(m_rounds.back().oldestRead, round);
    }

    bool needsFirstRound(const Table& table) {
        if (table.state == State::UnderWay)
            noteReading(table.round);
        return table.state == State::Unfinished;
    }

    /// At the end of a round. Only the oldest call of a loop repeats, or completes its tables.
    bool needsAnotherRound() {
        const Round& round = m_rounds.back();
        const bool repeats =
            round.oldestRead == round.number && round.answersBefore < m_answerCount;
        if (round.oldestRead < round.number)
            endRound(State::UnderWay);
        else
            endRound(repeats ? State::Unfinished : State::Complete);
        return repeats;
    }

    void endRound(State state) {
        const Round round = m_rounds.back();
        m_rounds.pop_back();
        if (round.oldestRead < round.number)
            noteReading(round.oldestRead);
        for (; state != State::UnderWay && m_open.size() > round.firstOpen; m_open.pop_back())
            m_open.back()->state = state;
    }

    std::deque<Table> m_tables;
    std::unordered_map<std::string, std::size_t> m_numbers;
    std::vector<Round> m_rounds; ///< Those that have not ended, innermost last.
    std::vector<Table*> m_open;  ///< The tables that are under way, oldest first.
    std::uint64_t m_roundCount = 0;
    std::uint64_t m_answerCount = 0;
};

/// '$run_clauses'(+Clauses, +Goal)
bool runClauses(Machine& machine) {
    const auto id = static_cast<ProcedureId>(machine.value(0).cell.integer());
    machine.tailCall(machine.program().procedure(id),
                     argumentsOf(machine.store(), machine.value(1).cell));
    return true;
}

} // namespace

ProcedureId makeTabled(Program& program, ProcedureId id) {
    if (const ProcedureId clauses = clausesOf(program, id); clauses != id)
        return clauses;
    useLibrary(program, "tabling");
    const ProcedureId driver = Builtins(program).procedureId("$tabled", 2);
    const Functor functor = program.procedure(id).functor;
    const ProcedureId clauses = program.addAnonymous(functor, Space::Prolog);
    program.edit(clauses) = program.procedure(id);
    program.replace(id) = {.space = Space::Prolog,
                           .functor = functor,
                           .isDefined = true,
                           .native = TabledCall{clauses, driver}};
    return clauses;
}

ProcedureId clausesOf(const Program& program, ProcedureId id) {
    const auto* const tabled = program.procedure(id).native.target<TabledCall>();
    return tabled != nullptr ? tabled->clauses : id;
}

bool hasTabling(const Program& program) {
    return program.symbols().find("$tabled").has_value();
}

void keepNotesInTables(Program& program, Address newest) {
    RunState<Tables>::of(program).notes = newest;
}

void keepSuppositionsOutOfTables(Program& program, std::function<bool()> isSupposing) {
    Tables& tables = RunState<Tables>::of(program) = {};
    tables.isSupposing = std::move(isSupposing);
}

void defineTabling(Builtins& builtins) {
    const auto define = [&](std::string_view name, std::uint32_t arity,
                            bool (Tables::*native)(Machine&)) {
        builtins.offer(name, arity, [native](Machine& m) {
            return (RunState<Tables>::of(m.program()).*native)(m);
        });
    };
    define("$table", 3, &Tables::find);
    define("$round", 1, &Tables::beginRound);
    define("$tabulate", 2, &Tables::add);
    define("$answer", 2, &Tables::take);
    define("abolish_all_tables", 0, &Tables::forget);
    builtins.offer("$run_clauses", 2, runClauses);
}

} // namespace gramwright
