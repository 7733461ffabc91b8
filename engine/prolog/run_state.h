#pragma once

// For built-in predicates that remember something between calls, and that few programs use.

#include "engine/machine/machine.h"

namespace gramwright {

/// Keeps a State in the run's own layer of the program, under the name `State::name`. Other layers
/// never see it, so threads share none.
template <typename State>
class RunState {
public:
    /// Null if the run has not needed one yet.
    static State* find(Program& program) {
        const std::optional<Symbol> name = program.symbols().find(State::name);
        const auto id = name ? program.findProcedure(Space::System, {*name, 0}) : std::nullopt;
        const auto* const holder =
            id ? program.procedure(*id).native.template target<RunState>() : nullptr;
        return holder != nullptr && holder->m_layer == program.identity() ? holder->m_state.get()
                                                                          : nullptr;
    }

    static State& of(Program& program) {
        if (State* const state = find(program))
            return *state;
        RunState holder;
        holder.m_layer = program.identity();
        program.defineNative({program.symbols().intern(State::name), 0}, holder);
        return *holder.m_state;
    }

    bool operator()(Machine& /*machine*/) const { return false; }

private:
    std::shared_ptr<const void> m_layer;
    std::shared_ptr<State> m_state = std::make_shared<State>();
};

/// Tells whether a native's call is still under way. A ball or a limit may end a call unseen, but
/// that frees the cell which is stamped here.
class Stamp {
public:
    /// Leaves a choice to call the native again, which also keeps the collector from the cell. No
    /// two stamps of a run may have one number.
    Stamp(Machine& machine, std::uint64_t number)
        : m_cell(Cell::integer(firstNumber + static_cast<std::int64_t>(number))),
          m_address(machine.store().heap().push(m_cell)) {
        machine.retryWith(1);
    }

    bool isLive(const Machine& machine) const {
        const Heap& heap = machine.store().heap();
        return m_address < heap.mark().top && heap[m_address] == m_cell;
    }

private:
    /// Far from the numbers that programs count with.
    static constexpr std::int64_t firstNumber = -0x5A3C'96E1'7B2D'48F;

    Cell m_cell;
    Address m_address;
};

} // namespace gramwright
