#ifndef LINKLIMIT_MODELS_MATRIX_MODEL_H
#define LINKLIMIT_MODELS_MATRIX_MODEL_H

#include <utility>
#include <vector>

#include "models/model.h"

namespace linklimit {

// Probabilities given pair by pair, as a symmetric matrix.
class MatrixModel : public Model {
 public:
  MatrixModel(Node nodes, std::vector<double> p) : nodes_(nodes), p_(std::move(p)) {}

  Node nodes() const override { return nodes_; }
  double probability(Node a, Node b) const override { return p_[Count{a} * nodes_ + b]; }
  void scan(const Graph& graph, const Sinks& sinks, const Runtime& runtime) const override;
  std::vector<Pair> sample(Key key, const Runtime& runtime) const override;
  double expected_links(const Runtime& runtime) const override;
  double log_likelihood(const Graph& graph, const Runtime& runtime) const override;

 private:
  Node nodes_;
  std::vector<double> p_;
};

}  // namespace linklimit

#endif
