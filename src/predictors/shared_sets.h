#ifndef LINKLIMIT_PREDICTORS_SHARED_SETS_H
#define LINKLIMIT_PREDICTORS_SHARED_SETS_H

#include <vector>

#include "core/accumulator.h"
#include "predictors/predictor.h"

namespace linklimit {

// Scores a pair by the total weight of the sets that hold both nodes. With neighbourhoods as the
// sets this is CN, AA or RA.
//
// Two bounds skip most paths once the floor has risen. A pair scores at most the total weight of
// either node. And a node's lightest sets (the hubs, which hold most paths) cannot lift a pair to
// the floor on their own, so they are only looked up for pairs that the other sets bring close.
class SharedSets : public Predictor {
 public:
  SharedSets(const Graph& graph, const Lists& sets, const std::vector<double>& weights);

  void scan(const Sinks& sinks, const Runtime& runtime) const override;
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override;
  // The nodes of each set must have a common neighbour.
  int reach() const override { return 2; }

 private:
  void scan_row(Node row, Accumulator& sums, ScoreSink& sink) const;
  Count paths(Span<Node> sets) const;
  void accumulate(Span<Node> sets, Node row, Accumulator& sums) const;
  double add_shared(double sum, Span<Node> sets, Node other) const;

  // Sets are renumbered by falling weight and nodes (as "rows") by falling total. Every sum runs
  // in set order, so its rounding does not depend on the floor.
  std::vector<double> weight_;
  std::vector<double> total_;
  std::vector<Node> node_of_;
  std::vector<Node> row_of_;
  Lists sets_of_;
  Lists members_;
};

}  // namespace linklimit

#endif
