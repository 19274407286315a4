#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_LIKELIHOOD_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_LIKELIHOOD_H

#include <vector>

#include "core/runtime.h"
#include "families/dcsbm/directed/crowd.h"
#include "families/dcsbm/directed/parameters.h"
#include "families/directed/reciprocity_moves.h"

namespace linklimit::directed_blocks {

// A directed graph that lacks a share q0 of its links, arranged for the sampler.
struct Observation {
  Observation(const Graph& graph, double missing_share);

  // A linked dyad, from one of its nodes.
  struct Partner {
    Node node;
    bool out;
    bool in;
  };

  double q0;
  std::vector<std::vector<Partner>> partners;
  // Hubs stand in crowds of their own, so that the odds in the others are small.
  std::vector<int> tier;
};

// Costs are minus the log-likelihood, less the constant that the factor 1 - q0 gives the links. It
// is built for one state, of which it keeps a copy.
//
// A node is changed by lifting it, asking what other values would cost, and putting it down.
class Likelihood {
 public:
  Likelihood(const Observation& seen, const Parameters& parameters);

  void lift(Node node);
  // Of the dyads of a lifted node, were it in group r.
  double node_cost(Node node, Node r, const Weights& weights) const;
  void put_down(Node node, Node r, const Weights& weights);

  // At r * groups + s, for s <= r, the cost of the dyads between two groups or inside one.
  std::vector<double> block_costs(const Runtime& runtime) const;
  // Of all dyads.
  double cost(const Runtime& runtime) const;

 private:
  double omega(Node r, Node s) const { return omega_[Count{r} * groups_ + s]; }
  Crowd& crowd_of(Node node);
  Visitor visitor(Node r, Node s, const Weights& weights) const;
  double unlinked_cost(Node s, const Visitor& visitor) const;
  // How much more probable it is to see this dyad as it is than without links.
  double link_odds(Node r, const Weights& weights, const Observation::Partner& partner) const;

  const Observation& seen_;
  Reciprocity reciprocity_;
  Node groups_;
  std::vector<double> omega_;
  std::vector<Node> group_;
  std::vector<Weights> weights_;
  std::vector<Crowd> crowds_;
  std::vector<Count> slot_;
};

}  // namespace linklimit::directed_blocks

#endif
