#pragma once

#include "engine/machine/freeze.h"
#include "engine/machine/program.h"
#include "engine/machine/store.h"
#include "engine/machine/tracer.h"

#include <exception>
#include <string>

namespace gramwright {

/// A term thrown by grammar code or by a built-in predicate. Thrown from a native procedure, it
/// goes to the nearest catch/3; if there is none, Query::next throws it on.
struct Ball : std::exception {
    Frozen term;
    Span span;          ///< The nearest place in the grammar, once the machine has seen the ball.
    std::string raiser; ///< The built-in predicate that raised it, such as "is/2", if any.

    explicit Ball(Frozen frozen) : term(std::move(frozen)) {}
    const char* what() const noexcept override { return "uncaught ball"; }
};

/// Thrown by Machine::noteSideEffect, before the effect, while side effects are forbidden.
struct SideEffectRefused : std::exception {};

/// Runs compiled code by depth-first search, as Warren's abstract machine does (Aït-Kaci 1991).
/// Goals and choices are on stacks of its own, so no program can overflow the C++ stack.
class Machine {
public:
    Machine(Program& program, Watchdog& watchdog);

    Program& program() { return m_program; }
    const Program& program() const { return m_program; }
    SymbolTable& symbols() { return m_program.symbols(); }
    Store& store() { return m_store; }
    const Store& store() const { return m_store; }
    Freezer& freezer() { return m_freezer; }
    Watchdog& watchdog() { return m_watchdog; }

    /// What the grammar's code has printed.
    void print(std::string_view text);
    std::string takeOutput();
    /// If set, it gets what is printed at once, and nothing is kept.
    std::function<void(std::string_view)> onOutput;
    /// Notes something amiss that does not end the run. A repeat is noted once.
    void warn(std::string message);
    std::vector<std::string> takeWarnings() { return std::exchange(m_warnings, {}); }

    /// Must be called before anything that backtracking does not undo, such as output or a change
    /// to the clauses. The chart forbids those while it filters and packs, which would show in
    /// them.
    void noteSideEffect() const;
    void forbidSideEffects(bool forbidden) { m_sideEffectsForbidden = forbidden; }

    /// While it lives, code may be run only to see what it would do, as a check of a grammar does.
    class Experiment {
    public:
        explicit Experiment(Machine& machine);
        ~Experiment();
        Experiment(const Experiment&) = delete;
        Experiment& operator=(const Experiment&) = delete;

        /// What the test returns, or nothing if it takes long, throws a ball or needs a side
        /// effect.
        std::optional<bool> succeeds(const std::function<bool()>& test) const;

    private:
        Machine& m_machine;
        bool m_wereForbidden;
    };

    /// Whether a procedure has a solution if constraints and woken goals are taken to hold. If it
    /// has none so, it has none at all. A native may ask this; nothing is changed.
    bool mayHold(const Procedure& procedure, Cell argument);

    /// Null unless the run is being followed. A native may tell it of steps of its own.
    Tracer* tracer() const { return m_tracer; }
    void setTracer(Tracer* tracer) { m_tracer = tracer; }
    /// Leaves a choice that does nothing but call Tracer::backtracked.
    void notifyOnBacktracking(std::uint64_t state);

    /// Counts memory that natives keep until the run ends, such as asserted clauses.
    MemoryAccount& runMemory() { return m_runMemory; }
    /// Room for the solutions that findall/3 is collecting, innermost last.
    std::vector<std::vector<Frozen>>& bags() { return m_bags; }

    // For native procedures.

    Cell argument(std::uint32_t index) const { return m_slots[m_frames[m_frame].slots + index]; }
    /// The dereferenced argument.
    Value value(std::uint32_t index) const { return m_store.deref(argument(index)); }
    bool unifyArgument(std::uint32_t index, Cell cell) {
        return m_store.unify(argument(index), cell);
    }
    const Procedure& currentProcedure() const { return *m_frames[m_frame].procedure; }
    /// Where this native was called, as near as the grammar's text shows.
    Span callSite() const;

    /// Has this native called again on backtracking, with `attempt` giving the state. Call it
    /// before binding anything. The state must not be 0, which marks the first call.
    void retryWith(std::uint64_t state);
    std::uint64_t attempt() const { return m_attempt; }

    /// Goes on with another procedure in this native's place. The native must then return true,
    /// and must not read its own arguments again.
    void tailCall(const Procedure& procedure, std::span<const Cell> arguments);

    std::uint32_t choiceCount() const { return m_choices.size(); }
    /// Drops choices until no more than `count` are left.
    void cutTo(std::uint32_t count);
    /// Whether a choice will go on to further clauses of this version of a procedure.
    bool isChoosingFrom(const Procedure& procedure) const;

    /// Throws the term as a Ball.
    [[noreturn]] void raise(Cell term);
    /// The ball on its way to the procedure that catches it, which takes it with this.
    std::optional<Ball> takeBall() { return std::exchange(m_ball, std::nullopt); }

    /// Gives each instruction of a finished clause the fast path that suits its operands.
    static void chooseFastPaths(Clause& clause);

    /// The instruction that failed last, for explaining a failure.
    Span lastFailure() const { return m_failedAt == nullptr ? Span{} : m_failedAt->span; }

private:
    friend class Query;
    class FastPaths;

    struct Frame {
        const Procedure* procedure = nullptr;
        const Instruction* continuation = nullptr;
        std::uint32_t parent = 0;
        std::uint32_t cutBarrier = 0;
        std::uint32_t slots = 0; ///< Where its slots begin.
        std::uint32_t slotsEnd = 0;
    };

    struct Choice {
        const Instruction* resume = nullptr;
        std::uint64_t state = 0;
        Heap::Mark heap;
        std::uint32_t frame = 0;
        std::uint32_t framesInUse = 0; ///< This and older choices need the frames below.
    };

    // The instructions that the machine's own frames and choices lead to.
    static constexpr Instruction enter{Op::Enter};
    static constexpr Instruction nextClause{Op::NextClause};
    static const Instruction nextIndexed;
    static constexpr Instruction retryNative{Op::RetryNative};
    static constexpr Instruction runWoken{Op::RunWoken};
    static constexpr Instruction traceWoken{Op::TraceWoken};
    static constexpr Instruction notify{Op::Notify};
    /// A woken step returns to the second of these, since a continuation follows its call.
    static constexpr std::array<Instruction, 3> afterWoken{
        {{Op::Call}, {Op::StepOut}, {Op::Proceed}}};
    static const Instruction proceed;
    static constexpr Instruction fail{Op::Fail};
    static constexpr Instruction solved{Op::Solved};
    static constexpr Instruction exhausted{Op::Exhausted};

    bool run(const Instruction* next, std::uint32_t firstChoice);
    bool interpret(const Instruction* next);
    bool unwindToCatcher(std::uint32_t firstChoice);
    LimitReached withRunaway(const LimitReached& limit) const;
    void collectGarbage();

    // Each of these returns the instruction to go on with, or null to fail.
    const Instruction* enterProcedure(Frame& frame);
    const Instruction* enterUnindexed(Frame& frame);
    const Instruction* enterFirstOf(Frame& frame, ClauseIndex::Set clauses);
    const Instruction* enterFirstOf(Frame& frame, std::uint32_t first, std::uint32_t end);
    const Instruction* enterClause(Frame& frame, const Clause& clause);
    const Instruction* callNative();
    const Instruction* wake(const Instruction* continuation);
    const Instruction* callWoken(Cell goal);
    const Instruction* callWokenAsStep(Cell goal);
    const Instruction* resumeChoice();

    bool open(const Instruction& instruction, Cell* slots);
    bool fetch(const Instruction& instruction, Cell* slots);
    bool unwrap(const Instruction& instruction, Cell* slots);
    bool matchTerm(const Instruction& instruction, Cell* slots);
    Cell thaw(const Instruction& instruction);

    Cell* currentSlots() const { return &m_slots[m_frames[m_frame].slots]; }
    Frame& callFrame(const Instruction& instruction, const Procedure& procedure);
    Frame& pushFrame(const Procedure& procedure, const Instruction* continuation);
    Frame& replaceFrame(const Procedure& procedure);
    Frame& placeFrame(std::uint32_t index, const Procedure& procedure,
                      const Instruction* continuation, std::uint32_t parent);
    void pushChoice(const Instruction* resume, std::uint64_t state);
    void protectForTopChoice();
    void dropChoices(std::uint32_t count);
    void noteFailure(const Instruction& instruction);
    void cut(std::uint32_t count);
    void poll();
    [[noreturn]] void raiseUndefined(const Procedure& procedure);

    Store m_store;
    Program& m_program;
    Stack<Frame> m_frames;
    Stack<Cell> m_slots;
    Stack<Choice> m_choices;
    std::uint32_t m_frame = 0;
    std::uint32_t m_framesInUse = 1;
    std::uint32_t m_ticksToPoll = 1;
    std::uint32_t m_pollsLeft = 0; ///< In an experiment; otherwise 0.
    std::size_t m_collectAbove;    ///< In cells made since the last choice.
    std::uint64_t m_attempt = 0;
    const Instruction* m_afterNative = nullptr;
    const Instruction* m_lastCall = nullptr;
    const Instruction* m_failedAt = nullptr;

    Tracer* m_tracer = nullptr;
    Watchdog& m_watchdog;
    Freezer m_freezer;
    MemoryAccount m_runMemory;
    Procedure m_waker;
    std::vector<Cell> m_woken;
    std::optional<Ball> m_ball;
    std::vector<std::vector<Frozen>> m_bags;
    std::string m_output;
    std::vector<std::string> m_warnings;
    bool m_sideEffectsForbidden = false;
    bool m_isRelaxed = false;
};

/// One call of a procedure, whose solutions are taken one at a time. When it goes, all that it did
/// to the heap is undone. Queries on one machine may nest, the inner ending first.
class Query {
public:
    /// The procedure and its clauses must outlive the query.
    Query(Machine& machine, const Procedure& procedure, std::span<const Cell> arguments);
    Query(Machine& machine, const Procedure& procedure, std::initializer_list<Cell> arguments)
        : Query(machine, procedure, std::span(arguments)) {}
    ~Query();
    Query(const Query&) = delete;
    Query& operator=(const Query&) = delete;

    /// Finds the next solution, and leaves it in the arguments. After false or an exception (Ball,
    /// LimitReached, Stopped) there are no more.
    bool next();

private:
    Machine& m_machine;
    Heap::Mark m_mark;
    Address m_outerBarrier;
    std::uint32_t m_firstChoice;
    std::uint32_t m_outerFrame;
    const Instruction* m_outerAfterNative;
    const Instruction* m_outerLastCall;
    const Instruction* m_resume = &Machine::enter;
};

} // namespace gramwright
