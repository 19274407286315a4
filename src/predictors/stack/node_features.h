#ifndef LINKLIMIT_PREDICTORS_STACK_NODE_FEATURES_H
#define LINKLIMIT_PREDICTORS_STACK_NODE_FEATURES_H

#include <vector>

#include "predictors/stack/features.h"

namespace linklimit::stack {

// What is known of each end alone: its degree beside those around it, and its component.
class NodeFeatures : public FeatureGroup {
 public:
  NodeFeatures(const Graph& graph, const Runtime& runtime);

  Names names() const override;
  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override;

  // An order of the nodes, by degree first, that is blind to their ids. `key` breaks its ties.
  bool is_lower(Node a, Node b, Key key) const;
  std::vector<float> clustering() const;
  Count components() const { return components_; }
  bool are_apart(Pair pair) const { return component_[pair.from] != component_[pair.to]; }

 private:
  const float* profile(Node node) const;

  const Graph& graph_;
  Count components_ = 0;
  std::vector<Node> component_;
  std::vector<float> profiles_;
};

// For each node, the largest k for which it is in a subgraph whose degrees are all at least k.
std::vector<Node> core_numbers(const Graph& graph);

// For each node, the position of its component among `parts`.
std::vector<Node> component_labels(const Lists& parts);

}  // namespace linklimit::stack

#endif
