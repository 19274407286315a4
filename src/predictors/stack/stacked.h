#ifndef LINKLIMIT_PREDICTORS_STACK_STACKED_H
#define LINKLIMIT_PREDICTORS_STACK_STACKED_H

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "predictors/stack/examples.h"
#include "predictors/stack/learner.h"

namespace linklimit::stack {

// Their descriptions take about 60 MB.
inline constexpr Count kPairsInRound = 1 << 17;

// Most links that join two components are certain to exist, since most real graphs are connected.
// A training graph has `growth` times the components, and only some of those lack a link that was
// missing all along. So the learner's probability v for such a pair is too low, and the links that
// are found for each component give growth v / (1 + ratio v).
struct Splitting {
  double growth;
  // As in Settings.
  double ratio;

  double corrected(double v) const { return std::min(growth, 1 + ratio) * v / (1 + ratio * v); }
};

// A learner, for the pairs whose ends are new nodes or known ones, as it says.
struct Expert {
  explicit Expert(const Record& fields);

  Learner learner;
  bool new_from;
  bool new_to;
  Splitting splitting;
  // Multiplies the odds. The experts that have none share the one at which their probabilities add
  // up to the number of missing links.
  std::optional<double> factor;
};

struct Trained {
  // From what stacked_spec() in R writes.
  Trained(const Record& spec, Node nodes);

  Recipe recipe;
  std::vector<Expert> experts;
  // For each node, the chance that it is new.
  std::vector<double> novelty;
  // Of the gamma variable that a pair's rate is. With 1, a factor multiplies the odds.
  double shape;
  // For the sum of all candidates' probabilities.
  SamplingPlan census;
  // Scores some links in place of the learner, and all other pairs 0.
  PredictorFactory hidden;
};

// A trained stack, on the graph that it was trained for.
class Stacked : public Predictor {
 public:
  Stacked(const Evidence& evidence, std::shared_ptr<const Trained> trained);

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override;
  void scan(const Sinks& sinks, const Runtime& runtime) const override;

  // Calls visit(pairs) for all candidates, row by row.
  void for_each_round(const std::function<void(const std::vector<Pair>&)>& visit) const;
  // At least the best `depth` of each ranking, and as many as the census takes.
  std::vector<Proposal> proposals(Count depth) const;
  // That of the experts who have none of their own.
  double shared_factor() const { return shared_factor_; }

 private:
  // The chance that the pair is one of those that the expert is for.
  double say_of(const Expert& expert, Pair pair) const;
  // For each expert, those of the pairs before any factor. They are 0 where it has no say.
  std::vector<std::vector<double>> probabilities(const std::vector<Pair>& pairs,
                                                 const Runtime& runtime) const;
  void take_census(const Runtime& runtime);

  std::shared_ptr<const Trained> trained_;
  Describer describer_;
  PredictorPtr hidden_;
  // Kept from the census, if there was one.
  std::optional<std::vector<Proposal>> proposals_;
  double shared_factor_ = 1;
};

}  // namespace linklimit::stack

#endif
