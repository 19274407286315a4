#ifndef LINKLIMIT_CURVES_DYAD_LEVELS_H
#define LINKLIMIT_CURVES_DYAD_LEVELS_H

#include <vector>

#include "families/directed/model.h"

namespace linklimit {

// The T/H recursion for a directed model. Its optimal strategy sees whether the reverse of a pair
// is linked, so each pair is taken in both cases.
//
// It follows the linked dyads and the most probable others. A uniform sample stands for the rest.
class DyadLevels {
 public:
  struct Setting {
    // The network from which links are removed has each of the model's links with this chance.
    double kept;
    // The graph is that network, less this share. With 1, the curve is the theoretical one.
    double q0;
    // The number of links of that network.
    double links;
    // Whether the strategy knows that every node has a link, as for InformedLevels.
    bool informed;
  };

  DyadLevels(const std::shared_ptr<const DirectedModel>& model, const Graph& graph,
             const Setting& setting, const Runtime& runtime);

  double precision(double q) const;

 private:
  // `count` dyads that are taken to be like this one.
  struct Entry {
    Pair nodes;
    double count;
    bool sampled;
    // In the network from which links are removed, before and after the graph is known.
    Dyad odds;
    Dyad chance;
    // How many of its links the graph has.
    int seen;
  };
  struct Isolation;

  void add(const DirectedModel& model, const Graph& graph, Pair nodes, double count, bool sampled);
  template <typename Term>
  std::vector<double> sums_at_nodes(const Term& term) const;
  Isolation isolation(double q) const;

  Setting setting_;
  std::vector<Entry> entries_;
  // For each node, its links in and out, and its dyads that the sample stands for.
  std::vector<double> degree_;
  std::vector<double> unlisted_;
};

}  // namespace linklimit

#endif
