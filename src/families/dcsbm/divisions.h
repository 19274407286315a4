#ifndef LINKLIMIT_FAMILIES_DCSBM_DIVISIONS_H
#define LINKLIMIT_FAMILIES_DCSBM_DIVISIONS_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"

// Quick guesses at groups, for Gibbs scans to refine.
namespace linklimit {

inline constexpr Node kNoGroup = -1;

// Spreads the groups of the `seeds` along the links, nearest first, over the nodes with kNoGroup.
void grow_groups(const Graph& graph, std::vector<Node> seeds, std::vector<Node>& group);

// Divides `nodes` between two anchors, which are not among them: true for the side of the first.
// It takes one of three ways at random, as each finds divisions that the others miss. None of them
// looks at the present groups.
std::vector<bool> guess_division(const Graph& graph, Pair anchors, const std::vector<Node>& nodes,
                                 Random& random);

}  // namespace linklimit

#endif
