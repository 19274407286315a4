#ifndef LINKLIMIT_CORE_VECTOR_LOOP_H
#define LINKLIMIT_CORE_VECTOR_LOOP_H

#include "core/types.h"

namespace linklimit {

// Calls step(i) from `first` up to `last`. No step may read what another writes. With R's -O2, GCC
// vectorises a loop only if it knows that, and that the length is a multiple of the vectors'.
template <typename Step>
inline void vector_loop(Count first, Count last, const Step& step) {
  const Count whole = (last - first) & ~Count{3};
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC ivdep
#endif
  for (Count i = 0; i < whole; ++i) step(first + i);
  for (Count i = first + whole; i < last; ++i) step(i);
}

}  // namespace linklimit

#endif
