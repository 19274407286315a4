#ifndef LINKLIMIT_FAMILIES_S1_PAIR_SUM_H
#define LINKLIMIT_FAMILIES_S1_PAIR_SUM_H

#include <vector>

#include "families/s1/model.h"

namespace linklimit {

// With odds x: x / (1 + x), or log(1 + x) over the pairs whose odds are finite.
enum class S1Term { kProbability, kLogNormaliser };

// The sum of a term over all pairs. Unless `exact`, distant arcs are summed in bulk, and only where
// a bound on the error allows: the total is then within a relative 3e-4, and usually 1e-5.
double sum_over_s1_pairs(const std::vector<S1Layer>& layers, double beta, S1Term term, bool exact,
                         const Runtime& runtime);

}  // namespace linklimit

#endif
