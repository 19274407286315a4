#include "predictors/given_scores.h"

#include <unordered_map>
#include <utility>

#include "predictors/dense_scores.h"

namespace linklimit {
namespace {

class TableScores : public Predictor {
 public:
  TableScores(const Graph& graph, const std::vector<Pair>& pairs, const std::vector<double>& scores,
              double rest)
      : Predictor(graph), scale_{rest} {
    scores_.reserve(pairs.size());
    for (Count i = 0; i < length(pairs); ++i)
      scores_[pair_code(pairs[i].from, pairs[i].to)] = scores[i];
  }

  void scan(const Sinks& sinks, const Runtime&) const override {
    for (const auto& [code, score] : scores_) {
      const Pair pair = pair_from_code(code);
      if (!graph().linked(pair.from, pair.to)) sinks.front()->add(pair.from, pair.to, score);
    }
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) {
      const auto found = scores_.find(pair_code(a, b));
      return found == scores_.end() ? scale_.rest : found->second;
    });
  }
  Scale scale() const override { return scale_; }

 private:
  Scale scale_;
  std::unordered_map<std::uint64_t, double> scores_;
};

}  // namespace

PredictorPtr matrix_scores(const Graph& graph, std::vector<double> scores) {
  auto result = std::make_unique<DenseScores>(
      graph, Lists::by_label(std::vector<Node>(graph.nodes(), 0), 1), Scale());
  result->matrix(0) = std::move(scores);
  return result;
}

PredictorPtr table_scores(const Graph& graph, const std::vector<Pair>& pairs,
                          const std::vector<double>& scores, double rest) {
  return std::make_unique<TableScores>(graph, pairs, scores, rest);
}

}  // namespace linklimit
