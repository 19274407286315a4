#include "predictors/model_scores.h"

#include <utility>

#include "families/directed/model.h"

namespace linklimit {
namespace {

class ModelScores : public Predictor {
 public:
  ModelScores(const Graph& graph, ModelPtr model) : Predictor(graph), model_(std::move(model)) {}

  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    model_->scan(graph(), sinks, runtime);
  }
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return score_each(pairs, runtime, [this](Node a, Node b) { return model_->probability(a, b); });
  }
  Scale scale() const override { return {model_->unlisted_probability()}; }
  const Lists* classes() const override { return model_->classes(); }

 private:
  ModelPtr model_;
};

const PredictorRegistration kModel("model", [](const Record& spec, Node nodes) {
  return [model = build_model(*spec.part("model"), nodes)](const Evidence& e) {
    return optimal_strategy(e, model);
  };
});

}  // namespace

PredictorPtr optimal_strategy(const Evidence& evidence, const ModelPtr& model) {
  return model_scores(evidence.graph, given_reverse_links(model, evidence.graph, evidence.q0));
}

PredictorPtr model_scores(const Graph& graph, ModelPtr model) {
  return std::make_unique<ModelScores>(graph, std::move(model));
}

}  // namespace linklimit
