#include <Eigen/Core>

#include "predictors/given_scores.h"

namespace linklimit {
namespace {

class LowRankScores : public Predictor {
 public:
  LowRankScores(const Graph& graph, const std::vector<double>& vectors,
                const std::vector<double>& values)
      : Predictor(graph),
        values_(Eigen::Map<const Eigen::VectorXd>(values.data(), length(values))) {
    const Eigen::Map<const Eigen::MatrixXd> by_node(vectors.data(), graph.nodes(), length(values));
    for (Node node = 0; node < graph.nodes(); ++node) {
      norm_.push_back(std::sqrt(by_node.row(node).cwiseAbs2().dot(values_.cwiseAbs())));
    }
    node_of_ = falling_order(norm_);
    column_of_ = inverse_order(node_of_);
    factors_.resize(length(values), graph.nodes());
    for (Node node = 0; node < graph.nodes(); ++node)
      factors_.col(column_of_[node]) = by_node.row(node);
  }

  // By Cauchy-Schwarz a score is at most the product of two norms, so each row stops early.
  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    runtime.for_each(
        graph().nodes(),
        [&](Count column, int worker) {
          const Node x = node_of_[column];
          const Eigen::VectorXd scaled = factors_.col(column).cwiseProduct(values_);
          ScoreSink& sink = *sinks[worker];
          for (Count other = 0; other < column && norm_[x] > 0; ++other) {
            const Node y = node_of_[other];
            if (norm_[x] * norm_[y] < sink.floor()) break;
            if (!graph().linked(x, y)) sink.add(x, y, scaled.dot(factors_.col(other)));
          }
        },
        8);
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) {
      const auto [first, second] = std::minmax(column_of_[a], column_of_[b]);
      const Eigen::VectorXd scaled = factors_.col(second).cwiseProduct(values_);
      return scaled.dot(factors_.col(first));
    });
  }
  Scale scale() const override { return {0, 1e-9, 1e-11}; }

 private:
  Eigen::VectorXd values_;
  Eigen::MatrixXd factors_;
  std::vector<double> norm_;
  std::vector<Node> node_of_;
  std::vector<Node> column_of_;
};

}  // namespace

PredictorPtr low_rank_scores(const Graph& graph, const std::vector<double>& vectors,
                             const std::vector<double>& values) {
  return std::make_unique<LowRankScores>(graph, vectors, values);
}

}  // namespace linklimit
