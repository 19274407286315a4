#include "curves/experiment.h"

#include <utility>

#include "curves/optimal_strategy.h"
#include "families/directed/model.h"
#include "predictors/model_scores.h"
#include "predictors/spm.h"

namespace linklimit {

Removal::Removal(const Experiment& experiment, std::vector<Node> rows)
    : experiment_(experiment), rows_(std::move(rows)) {
  for (const Node row : rows_) missing_.push_back(experiment.links[row]);
}

double Removal::share() const {
  return static_cast<double>(rows_.size()) / static_cast<double>(experiment_.links.size());
}

const Graph& Removal::observed() {
  if (observed_) return *observed_;
  const std::vector<Pair>& links = experiment_.links;
  std::vector<bool> removed(links.size(), false);
  for (const Node row : rows_) removed[row] = true;
  std::vector<Pair> kept;
  kept.reserve(links.size() - rows_.size());
  for (Count row = 0; row < length(links); ++row) {
    if (!removed[row]) kept.push_back(links[row]);
  }
  return observed_.emplace(experiment_.space, kept, experiment_.absent);
}

Trial Experiment::of_predictor(const PredictorFactory& factory) const {
  return [this, factory](Removal& removal, Key key, const Runtime& runtime) {
    const PredictorPtr predictor =
        factory({removal.observed(), removal.share(), key, lapack, runtime});
    return measure(*predictor, removal.missing(), wanted, runtime);
  };
}

// Unless it depends on reverse links, a model's ranking is the same for every removal, so precision
// needs it only once.
Trial Experiment::of_model(const ModelPtr& model, const Runtime& runtime) const {
  if (!wanted.is_precision_alone() || !absent.empty() || as_directed(model))
    return of_predictor(
        [model](const Evidence& evidence) { return optimal_strategy(evidence, model); });
  const auto levels = std::make_shared<const Levels>(
      model, space, static_cast<double>(links.size()), links, runtime);
  return [levels](Removal& removal, Key, const Runtime&) {
    Metrics metrics;
    metrics.precision = levels->precision_after(removal.rows());
    return metrics;
  };
}

Trial Experiment::of_consistency() const {
  const auto whole = std::make_shared<const Graph>(space, links);
  return [this, whole](Removal& removal, Key key, const Runtime& runtime) {
    const Evidence evidence{removal.observed(), removal.share(), key, lapack, runtime};
    return measure(*structural_perturbation(evidence, *whole, {removal.missing()}),
                   removal.missing(), wanted, runtime);
  };
}

}  // namespace linklimit
