#ifndef LINKLIMIT_PREDICTORS_STACK_LEARNER_H
#define LINKLIMIT_PREDICTORS_STACK_LEARNER_H

#include <vector>

#include "predictors/stack/describer.h"
#include "predictors/stack/scaling.h"
#include "predictors/stack/trees.h"

namespace linklimit::stack {

// The examples of all training graphs.
struct Lessons {
  // The members may have scored only the first graphs.
  Description description;
  // For each example. The code is the same wherever a pair recurs.
  std::vector<std::uint64_t> codes;
  std::vector<bool> removed;
  std::vector<double> exposure;
};

struct Settings {
  Count trees;
  // The share of each Newton step that a tree takes.
  double tree_rate;
  // The links that a training graph has lost, for each one that was missing all along.
  double ratio;
  // How often each link was removed on average, or 1 if that is more. Repeats teach nothing new, so
  // the priors count as many times.
  double repeats;
  // The log odds that a uniform candidate is a missing link.
  double base_log_odds;
  // Whether the last feature is a guess of the log odds, from which the regression is to start.
  bool has_prior;
  // For each feature, the variance of its prior over the usual one. With 0 it is left out.
  std::vector<double> leeway;
};

// From a pair's description to the log odds that it is a missing link: a regression, boosted trees
// that correct it, a calibration, and last the members' opinions.
//
// A missing link is among the examples as a non-link, and a learner that saw it would rank it too
// low. So the pairs fall into parts, and each is scored by what was learned from the other parts.
struct Learner {
  // Each part has a regression of its own. For trees, the parts are twice divided into thirds.
  static constexpr Count kParts = 270;
  static constexpr Count kForests = 6;

  // Gives each pair its part.
  Key key = 0;
  Scaling scaling;
  std::vector<std::vector<double>> regressions;
  // All of one length.
  std::vector<std::vector<Tree>> forests;
  Polyline calibration;
  Blend blend;

  static Learner of(Lessons lessons, const Settings& settings, Key key, const Runtime& runtime);
  // From the fields that the bindings write.
  static Learner read(const Record& fields);

  // For the pairs of a description, which have these `codes`.
  std::vector<float> log_odds(const Description& description,
                              const std::vector<std::uint64_t>& codes,
                              const Runtime& runtime) const;
};

}  // namespace linklimit::stack

#endif
