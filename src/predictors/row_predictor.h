#ifndef LINKLIMIT_PREDICTORS_ROW_PREDICTOR_H
#define LINKLIMIT_PREDICTORS_ROW_PREDICTOR_H

#include <functional>
#include <utility>
#include <vector>

#include "core/accumulator.h"
#include "predictors/predictor.h"

namespace linklimit {

// One thread's working space. Each accumulator is empty when a row starts.
struct Row {
  explicit Row(Count nodes) : scores(nodes), inner(nodes), marks(nodes), places(nodes) {}
  Accumulator scores;
  Accumulator inner;
  Accumulator marks;
  Accumulator places;
  // The row of x holds the nodes below this one: x itself in a scan.
  Node end = 0;
  // Unless empty, only these scores will be read, and a rule may skip the others.
  std::vector<Node> wanted;
};

// A predictor made of a rule that adds to `row.scores` the positive scores of the pairs (x, y)
// with y < row.end. The score holds for both directions, and all other pairs score 0. The rule is
// called from several threads, and may score x itself, and pairs that are linked or not in the
// space.
class RowPredictor : public Predictor {
 public:
  using Rule = std::function<void(Node x, Row& row)>;
  RowPredictor(const Graph& graph, int reach, Rule rule)
      : Predictor(graph), reach_(reach), rule_(std::move(rule)) {}

  void scan(const Sinks& sinks, const Runtime& runtime) const override;
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override;
  int reach() const override { return reach_; }

 private:
  const Accumulator& fill(Node x, Node end, Row& row) const;
  int reach_;
  Rule rule_;
};

}  // namespace linklimit

#endif
