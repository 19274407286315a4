#ifndef LINKLIMIT_FAMILIES_OVERLAP_MOVES_H
#define LINKLIMIT_FAMILIES_OVERLAP_MOVES_H

#include "families/overlap/state.h"

// Each move leaves the posterior as it is. Its time follows the links and the pairs inside groups.
namespace linklimit::overlap {

// The background that best explains the graph without any group, by the EM algorithm.
std::vector<double> fit_background(const Graph& graph, const Runtime& runtime);

// Not a move: covers the graph greedily with dense groups, and sets a background to match. A group
// must do better than that background `alone`.
void start_chain(State& state, const std::vector<double>& alone);

// Each node may join or leave some groups.
void update_memberships(State& state);
// Groups of three come and go.
void try_birth_or_death(State& state);
void try_split_or_merge(State& state);
// Each group's rate, then all at once, and their prior.
void update_rates(State& state);
// Each node's background, then all at once, and their prior.
void update_background(State& state);

}  // namespace linklimit::overlap

#endif
