#ifndef LINKLIMIT_FAMILIES_LOWRANK_SPECTRAL_H
#define LINKLIMIT_FAMILIES_LOWRANK_SPECTRAL_H

#include <vector>

#include "core/graph.h"
#include "core/runtime.h"
#include "families/lowrank/parameters.h"

namespace linklimit::lowrank {

// At most `count` dimensions of unit variance, along the patterns in which the graph departs most
// from what its degrees explain: the extreme eigenvectors of the normalised modularity matrix.
std::vector<Dimension> spectral_dimensions(const Graph& graph, const Layout& layout, Count count,
                                           Random& random, const Runtime& runtime);

}  // namespace linklimit::lowrank

#endif
