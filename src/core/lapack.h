#ifndef LINKLIMIT_CORE_LAPACK_H
#define LINKLIMIT_CORE_LAPACK_H

#include <vector>

#include "core/runtime.h"

namespace linklimit {

// Dense linear algebra, handed in by the caller. Matrices are column-major.
struct Lapack {
  // The rising eigenvalues of a symmetric matrix, which is overwritten (by its `vectors`, if
  // asked).
  std::vector<double> (*eigen)(int size, double* matrix, bool vectors);
  // Replaces the lower triangle of a positive definite matrix by that of its inverse.
  void (*invert)(int size, double* matrix);
  // c += a b' with a of rows x inner and b of columns x inner; `stride` serves all three.
  void (*add_outer)(int rows, int columns, int inner, const double* a, const double* b, double* c,
                    int stride);
  // True if the BLAS runs on one thread and may be called from several of ours.
  bool concurrent;

  Runtime limit(const Runtime& runtime) const { return concurrent ? runtime : runtime.serial(); }
};

}  // namespace linklimit

#endif
