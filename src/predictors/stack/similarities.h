#ifndef LINKLIMIT_PREDICTORS_STACK_SIMILARITIES_H
#define LINKLIMIT_PREDICTORS_STACK_SIMILARITIES_H

#include <vector>

#include "core/registry.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {

// For each node, the nodes of its side that a user's matrix calls most like it.
struct Similarity {
  struct Near {
    Node node;
    // Above 0, which is the mean of the matrix, and at most 1, which is its closest pair.
    double closeness;
  };
  // From the fields `from`, `to` and `closeness`, in which a node's nearest come first.
  Similarity(const Record& fields, Node nodes);

  std::vector<std::vector<Near>> nearest;
};

// How many of the nodes that are like one end have a link with the other. The `similarities`
// outlive the group. A graph of roles gives both roles of a node the node's own. `with_absent`
// adds the same among the pairs that were tested.
FeatureGroupPtr similarity_features(const Graph& graph, const std::vector<Similarity>& similarities,
                                    bool with_absent);

// How far similar nodes have the same partners, as permutation_evidence() gives it.
double similarity_evidence(const Graph& graph, const Similarity& similarity, Key key,
                           const Runtime& runtime);

}  // namespace linklimit::stack

#endif
