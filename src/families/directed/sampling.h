#ifndef LINKLIMIT_FAMILIES_DIRECTED_SAMPLING_H
#define LINKLIMIT_FAMILIES_DIRECTED_SAMPLING_H

#include <vector>

#include "families/directed/model.h"

namespace linklimit {

// The links of one graph. It is exact, and walks over all pairs only where that is quicker.
std::vector<Pair> sample_dyads(const DirectedModel& model, Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
