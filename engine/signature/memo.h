#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>

namespace gramwright {

/// A direct-mapped cache of answers about types, which threads fill as they go. A slot is one word,
/// so it needs no lock: the answer in its low bits, and a tag above that tells whose it is. Copies
/// share their slots.
template <typename Word, unsigned AnswerBits>
class Memo {
public:
    Memo() = default;
    /// The number is rounded up to a power of two.
    explicit Memo(std::uint32_t size)
        : m_slots(new std::atomic<Word>[std::bit_ceil(size)]), m_mask(std::bit_ceil(size) - 1) {
        // No type has a tag of all ones.
        for (std::atomic<Word>& slot : std::span(m_slots.get(), m_mask + 1))
            slot.store(~Word{0}, std::memory_order_relaxed);
    }

    /// The answer that was stored with this type, or else a number too large to be one.
    [[gnu::always_inline]] Word find(std::uint32_t slot, std::uint32_t type) const {
        return m_slots[slot & m_mask].load(std::memory_order_relaxed) ^ tagOf(type);
    }
    /// That answer, or else what `learn` stores and returns.
    template <typename Learn>
    [[gnu::always_inline]] Word get(std::uint32_t slot, std::uint32_t type, Learn learn) const {
        const Word known = find(slot, type);
        if (known < Word{1} << AnswerBits) [[likely]]
            return known;
        return learn();
    }
    Word store(std::uint32_t slot, std::uint32_t type, Word answer) const {
        m_slots[slot & m_mask].store(tagOf(type) | answer, std::memory_order_relaxed);
        return answer;
    }

private:
    static Word tagOf(std::uint32_t type) { return Word{type} << AnswerBits; }

    std::shared_ptr<std::atomic<Word>[]> m_slots; // NOLINT(*-avoid-c-arrays)
    std::uint32_t m_mask = 0;
};

} // namespace gramwright
