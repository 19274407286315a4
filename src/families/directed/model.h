#ifndef LINKLIMIT_FAMILIES_DIRECTED_MODEL_H
#define LINKLIMIT_FAMILIES_DIRECTED_MODEL_H

#include <optional>

#include "families/directed/dyad.h"
#include "families/model.h"

namespace linklimit {

// The directed form of any family, for an ordered space. Here it is the dyads that are independent.
// The odds of each direction come from a model of the nodes' roles; see core/roles.h.
//
// probability() is that of a link whatever its reverse, and so is not what the optimal strategy
// ranks by: see given_reverse_links().
class DirectedModel : public Model {
 public:
  DirectedModel(ModelPtr roles, Reciprocity reciprocity);

  Dyad dyad(Node a, Node b) const { return reciprocity_.dyad(odds(a, b), odds(b, a)); }
  const Model& roles() const { return *roles_; }
  const Reciprocity& reciprocity() const { return reciprocity_; }
  // The dyad of any two nodes, if all are alike.
  const std::optional<Dyad>& common_dyad() const { return common_; }

  // Lists the unlinked pairs of `graph` by Dyad::forward_given(), as Predictor::scan() does. If all
  // dyads are alike, it lists only the reverses of links.
  void scan_given(const Graph& graph, double q0, const Sinks& sinks, const Runtime& runtime) const;

  Node nodes() const override { return nodes_; }
  double probability(Node a, Node b) const override { return dyad(a, b).forward_probability(); }
  std::vector<Pair> sample(const PairSpace& space, Key key, const Runtime& runtime) const override;
  double expected_links(const PairSpace& space, const Runtime& runtime) const override;
  double log_likelihood(const Graph& graph, const Runtime& runtime) const override;

  // For each node, its expected numbers of links out, of links in, and of mutual partners.
  struct Degrees {
    std::vector<double> out;
    std::vector<double> in;
    std::vector<double> mutual;
  };
  Degrees degrees(const Runtime& runtime) const;

 private:
  double odds(Node from, Node to) const;
  double least_role_probability(double floor, double q0) const;
  template <typename Term>
  double sum_over_dyads(const Runtime& runtime, const Term& term) const;

  ModelPtr roles_;
  Reciprocity reciprocity_;
  Node nodes_;
  std::optional<Dyad> common_;
};

// Null for any other model.
inline std::shared_ptr<const DirectedModel> as_directed(const ModelPtr& model) {
  return std::dynamic_pointer_cast<const DirectedModel>(model);
}

// A model for ranking the unlinked pairs of `graph`, which lacks a share q0 of its links and must
// outlive it. Each pair's probability allows for whether its reverse is seen. That changes nothing
// but for a DirectedModel.
ModelPtr given_reverse_links(const ModelPtr& model, const Graph& graph, double q0);

}  // namespace linklimit

#endif
