#pragma once

#include "engine/explain/follower.h"

namespace gramwright {

/// The kinds of failure that can be forgiven, from the smallest mistake to the largest.
enum class Leniency : std::uint8_t {
    Leaves, ///< A clash of two values without parts, such as sg and pl.
    Goals,
    Bundles,    ///< A few clashes of leaves in one step, such as of person and of number.
    Categories, ///< Any other clash.
    None,
};

/// A failure, in terms that are the same each time that it happens.
struct Flaw {
    SiteId site = 0;
    std::uint64_t first = 0; ///< The bits of the keys of the values, for a clash.
    std::uint64_t second = 0;
    /// The rule or root names one of the values itself. That is how it chooses among categories, so
    /// this is a less likely mistake than a clash of what two words bring.
    bool isDemanded = false;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): that is in the generated body.
    auto operator<=>(const Flaw&) const = default;
};

/// Lets a run go on past one failure. Backtracking past it gives the pardon back, so every failure
/// that comes first on some path is forgiven in its turn. Cuts keep the choices that are older than
/// a pardon, and so no sound result is lost.
class Forgiver {
public:
    /// Returns a number above 0 to forgive the failure under that number. The values are Value()
    /// for a goal.
    using Judge = std::function<std::uint32_t(const Flaw&, Value first, Value second)>;

    /// `onFailedGoal` is the procedure that the program was traced with.
    Forgiver(Machine& machine, Follower& follower, ProcedureId onFailedGoal, Leniency leniency,
             Judge judge);
    ~Forgiver() {
        m_machine.store().forgives = nullptr;
        m_machine.program().edit(m_onFailedGoal).native = nullptr;
    }
    Forgiver(const Forgiver&) = delete;
    Forgiver& operator=(const Forgiver&) = delete;

    // All of these are undone by backtracking. At first nothing is forgiven.
    void allowOne() { setState(allowed); }
    void allowNone() { setState(forbidden); }
    /// Uses the pardon up for a daughter that needed it. False if it is gone.
    bool inherit();

    bool isAllowed() const { return state() == allowed; }
    bool isFlawed() const { return state() > allowed || state() == inherited; }
    /// The number of the failure that was forgiven here, or 0.
    std::uint32_t flaw() const {
        return static_cast<std::uint32_t>(std::max<std::int64_t>(state(), 0));
    }

    /// What follows, as after a pardon, can be abandoned without losing the choices before it.
    void beginAttempt();
    /// Counts a step. A flawed structure can send a relation into a loop, so after too many this
    /// drops the choices of the attempt, and returns false.
    bool mayGoOn();
    /// Makes the next flawed step one too many.
    void giveUp() { m_flawedSteps = mostFlawedSteps; }

private:
    static constexpr std::uint32_t mostFlawedSteps = 20'000;
    static constexpr std::int64_t allowed = 0;
    static constexpr std::int64_t forbidden = -1;
    static constexpr std::int64_t inherited = -2;

    std::int64_t state() const { return m_machine.store().heap()[m_state].integer(); }
    void setState(std::int64_t state);
    bool pardon(Value first, Value second);
    bool forgiveClash(Value first, Value second);
    bool extendPardon();
    bool isLeaf(Cell cell) const;

    Machine& m_machine;
    Follower& m_follower;
    ProcedureId m_onFailedGoal;
    Leniency m_leniency;
    Judge m_judge;
    // Cells of the heap.
    Address m_state;
    Address m_pardonedStep;
    Address m_extensions;
    Address m_olderChoices; ///< How many there were when the attempt began, or 0 outside one.
    std::uint32_t m_flawedSteps = 0;
};

} // namespace gramwright
