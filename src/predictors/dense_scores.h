#ifndef LINKLIMIT_PREDICTORS_DENSE_SCORES_H
#define LINKLIMIT_PREDICTORS_DENSE_SCORES_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// A dense symmetric score matrix for each part of the nodes, in which a node has its index. Pairs
// across parts score 0.
class DenseScores : public Predictor {
 public:
  DenseScores(const Graph& graph, Lists parts, const Scale& scale);

  const Lists& parts() const { return parts_; }
  Node part_of(Node node) const { return part_of_[node]; }
  Node index_of(Node node) const { return index_of_[node]; }
  // Column-major and zero at first. Only the lower triangle is read.
  std::vector<double>& matrix(Count part) { return matrices_[part]; }

  void scan(const Sinks& sinks, const Runtime& runtime) const override;
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override;
  Scale scale() const override { return scale_; }

 private:
  Lists parts_;
  Scale scale_;
  std::vector<Node> part_of_;
  std::vector<Node> index_of_;
  std::vector<std::vector<double>> matrices_;
};

}  // namespace linklimit

#endif
