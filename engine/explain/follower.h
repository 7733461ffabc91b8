#pragma once

#include "engine/debugger/sites.h"
#include "engine/machine/machine.h"

namespace gramwright {

/// Knows which steps a run is in. They are kept on the heap, so backtracking forgets them.
class Follower : public Tracer {
public:
    struct Step {
        SiteId site = 0;
        Cell subject;
        Address parent = 0; ///< 0 for none.
    };

    /// Watches the machine's heap from now on.
    explicit Follower(Machine& machine);
    ~Follower() override { m_machine.setTracer(nullptr); }
    Follower(const Follower&) = delete;
    Follower& operator=(const Follower&) = delete;

    /// 0 outside any step.
    Address current() const { return static_cast<Address>(m_heap[m_current].integer()); }
    Step step(Address address) const;
    /// Called before the current step changes. The run fails there if it returns false.
    std::function<bool(Port)> beforePort;

    bool enter(std::uint32_t site, Cell subject, Cell variables) override;
    bool enterWoken(Cell goal) override { return enter(Sites::woken, goal, Cell()); }
    bool leave() override;
    void cut(std::uint32_t choiceCount) override;

    /// No cut drops the choices that there are now, until backtracking passes this point.
    void protectChoices() { m_heap.set(m_protected, Cell::integer(m_machine.choiceCount())); }

private:
    Machine& m_machine;
    Heap& m_heap;
    Address m_current;
    Address m_protected;
};

} // namespace gramwright
