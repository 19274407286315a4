#include "bindings/lapack.h"

#include <cmath>
#include <vector>

#include <R_ext/BLAS.h>
#include <R_ext/Lapack.h>

#include "bindings/blas_threads.h"

namespace linklimit {
namespace {

void check_status(int status) {
  if (status != 0) throw Refusal("LAPACK could not decompose a matrix.");
}

std::vector<double> eigen(int size, double* matrix, bool vectors) {
  const char* job = vectors ? "V" : "N";
  std::vector<double> values(size);
  std::vector<double> work(1);
  std::vector<int> indices(1);
  int status = 0;
  const auto solve = [&](int work_size, int index_size) {
    F77_CALL(dsyevd)
    (job, "L", &size, matrix, &size, values.data(), work.data(), &work_size, indices.data(),
     &index_size, &status FCONE FCONE);
    check_status(status);
  };
  solve(-1, -1);
  // The size that dsyevd asks for leaves no room for its blocked back-transformation.
  work.resize(static_cast<Count>(work[0]) + 64 * size + 8192);
  indices.resize(indices[0]);
  solve(static_cast<int>(work.size()), static_cast<int>(indices.size()));
  return values;
}

void invert(int size, double* matrix) {
  int status = 0;
  F77_CALL(dpotrf)("L", &size, matrix, &size, &status FCONE);
  check_status(status);
  F77_CALL(dpotri)("L", &size, matrix, &size, &status FCONE);
  check_status(status);
}

void add_outer(int rows, int columns, int inner, const double* a, const double* b, double* c,
               int stride) {
  const double one = 1;
  F77_CALL(dgemm)
  ("N", "T", &rows, &columns, &inner, &one, a, &stride, b, &stride, &one, c, &stride FCONE FCONE);
}

}  // namespace

RLapack::RLapack()
    : blas_threads_(blas_threading() == BlasThreading::kPosix ? blas_threads() : 0),
      lapack_{eigen, invert, add_outer, blas_threads_ > 0} {
  if (blas_threads_ > 0) set_blas_threads(1);
}

RLapack::~RLapack() {
  if (blas_threads_ > 0) set_blas_threads(blas_threads_);
}

}  // namespace linklimit
