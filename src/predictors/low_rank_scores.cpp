#include <Eigen/Core>

#include "predictors/spm.h"

namespace linklimit {
namespace {

// The sum over k of values[k] v_k v_k', where `vectors` holds the v_k one after another.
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
            if (!graph().are_neighbours(x, y))
              sink.add_symmetric(graph().space(), x, y, scaled.dot(factors_.col(other)));
          }
        },
        kRowsAtATime);
    list_reverse_links(sinks, runtime);
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) {
      const auto [first, second] = std::minmax(column_of_[a], column_of_[b]);
      const Eigen::VectorXd scaled = factors_.col(second).cwiseProduct(values_);
      return scaled.dot(factors_.col(first));
    });
  }
  Scale scale() const override { return kSpectralScale; }

 private:
  Eigen::VectorXd values_;
  Eigen::MatrixXd factors_;
  std::vector<double> norm_;
  std::vector<Node> node_of_;
  std::vector<Node> column_of_;
};

const PredictorRegistration kLowRank("low_rank", [](const Record& spec, Node nodes) {
  const std::vector<double> values = spec.numbers("values");
  return [values, vectors = spec.numbers("vectors", nodes * length(values))](const Evidence& e) {
    return std::make_unique<LowRankScores>(e.graph, vectors, values);
  };
});

}  // namespace
}  // namespace linklimit
