#pragma once

// Marks a function whose loop gains from wide vector instructions. It is compiled twice, and the
// version for the processor at hand is chosen when the program starts. That needs GCC and glibc,
// and comes too early for the sanitizers.

#include <cstdlib>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define GRAMWRIGHT_VECTORISED                                                                      \
    [[gnu::target_clones("avx2", "default"),                                                       \
      gnu::optimize("tree-vectorize", "vect-cost-model=dynamic"),                                  \
      gnu::no_profile_instrument_function]]
#else
#define GRAMWRIGHT_VECTORISED
#endif
