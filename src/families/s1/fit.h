#ifndef LINKLIMIT_FAMILIES_S1_FIT_H
#define LINKLIMIT_FAMILIES_S1_FIT_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/chain.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

// For a graph with a link. With `maximise`, each chain's summary has its best map.
Posterior<Map, Summary> fit(const Graph& graph, const Sampling& sampling, bool maximise, Key key,
                            const Runtime& runtime);

// A map in the model's own terms, with radius N / (2 pi). A directed one has values for the
// senders and then for the receivers.
struct Coordinates {
  std::vector<double> kappa;
  std::vector<double> theta;
  double beta;
  double mu;
  Reciprocity reciprocity = {};
};

// Only mu * kappa * kappa' is identified. The scale is chosen so that kappa and degree / (1 - q0)
// have the same geometric mean over the ends of links, on each side or in each role.
Coordinates coordinates_of(const Map& map, const Graph& graph, double q0);
Map map_of(const Coordinates& coordinates, Node nodes);

}  // namespace linklimit::s1

#endif
