// Replaces operator new and delete with lists of freed blocks, one for each small size and thread.
// Compiling a grammar makes and drops far more of those at a time than the C library caches. Every
// block comes from malloc, so any may go back to free.

#include <array>
#include <cstdlib>
#include <new>
#include <utility>

// NOLINTBEGIN(cppcoreguidelines-no-malloc, cppcoreguidelines-owning-memory)

namespace {

struct FreeBlock {
    FreeBlock* next;
};

struct FreeList {
    FreeBlock* first = nullptr;
    std::size_t length = 0;
};

// These fit the sizes that glibc hands out: 24, 40, 56 and so on.
constexpr std::size_t step = 16;
constexpr std::size_t slack = 8;
constexpr std::size_t listCount = 64;
constexpr std::size_t largest = (listCount - 1) * step + slack;
constexpr std::size_t longestList = 512;

constinit thread_local std::array<FreeList, listCount> freeLists;

constexpr std::size_t listFor(std::size_t size) {
    return (size + step - slack - 1) / step;
}

} // namespace

void* operator new(std::size_t size) {
    if (size <= largest) {
        FreeList& list = freeLists[listFor(size)];
        if (list.first != nullptr) {
            --list.length;
            return std::exchange(list.first, list.first->next);
        }
        size = listFor(size) * step + slack;
    }
    if (void* const block = std::malloc(size))
        return block;
    throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t size) noexcept {
    if (block == nullptr || size > largest || freeLists[listFor(size)].length == longestList)
        return std::free(block);
    FreeList& list = freeLists[listFor(size)];
    list.first = ::new (block) FreeBlock{list.first};
    ++list.length;
}

// NOLINTEND(cppcoreguidelines-no-malloc, cppcoreguidelines-owning-memory)
