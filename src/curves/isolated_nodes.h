#ifndef LINKLIMIT_CURVES_ISOLATED_NODES_H
#define LINKLIMIT_CURVES_ISOLATED_NODES_H

#include <vector>

#include "families/model.h"

namespace linklimit {

// The T/H recursion for an optimal strategy that knows that every node has a link. A node that the
// removal isolates must have lost one, so the odds of each of its pairs are divided by the chance
// that one of its other pairs is a missing link. That is exact for one or two isolated nodes, and
// ignores what further ones say of each other.
class InformedLevels {
 public:
  // The network from which links are removed has each pair with the model's probability times
  // `kept`. The `links` are that network, less a share `q0`. No node is without one.
  InformedLevels(const ModelPtr& model, const PairSpace& space, const std::vector<Pair>& links,
                 double kept, double q0, const Runtime& runtime);

  double precision(double q) const;

 private:
  // The pairs between two classes of interchangeable nodes, or inside one.
  struct Entry {
    Node from;
    Node to;
    double pairs;
    double odds;
    // The chance that a pair which is not among the links is one after all.
    double missing;
  };
  struct Link {
    Pair pair;
    Count entry;
  };
  struct Isolation;

  void sum_unlisted(const Model& model, const PairSpace& space, double cut, double kept,
                    const Runtime& runtime);
  Isolation isolation(double q) const;

  Lists classes_;
  std::vector<Node> class_of_;
  std::vector<double> degree_;
  double q0_;
  double complete_links_;
  // The most probable pairs, and the links among them.
  std::vector<Entry> entries_;
  std::vector<Link> links_;
  // For a node of each class, the sum of the probabilities of its other pairs.
  std::vector<double> unlisted_;
};

}  // namespace linklimit

#endif
