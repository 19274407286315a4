#ifndef LINKLIMIT_FAMILIES_S1_LIKELIHOOD_H
#define LINKLIMIT_FAMILIES_S1_LIKELIHOOD_H

#include <optional>
#include <vector>

#include "core/graph.h"
#include "core/runtime.h"
#include "families/s1/arc_tree.h"
#include "families/s1/kernel.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

// How the sum over a node's unlinked pairs is taken.
enum class Summation { kFastest, kExact, kBulk };

// A map, and its cost: minus the log-likelihood of a graph whose pairs are linked with
// probability (1 - q0) p, less the constant that the factor 1 - q0 gives the links. In a
// directed graph the terms are those of dyads, and a dyad is linked if either direction is.
//
// A node is changed by lifting it, asking what other places would cost, and putting it down.
class Likelihood {
 public:
  Likelihood(const Graph& graph, Map map, double q0, Summation summation = Summation::kFastest,
             Kernel kernel = kernels().back());

  const Graph& graph() const { return *graph_; }
  const Map& map() const { return map_; }
  // The same graph and settings with another map.
  Likelihood with_map(Map map) const;

  void lift(Node node);
  void put_down(Place place);
  // Of the lifted node's links alone, were it at `place`; these take O(degree).
  LinkCosts link_costs(Place place) const;
  // Chooses how the next sums take its partners. They hold for places with up to this reach, and
  // within `leeway` of this angle.
  void look_from(Place place, Angle leeway = 0);
  // Of its unlinked pairs; `links` is link_costs(place).
  double unlinked_cost(Place place, const LinkCosts& links) const;
  // The same at two reaches, as Kernel::unlinked_costs() allows them.
  std::array<double, 2> unlinked_costs(Place place, float other_reach,
                                       const std::array<LinkCosts, 2>& links) const;
  // Of all its pairs. It looks from `place`.
  double node_cost(Place place);

  // The order in which to visit the nodes. sort_visits() makes it that of the angles, so that each
  // node finds its partners in the cache.
  const std::vector<Node>& visits() const { return visits_; }
  void sort_visits();

  // Of all pairs.
  double cost(const Runtime& runtime);

 private:
  // The nodes of one side of the space.
  struct Side {
    Node count = 0;
    std::vector<Pack> places;
    std::optional<ArcTree> tree;
  };

  Side& side_of(Node node) { return sides_[graph_->space().side(node)]; }
  Probe probe(Place place) const;
  // node_cost() where the node is, without lifting it.
  double resting_cost(Node node);
  void gather_neighbours(Node node, Node below);
  void add_state(Node node, Node neighbour, Count index);

  const Graph* graph_;
  Map map_;
  double q0_;
  Summation summation_;
  Kernel kernel_;
  Packing packing_;
  std::array<Side, 2> sides_;
  // Where each node stands among the places of its side.
  std::vector<Node> slot_;
  std::vector<Node> visits_;
  std::vector<Pack> neighbours_;
  std::vector<SeenStates> states_;
  Span<Pack> partners_{nullptr, nullptr};
  Node lifted_ = 0;
};

}  // namespace linklimit::s1

#endif
