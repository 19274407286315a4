#include "predictors/stack/blend.h"

#include <algorithm>

#include "predictors/stack/regression.h"

namespace linklimit::stack {
namespace {

// Keeps the differences of infinite scores finite.
constexpr double kLargestScore = 1e100;
constexpr int kKnots = 48;
constexpr double kReach = 1000;
constexpr double kLargestNews = 4;
// The precisions of the priors. The first two keep the calibration, which had more to learn from.
constexpr double kShiftRidge = 50;
constexpr double kSlopeRidge = 200;
constexpr double kIndexRidge = 10;
// The models' weights add up to about this, until the examples say otherwise.
constexpr double kModelsWeight = 0.2;
constexpr double kModelRidge = 60;

// Maps scores to the logit of their rank.
Polyline by_rank(std::vector<double> scores) {
  for (double& score : scores) score = std::clamp(score, -kLargestScore, kLargestScore);
  std::sort(scores.begin(), scores.end());
  const auto count = static_cast<double>(scores.size());
  Polyline line;
  for (int knot = 0; knot <= kKnots; ++knot) {
    const double logit = std::log(2 * count) * (2.0 * knot / kKnots - 1);
    const double score = scores[static_cast<Count>(count * logistic(logit))];
    if (!line.x.empty() && line.x.back() == score) continue;
    const auto [first, last] = std::equal_range(scores.begin(), scores.end(), score);
    const auto below = static_cast<double>(first - scores.begin());
    const double share = (below + static_cast<double>(last - first) / 2) / count;
    line.x.push_back(score);
    line.y.push_back(std::log(share / (1 - share)));
  }
  return line;
}

bool has_say(const Opinions& opinions, Count member, Count pair) {
  return !(opinions.is_model[member] && opinions.apart[pair]);
}

double news(const Blend::Member& own, double f, const Opinions& opinions, Count member,
            Count pair) {
  if (!has_say(opinions, member, pair)) return 0;
  const double beyond = own.scale(opinions.scores[member][pair]) - own.usual - own.slope * f;
  return std::clamp(beyond, -kLargestNews, kLargestNews);
}

// By least squares, in which a row counts by its information.
Blend::Member usual_scores(const Training& training, const std::vector<float>& f,
                           const Opinions& opinions, Count member) {
  const std::vector<double>& scores = opinions.scores[member];
  const Polyline scale =
      opinions.is_model[member] ? Polyline{{-kReach, kReach}, {-kReach, kReach}} : by_rank(scores);
  double count = 1e-9, sum_f = 0, sum_score = 0, squares = 0, products = 0;
  for (Count row = 0; row < length(scores); ++row) {
    if (!has_say(opinions, member, row)) continue;
    const double weight = training.slopes(row, f[row]).information;
    count += weight;
    sum_f += weight * f[row];
    sum_score += weight * scale(scores[row]);
    squares += weight * square(f[row]);
    products += weight * f[row] * scale(scores[row]);
  }
  const double slope =
      (products - sum_f * sum_score / count) / (squares - square(sum_f) / count + 1);
  return {scale, (sum_score - slope * sum_f) / count, slope, 0};
}

}  // namespace

Blend Blend::of(const Training& training, const std::vector<float>& f, const Opinions& opinions,
                double repeats, const Runtime& runtime) {
  const Count members = length(opinions.scores);
  const Count rows = length(opinions.apart);
  Blend blend;
  if (members == 0) return blend;
  if (rows == 0) throw Refusal("The stack's members scored no example.");
  const auto models =
      static_cast<double>(std::count(opinions.is_model.begin(), opinions.is_model.end(), true));
  Ridge ridge{{0, 1}, {kShiftRidge * repeats, kSlopeRidge * repeats}};
  for (Count member = 0; member < members; ++member) {
    blend.members.push_back(usual_scores(training, f, opinions, member));
    ridge.centre.push_back(opinions.is_model[member] ? kModelsWeight / models : 0);
    ridge.precision.push_back((opinions.is_model[member] ? kModelRidge : kIndexRidge) * repeats);
  }
  Training blended{packs_for(2 + members),
                   {},
                   {training.removed.begin(), training.removed.begin() + rows},
                   {training.exposure.begin(), training.exposure.begin() + rows}};
  blended.table.resize(rows * blended.width);
  for (Count row = 0; row < rows; ++row) {
    Pack* cells = &blended.table[row * blended.width];
    cell(cells, 0) = 1;
    cell(cells, 1) = f[row];
    for (Count member = 0; member < members; ++member)
      cell(cells, 2 + member) =
          static_cast<float>(news(blend.members[member], f[row], opinions, member, row));
  }
  const std::vector<double> fit = fit_regression(blended, ridge, runtime);
  blend.base = {{-kReach, kReach}, {fit[0] - kReach * fit[1], fit[0] + kReach * fit[1]}};
  for (Count member = 0; member < members; ++member) blend.members[member].weight = fit[2 + member];
  return blend;
}

Blend Blend::read(const Record& fields) {
  Blend blend{{}, Polyline::read(*fields.part("base"))};
  for (const auto& member : fields.parts("members")) {
    blend.members.push_back({Polyline::read(*member->part("scale")), member->number("usual"),
                             member->number("slope"), member->number("weight")});
  }
  return blend;
}

double Blend::operator()(double f, const Opinions& opinions, Count pair) const {
  if (members.empty()) return f;
  double sum = base(f);
  for (Count member = 0; member < length(members); ++member)
    sum += members[member].weight * news(members[member], f, opinions, member, pair);
  return sum;
}

}  // namespace linklimit::stack
