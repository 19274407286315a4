#ifndef LINKLIMIT_CORE_MOMENTS_H
#define LINKLIMIT_CORE_MOMENTS_H

#include <vector>

#include "core/types.h"

namespace linklimit {

struct Moments {
  double mean = 0;
  // The mean square of the deviations.
  double variance = 0;
};

inline Moments moments_of(const std::vector<double>& values) {
  Moments moments;
  const auto count = static_cast<double>(values.size());
  for (const double value : values) moments.mean += value / count;
  for (const double value : values) moments.variance += square(value - moments.mean) / count;
  return moments;
}

}  // namespace linklimit

#endif
