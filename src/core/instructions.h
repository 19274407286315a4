#ifndef LINKLIMIT_CORE_INSTRUCTIONS_H
#define LINKLIMIT_CORE_INSTRUCTIONS_H

#include <cstdint>

// The inner loops are compiled for several instruction sets, and one is chosen at run time.

#ifdef __x86_64__
#define LINKLIMIT_SSE4 __attribute__((target("sse4.2,popcnt")))
// MinGW aligns the stack to 16 bytes only, so a wider vector that is put there may crash R.
#ifndef _WIN32
#define LINKLIMIT_WIDE_VECTORS
#define LINKLIMIT_AVX2 __attribute__((target("avx2,fma")))
#define LINKLIMIT_AVX512 __attribute__((target("avx512f,avx512dq")))
#endif
#endif

namespace linklimit {

// Each includes those before it.
enum class Instructions : std::uint8_t { kPortable, kSse4, kAvx2, kAvx512 };

// The widest set that the build and the processor have. The environment variable
// LINKLIMIT_INSTRUCTIONS may name a narrower one, and is read once.
Instructions instructions();
const char* name_of(Instructions set);

inline bool may_use(Instructions set) { return set <= instructions(); }

}  // namespace linklimit

#endif
