#ifndef LINKLIMIT_FAMILIES_S1_ARC_MOVES_H
#define LINKLIMIT_FAMILIES_S1_ARC_MOVES_H

#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/likelihood.h"

namespace linklimit::s1 {

// Reflects and swaps neighbouring arcs of every size where that shortens the links, which mends
// faults in the order that no single node can. This is a search: it does not keep the posterior.
// With `verify`, moves are also checked against the whole likelihood, which matters once the
// angles have crowded together.
void rearrange_arcs(Likelihood& likelihood, bool verify, Random& random, const Runtime& runtime);

}  // namespace linklimit::s1

#endif
