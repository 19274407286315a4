#ifndef LINKLIMIT_PREDICTORS_STACK_BLEND_H
#define LINKLIMIT_PREDICTORS_STACK_BLEND_H

#include <vector>

#include "core/runtime.h"
#include "predictors/stack/polyline.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {

// What the members say of some pairs.
struct Opinions {
  // For each member, its score of each pair.
  std::vector<std::vector<double>> scores;
  // For each member, whether it is a model, whose scores are log odds. Any other can be on any
  // scale, so only its order is used.
  std::vector<bool> is_model;
  // For each pair, whether it joins two components. Models have no say there, as they do not know
  // that graphs tend to be connected.
  std::vector<bool> apart;
};

// Adds the members' opinions to the log odds f from a pair's features. It has few parameters, and
// so needs the members on only a few training graphs.
struct Blend {
  struct Member {
    Polyline scale;
    // The scaled score that is usual at f is `usual` + `slope` f. What is beyond it is the news.
    double usual;
    double slope;
    double weight;
  };
  std::vector<Member> members;
  // Of f, before the news is added.
  Polyline base{{0}, {0}};

  // `opinions` are those on the first rows of the `training`, and `f` has a value for each of them.
  static Blend of(const Training& training, const std::vector<float>& f, const Opinions& opinions,
                  double repeats, const Runtime& runtime);
  static Blend read(const Record& fields);

  double operator()(double f, const Opinions& opinions, Count pair) const;
};

}  // namespace linklimit::stack

#endif
