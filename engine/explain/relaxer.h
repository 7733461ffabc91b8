#pragma once

#include "engine/explain/follower.h"
#include "engine/text/scoped_value.h"

namespace gramwright {

/// The kinds of failure that can be relaxed, from the smallest mistake to the largest.
enum class Relaxation : std::uint8_t {
    Leaves, ///< A clash of two values without parts, such as sg and pl.
    Goals,
    Bundles,    ///< A few clashes of leaves in one step, such as of person and of number.
    Categories, ///< Any other clash.
    None,
};

/// A failure, in terms that are the same each time that it happens.
struct Violation {
    SiteId site = 0;
    std::uint64_t first = 0; ///< The bits of the keys of the values, for a clash.
    std::uint64_t second = 0;
    /// The rule or root names one of the values itself. That is how it chooses among categories, so
    /// this is a less likely mistake than a clash of what two words bring.
    bool isDemanded = false;

    // NOLINTNEXTLINE(readability-implicit-bool-conversion): that is in the generated body.
    auto operator<=>(const Violation&) const = default;
};

/// Lets a run go on past one failure. Backtracking past it gives the relaxation back, so every
/// failure that comes first on some path is relaxed in its turn. Cuts keep the choices that are
/// older than a relaxation, and so no sound result is lost.
class Relaxer {
public:
    /// Returns a number above 0 to relax the failure under that number. The values are Value()
    /// for a goal.
    using Judge = std::function<std::uint32_t(const Violation&, Value first, Value second)>;

    /// `onFailedGoal` is the procedure that the program was traced with.
    Relaxer(Machine& machine, Follower& follower, ProcedureId onFailedGoal, Relaxation relaxation,
            Judge judge);

    // All of these are undone by backtracking. At first nothing is relaxed.
    void allowOne() { setState(allowed); }
    void allowNone() { setState(forbidden); }
    /// Uses the relaxation up for a daughter that needed it. False if it is gone.
    bool inherit();

    bool isAllowed() const { return state() == allowed; }
    bool isRelaxed() const { return state() > allowed || state() == inherited; }
    /// The number of the failure that was relaxed here, or 0.
    std::uint32_t violation() const {
        return static_cast<std::uint32_t>(std::max<std::int64_t>(state(), 0));
    }

    /// What follows, as after a relaxation, can be abandoned without losing the choices before it.
    void beginAttempt();
    /// Counts a step. A relaxed structure can send a relation into a loop, so after too many this
    /// drops the choices of the attempt, and returns false.
    bool mayGoOn();
    /// Makes the next relaxed step one too many.
    void giveUp() { m_relaxedSteps = mostRelaxedSteps; }

private:
    static constexpr std::uint32_t mostRelaxedSteps = 20'000;
    static constexpr std::int64_t allowed = 0;
    static constexpr std::int64_t forbidden = -1;
    static constexpr std::int64_t inherited = -2;

    std::int64_t state() const { return m_machine.store().heap()[m_state].integer(); }
    void setState(std::int64_t state);
    bool relax(Value first, Value second);
    bool relaxClash(Value first, Value second);
    bool extendRelaxation();
    bool isLeaf(Cell cell) const;

    Machine& m_machine;
    Follower& m_follower;

    Relaxation m_relaxation;
    Judge m_judge;
    // Cells of the heap.
    Address m_state;
    Address m_relaxedStep;
    Address m_extensions;
    Address m_olderChoices; ///< How many there were when the attempt began, or 0 outside one.
    std::uint32_t m_relaxedSteps = 0;
    ScopedValue<decltype(Store::relaxes)> m_onClash;
    ScopedNative m_onFailedGoal;
};

} // namespace gramwright
