#include "curves/experiment.h"

#include <utility>

#include "curves/optimal_strategy.h"
#include "families/directed/model.h"
#include "predictors/model_scores.h"
#include "predictors/spm.h"

namespace linklimit {

Removal::Removal(const PairSpace& space, const std::vector<Pair>& links, std::vector<Node> rows)
    : space_(space), links_(links), rows_(std::move(rows)) {
  for (const Node row : rows_) missing_.push_back(links[row]);
}

const Graph& Removal::observed() {
  if (observed_) return *observed_;
  std::vector<bool> removed(links_.size(), false);
  for (const Node row : rows_) removed[row] = true;
  std::vector<Pair> kept;
  kept.reserve(links_.size() - rows_.size());
  for (Count row = 0; row < length(links_); ++row) {
    if (!removed[row]) kept.push_back(links_[row]);
  }
  return observed_.emplace(space_, kept);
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
  if (wanted.order || as_directed(model))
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
