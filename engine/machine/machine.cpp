#include "engine/machine/machine.h"

#include "engine/machine/collector.h"
#include "engine/text/scoped_value.h"

#include <fmt/format.h>

#include <map>

namespace gramwright {

namespace {

constexpr std::uint32_t ticksBetweenPolls = 1021; // A prime, so that no loop keeps in step.
constexpr std::size_t fewestCollected = 1U << 17U;

struct ExperimentTooLong : std::exception {};

} // namespace

Machine::Machine(Program& program, Watchdog& watchdog)
    : m_store(program.types(), watchdog),
      m_program(program),
      m_frames(watchdog),
      m_slots(watchdog),
      m_choices(watchdog),
      m_collectAbove(fewestCollected),
      m_watchdog(watchdog),
      m_freezer(m_store, watchdog),
      m_runMemory(watchdog),
      m_waker{.functor = {"$goal"_sym, 1}} {
    // One frame and one choice are always there, so that no code need ask whether they are.
    m_frames.push({.procedure = &m_waker, .continuation = &exhausted});
    m_slots.reserve(1);
    m_choices.push({.resume = &exhausted, .heap = m_store.heap().mark(), .framesInUse = 1});
}

void Machine::print(std::string_view text) {
    noteSideEffect();
    if (onOutput)
        return onOutput(text);
    if (m_output.size() > m_watchdog.limits().outputBytes())
        throw m_watchdog.limits().outputReached();
    m_runMemory.charge(2 * text.size());
    m_output += text;
}

std::string Machine::takeOutput() {
    return std::exchange(m_output, {});
}

void Machine::warn(std::string message) {
    if (std::ranges::find(m_warnings, message) == m_warnings.end())
        m_warnings.push_back(std::move(message));
}

void Machine::noteSideEffect() const {
    if (m_sideEffectsForbidden)
        throw SideEffectRefused();
}

Machine::Experiment::Experiment(Machine& machine)
    : m_machine(machine), m_wereForbidden(std::exchange(machine.m_sideEffectsForbidden, true)) {}

Machine::Experiment::~Experiment() {
    m_machine.m_sideEffectsForbidden = m_wereForbidden;
    m_machine.m_pollsLeft = 0;
}

std::optional<bool> Machine::Experiment::succeeds(const std::function<bool()>& test) const {
    constexpr std::uint32_t longest = 50'000; // Steps, so that the outcome is the same each time.
    m_machine.m_pollsLeft = longest / ticksBetweenPolls;
    try {
        return test();
    } catch (const Ball&) {
    } catch (const SideEffectRefused&) {
    } catch (const ExperimentTooLong&) {
    }
    return std::nullopt;
}

bool Machine::mayHold(const Procedure& procedure, Cell argument) {
    const ScopedValue relaxed(m_isRelaxed, true);
    const ScopedValue attempt(m_attempt, m_attempt);
    return Query(*this, procedure, {argument}).next();
}

Span Machine::callSite() const {
    if (m_lastCall != nullptr && m_lastCall->span.isKnown())
        return m_lastCall->span;
    for (std::uint32_t frame = m_frame; frame != 0; frame = m_frames[frame].parent) {
        // The machine's own instructions stand alone; any other follows the call in its clause.
        const Instruction* const next = m_frames[frame].continuation;
        if (next->op < Op::Enter && next != &proceed && (next - 1)->span.isKnown())
            return (next - 1)->span;
    }
    return {};
}

bool Machine::isChoosingFrom(const Procedure& procedure) const {
    return std::ranges::any_of(m_choices.items(), [&](const Choice& choice) {
        return (choice.resume == &nextClause || choice.resume == &nextIndexed) &&
               m_frames[choice.frame].procedure == &procedure;
    });
}

void Machine::raise(Cell term) {
    throw Ball(m_freezer.frozen(term));
}

void Machine::raiseUndefined(const Procedure& procedure) {
    const auto atom = [&](std::string_view name) { return Cell::atom(symbols().intern(name)); };
    const Cell indicator = m_store.newCompound(
        "/"_sym, {Cell::atom(procedure.functor.name), Cell::integer(procedure.functor.arity)});
    const Cell what = atom(procedure.space == Space::Relation ? "relation" : "procedure");
    const Cell error = m_store.newCompound(symbols().intern("existence_error"), {what, indicator});
    raise(m_store.newCompound("error"_sym, {error, indicator}));
}

void Machine::poll() {
    m_ticksToPoll = ticksBetweenPolls;
    m_watchdog.check();
    if (m_pollsLeft != 0 && --m_pollsLeft == 0)
        throw ExperimentTooLong();
    if (symbols().bytes() > m_watchdog.bytesLeft())
        m_watchdog.charge(symbols().bytes());
}

/// Runs only as a procedure is entered, when every value is in a slot or on the heap.
void Machine::collectGarbage() {
    const Heap::Mark base = m_choices.back().heap;
    const auto young = [&] {
        return static_cast<std::size_t>(m_store.heap().mark().top - base.top);
    };
    if (young() < m_collectAbove || m_store.heap().isWatched() || m_store.hasPending())
        return;
    // Frames that only a choice leads to will write again whatever they have written since.
    std::vector<std::span<Cell>> rows;
    for (std::uint32_t index = m_frame; index != 0; index = m_frames[index].parent) {
        Cell* const first = &m_slots[m_frames[index].slots];
        Cell* const end = &m_slots[m_frames[index].slotsEnd];
        if (!rows.empty() && rows.back().data() == end)
            rows.back() = {first, rows.back().data() + rows.back().size()};
        else
            rows.emplace_back(first, end);
    }
    Collector(m_store, base, m_watchdog).collect(rows);
    // Waiting in proportion to what was kept holds the cost for each new cell constant.
    m_collectAbove = std::max(fewestCollected, 3 * (young() + m_frames[m_frame].slotsEnd));
}

bool Machine::run(const Instruction* next, std::uint32_t firstChoice) {
    while (true) {
        try {
            return interpret(next);
        } catch (Ball& ball) {
            if (!ball.span.isKnown()) {
                ball.span = callSite();
                if (currentProcedure().native)
                    ball.raiser = m_program.describe(currentProcedure());
            }
            if (!unwindToCatcher(firstChoice))
                throw;
            m_ball = std::move(ball);
            next = &fail;
        } catch (const LimitReached& limit) {
            throw withRunaway(limit);
        }
    }
}

/// Leaves on top the choice of the nearest frame in this query that catches balls.
bool Machine::unwindToCatcher(std::uint32_t firstChoice) {
    for (std::uint32_t index = m_frame; m_frames[index].cutBarrier > firstChoice;
         index = m_frames[index].parent) {
        if (m_frames[index].procedure->catches) {
            cutTo(m_frames[index].cutBarrier + 1);
            if (m_tracer != nullptr)
                m_tracer->abandon(choiceCount());
            return true;
        }
    }
    return false;
}

/// Names the grammar's procedure that the unfinished calls are most often in, if there is one.
LimitReached Machine::withRunaway(const LimitReached& limit) const {
    constexpr std::size_t framesSampled = 1000;
    std::map<std::string, std::size_t> calls;
    std::uint32_t index = m_frame;
    for (std::size_t seen = 0; seen < framesSampled && index != 0; ++seen) {
        const Procedure& procedure = *m_frames[index].procedure;
        if (procedure.space != Space::System)
            ++calls[m_program.describe(procedure)];
        index = m_frames[index].parent;
    }
    const auto most = std::ranges::max_element(calls, {}, &decltype(calls)::value_type::second);
    if (most == calls.end() || limit.namesCause)
        return limit;
    LimitReached named(fmt::format("{} in {}{}", limit.what(), most->first,
                                   most->second > 1 ? ", which keeps calling itself" : ""));
    named.namesCause = most->second > 1;
    return named;
}

Query::~Query() {
    m_machine.cutTo(m_firstChoice);
    m_machine.m_store.heap().undo(m_mark);
    m_machine.m_store.heap().setBarrier(m_outerBarrier);
    m_machine.m_store.dropPending();
    m_machine.m_frame = m_outerFrame;
    m_machine.m_afterNative = m_outerAfterNative;
    m_machine.m_lastCall = m_outerLastCall;
    m_machine.m_failedAt = nullptr;
}

bool Query::next() {
    const Instruction* const resume = std::exchange(m_resume, nullptr);
    if (resume == nullptr || !m_machine.run(resume, m_firstChoice))
        return false;
    m_resume = &Machine::fail;
    return true;
}

} // namespace gramwright
