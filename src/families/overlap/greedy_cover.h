#ifndef LINKLIMIT_FAMILIES_OVERLAP_GREEDY_COVER_H
#define LINKLIMIT_FAMILIES_OVERLAP_GREEDY_COVER_H

#include "families/overlap/state.h"

namespace linklimit::overlap {

// Dense groups of the state's graph, for a chain to start from.
std::vector<Group> greedy_cover(State& state);

}  // namespace linklimit::overlap

#endif
