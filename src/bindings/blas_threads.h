#ifndef LINKLIMIT_BINDINGS_BLAS_THREADS_H
#define LINKLIMIT_BINDINGS_BLAS_THREADS_H

// The threads of the BLAS that R runs on. Only OpenBLAS can be asked, and not on Windows.
namespace linklimit {

// Numbered as openblas_get_parallel() does. Any other BLAS counts as kNone.
enum class BlasThreading { kNone = 0, kPosix = 1, kOpenMp = 2 };

BlasThreading blas_threading();
// 0 for kNone.
int blas_threads();
// Does nothing for kNone, or if the number is the same.
void set_blas_threads(int threads);

}  // namespace linklimit

#endif
