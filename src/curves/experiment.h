#ifndef LINKLIMIT_CURVES_EXPERIMENT_H
#define LINKLIMIT_CURVES_EXPERIMENT_H

#include <functional>
#include <optional>
#include <vector>

#include "curves/metrics.h"
#include "families/model.h"

namespace linklimit {

struct Experiment;

// A complete network with some of its links taken out.
class Removal {
 public:
  // Takes out the links at `rows`. The experiment must outlive it.
  Removal(const Experiment& experiment, std::vector<Node> rows);
  const std::vector<Node>& rows() const { return rows_; }
  const std::vector<Pair>& missing() const { return missing_; }
  double share() const;
  // Built on first use; the optimal strategy does without it.
  const Graph& observed();

 private:
  const Experiment& experiment_;
  std::vector<Node> rows_;
  std::vector<Pair> missing_;
  std::optional<Graph> observed_;
};

// Measures one method on one removal. Several threads may call it at once, each with its own.
using Trial = std::function<Metrics(Removal&, Key, const Runtime&)>;

// Removal experiments on one network, which must outlive its trials.
struct Experiment {
  PairSpace space;
  std::vector<Pair> links;
  std::vector<Pair> absent;
  Wanted wanted;
  Lapack lapack;

  Trial of_predictor(const PredictorFactory& factory) const;
  Trial of_model(const ModelPtr& model, const Runtime& runtime) const;
  // Structural consistency: the removed links are the perturbation, so this is no predictor.
  Trial of_consistency() const;
};

}  // namespace linklimit

#endif
