#include "bindings/blas_threads.h"

#ifndef _WIN32
#include <dlfcn.h>
#include <unistd.h>
#endif

namespace linklimit {
namespace {

#ifdef _WIN32
void* find_symbol(const char*) { return nullptr; }
bool is_forked() { return false; }
#else
void* find_symbol(const char* name) { return dlsym(RTLD_DEFAULT, name); }
const pid_t kLoadingProcess = getpid();
bool is_forked() { return getpid() != kLoadingProcess; }
#endif

int ask(const char* name) {
  const auto function = reinterpret_cast<int (*)()>(find_symbol(name));
  return function == nullptr ? 0 : function();
}

}  // namespace

BlasThreading blas_threading() { return static_cast<BlasThreading>(ask("openblas_get_parallel")); }

int blas_threads() {
  return blas_threading() == BlasThreading::kNone ? 0 : ask("openblas_get_num_threads");
}

void set_blas_threads(int threads) {
  const auto set = reinterpret_cast<void (*)(int)>(find_symbol("openblas_set_num_threads"));
  const int former = blas_threads();
  if (set != nullptr && former > 0 && threads != former) set(threads);
}

}  // namespace linklimit

// [[Rcpp::export(rng = false)]]
int cpp_blas_threads() { return linklimit::blas_threads(); }

// [[Rcpp::export(rng = false)]]
void cpp_set_blas_threads(int threads) { linklimit::set_blas_threads(threads); }

// OpenMP's threads do not survive a fork, and a child that waits for them hangs.
// [[Rcpp::export(rng = false)]]
void cpp_guard_forked_blas() {
  using namespace linklimit;
  if (is_forked() && blas_threading() == BlasThreading::kOpenMp) set_blas_threads(1);
}
