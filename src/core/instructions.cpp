#include "core/instructions.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

#include "core/runtime.h"

namespace linklimit {
namespace {

constexpr std::array<const char*, 4> kNames = {"portable", "sse4", "avx2", "avx512"};

Instructions widest_supported() {
#ifdef LINKLIMIT_WIDE_VECTORS
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    const bool wider = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    return wider ? Instructions::kAvx512 : Instructions::kAvx2;
  }
#endif
#ifdef LINKLIMIT_SSE4
  if (__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt"))
    return Instructions::kSse4;
#endif
  return Instructions::kPortable;
}

Instructions widest_allowed() {
  const char* asked = std::getenv("LINKLIMIT_INSTRUCTIONS");
  if (asked == nullptr || *asked == '\0') return Instructions::kAvx512;
  const auto* found = std::find(kNames.begin(), kNames.end(), std::string(asked));
  if (found == kNames.end())
    throw Refusal("LINKLIMIT_INSTRUCTIONS must be portable, sse4, avx2 or avx512.");
  return static_cast<Instructions>(found - kNames.begin());
}

}  // namespace

Instructions instructions() {
  static const Instructions chosen = std::min(widest_supported(), widest_allowed());
  return chosen;
}

const char* name_of(Instructions set) { return kNames.at(static_cast<std::size_t>(set)); }

}  // namespace linklimit
