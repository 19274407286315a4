#ifndef LINKLIMIT_BINDINGS_LAPACK_H
#define LINKLIMIT_BINDINGS_LAPACK_H

#include "core/lapack.h"

namespace linklimit {

// R's LAPACK and BLAS. While this object lives, an OpenBLAS on POSIX threads is held to one thread,
// so that our threads can each run a decomposition. Any other BLAS keeps its threads, and we use
// one.
class RLapack {
 public:
  RLapack();
  ~RLapack();
  RLapack(const RLapack&) = delete;
  RLapack& operator=(const RLapack&) = delete;
  const Lapack& get() const { return lapack_; }

 private:
  // To restore, or 0 if the BLAS is not held.
  int blas_threads_;
  Lapack lapack_;
};

}  // namespace linklimit

#endif
