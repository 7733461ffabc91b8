#pragma once

#include "engine/machine/watchdog.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace gramwright {

/// A growing array of plain values that counts towards the memory limit. Unlike std::vector it
/// leaves new items unwritten and grows with realloc, which moves large blocks without copying.
template <typename Item>
class Stack {
    static_assert(std::is_trivially_copyable_v<Item>);

public:
    explicit Stack(Watchdog& watchdog) : m_account(watchdog) {}

    Item* data() const { return m_items.get(); }
    Item& operator[](std::size_t index) const { return data()[index]; }
    Item& back() const { return data()[m_size - 1]; }
    std::span<Item> items() const { return {data(), m_size}; }
    std::uint32_t size() const { return m_size; }
    std::uint32_t capacity() const { return m_capacity; }
    bool empty() const { return m_size == 0; }
    bool isFull() const { return m_size == m_capacity; }

    void push(Item item) {
        if (isFull()) [[unlikely]]
            grow(std::size_t{m_size} + 1);
        pushIntoRoom(item);
    }
    /// There must be room.
    void pushIntoRoom(Item item) { data()[m_size++] = item; }
    Item pop() { return data()[--m_size]; }
    void truncate(std::uint32_t size) { m_size = size; }

    /// Adds unwritten items, and returns the first.
    Item* extend(std::uint32_t count) {
        reserve(m_size + count);
        m_size += count;
        return data() + (m_size - count);
    }

    void reserve(std::uint32_t capacity) {
        if (capacity > m_capacity) [[unlikely]]
            grow(capacity);
    }

private:
    struct Free {
        // NOLINTNEXTLINE(cppcoreguidelines-no-malloc, cppcoreguidelines-owning-memory)
        void operator()(Item* items) const { std::free(items); }
    };

    [[gnu::noinline]] void grow(std::size_t needed) {
        // Near the limit, take half of what is left, so that other stacks can still grow.
        constexpr std::size_t fewest = 256;
        const std::size_t spare =
            std::min(std::max(needed / 2, fewest), m_account.bytesLeft() / sizeof(Item) / 2);
        const std::size_t capacity = needed + spare;
        m_account.charge((capacity - m_capacity) * sizeof(Item));
        // NOLINTNEXTLINE(cppcoreguidelines-no-malloc, cppcoreguidelines-owning-memory)
        auto* const moved = static_cast<Item*>(std::realloc(data(), capacity * sizeof(Item)));
        if (moved == nullptr) {
            m_account.release((capacity - m_capacity) * sizeof(Item));
            throw LimitReached("the computer has no more memory to give");
        }
        static_cast<void>(m_items.release());
        m_items.reset(moved);
        m_capacity = static_cast<std::uint32_t>(capacity);
    }

    std::unique_ptr<Item, Free> m_items;
    std::uint32_t m_size = 0;
    std::uint32_t m_capacity = 0;
    MemoryAccount m_account;
};

} // namespace gramwright
