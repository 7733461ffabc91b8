#include "app/cli/malloc_tuning.h"

#include <cstddef>
#include <memory>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace gramwright {

void tuneMalloc() {
#if defined(__GLIBC__) && defined(__linux__)
    constexpr int megabyte = 1 << 20;
    // Each input frees what the next will need again.
    mallopt(M_TRIM_THRESHOLD, 256 * megabyte);
    mallopt(M_MMAP_THRESHOLD, 32 * megabyte);

    // A block that the heap cannot hold makes it grow by the padding too. Only address space is
    // taken; the advice then lets each fault in it bring a huge page.
    mallopt(M_TOP_PAD, 64 * megabyte);
    void* start = sbrk(0);
    void* volatile block = ::operator new(megabyte);
    ::operator delete(block);
    auto size = static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - static_cast<char*>(start));
    if (std::align(static_cast<std::size_t>(getpagesize()), 0, start, size) != nullptr)
        madvise(start, size, MADV_HUGEPAGE);
#endif
}

} // namespace gramwright
