#include "predictors/stack/effects.h"

#include <cmath>

namespace linklimit::stack {
namespace {

// Enough for two digits.
constexpr Count kMostLinks = 2000;

}  // namespace

Effects::Effects(const Lessons& lessons) {
  if (lessons.codes.empty()) return;
  const Opinions& opinions = lessons.description.opinions;
  const Count width = length(lessons.description.features) / length(lessons.codes);
  // The members may have scored only the first rows.
  const Count rows = opinions.scores.empty() ? length(lessons.codes) : length(opinions.apart);
  links_.opinions.is_model = opinions.is_model;
  links_.opinions.scores.resize(opinions.scores.size());
  for (Count row = 0; row < rows && length(codes_) < kMostLinks; ++row) {
    if (!lessons.removed[row]) continue;
    codes_.push_back(lessons.codes[row]);
    const auto first = lessons.description.features.begin() + row * width;
    links_.features.insert(links_.features.end(), first, first + width);
    if (!opinions.scores.empty()) links_.opinions.apart.push_back(opinions.apart[row]);
    for (Count member = 0; member < length(opinions.scores); ++member)
      links_.opinions.scores[member].push_back(opinions.scores[member][row]);
  }
}

std::map<std::string, double> Effects::of(const Learner& learner, const Names& inputs,
                                          const Runtime& runtime) const {
  const std::vector<float> full = learner.log_odds(links_, codes_, runtime);
  const auto change_in = [&](const std::vector<float>& partial) {
    double mean = 0;
    for (Count i = 0; i < length(full); ++i)
      mean += std::abs(full[i] - partial[i]) / static_cast<double>(full.size());
    return mean;
  };
  std::map<std::string, double> effects;
  const Scaling& scaling = learner.scaling;
  for (const std::string& input : inputs) {
    if (effects.count(input) > 0) continue;
    Description without = links_;
    for (Count i = 0; i < length(scaling.columns); ++i) {
      if (inputs.at(scaling.columns[i]) != input) continue;
      for (Count at = scaling.columns[i]; at < length(without.features); at += length(inputs))
        without.features[at] = static_cast<float>(scaling.centre[i]);
    }
    effects[input] = change_in(learner.log_odds(without, codes_, runtime));
  }
  for (Count member = 0; member < length(learner.blend.members); ++member) {
    Learner deaf = learner;
    deaf.blend.members[member].weight = 0;
    effects["member " + std::to_string(member + 1)] =
        change_in(deaf.log_odds(links_, codes_, runtime));
  }
  return effects;
}

}  // namespace linklimit::stack
