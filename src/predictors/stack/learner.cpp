#include "predictors/stack/learner.h"

#include <algorithm>
#include <utility>

#include "predictors/stack/calibration.h"
#include "predictors/stack/regression.h"
#include "predictors/stack/shrinkage.h"

namespace linklimit::stack {
namespace {

// The precisions of the priors, for features in standard units.
constexpr double kInterceptRidge = 0.02;
constexpr double kFeatureRidge = 40;
constexpr double kLeafRidge = 40;

Node part_of(std::uint64_t code, Key key) {
  return static_cast<Node>(derive(key, code) % Learner::kParts);
}

// The two forests that do not learn from a part.
std::array<Count, 2> forests_for(Node part) { return {part % 3, 3 + part / 3 % 3}; }

float correction(const Learner& learner, Node part, const Pack* row) {
  float sum = 0;
  for (const Count forest : forests_for(part)) {
    for (const Tree& tree : learner.forests[forest]) sum += tree(row);
  }
  return sum / 2;
}

// Takes the features, and leaves the opinions.
Training training_of(Lessons& lessons, const Scaling& scaling, const Runtime& runtime) {
  Training training{packs_for(scaling.size()), {}, lessons.removed, lessons.exposure};
  training.table.resize(training.size() * training.width);
  const std::vector<float> features = std::move(lessons.description.features);
  const Count stride = length(features) / training.size();
  runtime.for_each(
      training.size(),
      [&](Count i, int) {
        scaling.apply(features.data() + i * stride, &training.table[i * training.width]);
      },
      kPairsAtATime);
  return training;
}

Ridge ridge_of(const Scaling& scaling, const Settings& settings, Count features) {
  Ridge ridge{std::vector<double>(scaling.size(), 0), {kInterceptRidge}};
  ridge.centre[0] = settings.base_log_odds;
  if (settings.has_prior && !scaling.columns.empty() && scaling.columns.back() == features - 1)
    ridge.centre.back() = scaling.spread.back();
  for (const Node column : scaling.columns)
    ridge.precision.push_back(kFeatureRidge / settings.leeway[column]);
  for (double& precision : ridge.precision) precision *= settings.repeats;
  return ridge;
}

std::vector<std::vector<Tree>> read_forests(const Record& fields, Count columns) {
  const std::vector<Node> split_columns = fields.ids("split_columns", columns);
  const Count trees = length(split_columns) / Tree::kSplits;
  const std::vector<double> cuts = fields.numbers("cuts", trees * Tree::kSplits);
  const std::vector<double> leaves = fields.numbers("leaves", trees * Tree::kLeaves);
  std::vector<std::vector<Tree>> forests(Learner::kForests);
  for (Count i = 0; i < trees; ++i) {
    Tree& tree = forests[i * Learner::kForests / trees].emplace_back();
    std::copy_n(&split_columns[i * Tree::kSplits], Tree::kSplits, tree.columns.begin());
    std::copy_n(&cuts[i * Tree::kSplits], Tree::kSplits, tree.cuts.begin());
    std::copy_n(&leaves[i * Tree::kLeaves], Tree::kLeaves, tree.leaves.begin());
  }
  return forests;
}

}  // namespace

Learner Learner::of(Lessons lessons, const Settings& settings, Key key, const Runtime& runtime) {
  if (lessons.codes.empty()) throw Refusal("The stack has nothing to learn from.");
  Learner learner;
  learner.key = key;
  const Count features = length(lessons.description.features) / length(lessons.codes);
  if (length(settings.leeway) != features) throw Refusal("The examples have other features.");
  learner.scaling = Scaling::of(lessons.description.features, settings.leeway);
  std::vector<Node> part(lessons.codes.size());
  for (Count row = 0; row < length(part); ++row) part[row] = part_of(lessons.codes[row], key);
  const Lists parts = Lists::by_label(part, kParts);
  const Training training = training_of(lessons, learner.scaling, runtime);

  Ridge ridge = ridge_of(learner.scaling, settings, features);
  std::vector<double> fitted = fit_regression(training, ridge, runtime);
  const double shrinkage = needed_shrinkage(training, lessons.codes, ridge, fitted,
                                            settings.repeats, scramble(key), runtime);
  if (shrinkage > 1) {
    ridge = ridge.stronger(shrinkage);
    fitted = fit_regression(training, ridge, runtime);
  }
  learner.regressions = Refits(training, parts, fitted, runtime)
                            .without(Lists::by_label(first_ids(kParts), kParts), ridge, runtime);
  std::vector<float> f = by_own_regression(training, parts, learner.regressions, runtime);

  const Boosting boosting{(settings.trees + kForests - 1) / kForests, settings.tree_rate,
                          kLeafRidge * settings.repeats * shrinkage};
  learner.forests.resize(kForests);
  runtime.for_each(settings.tree_rate > 0 ? kForests : 0, [&](Count forest, int) {
    std::vector<Node> seen;
    for (Node row = 0; row < training.size(); ++row) {
      if (forests_for(part[row])[forest / 3] != forest) seen.push_back(row);
    }
    learner.forests[forest] = boost(training, seen, f, boosting, derive(~key, forest), runtime);
  });
  runtime.for_each(
      training.size(),
      [&](Count row, int) { f[row] += correction(learner, part[row], training.row(row)); },
      kPairsAtATime);
  learner.calibration = calibrate(training, f, settings.ratio, settings.repeats, runtime);
  for (float& value : f) value = static_cast<float>(learner.calibration(value));
  const Opinions& opinions = lessons.description.opinions;
  const double scored = static_cast<double>(opinions.apart.size()) / static_cast<double>(f.size());
  learner.blend =
      Blend::of(training, f, opinions, std::max(scored * settings.repeats, 1.0), runtime);
  return learner;
}

Learner Learner::read(const Record& fields) {
  Learner learner;
  learner.key = static_cast<Key>(fields.parameters("key", 1, 0x1p53).front());
  Scaling& scaling = learner.scaling;
  scaling.columns = fields.ids("columns", std::numeric_limits<Node>::max());
  scaling.centre = fields.numbers("centre", length(scaling.columns));
  scaling.spread = fields.parameters("spread", length(scaling.columns));
  const std::vector<double> all = fields.numbers("regressions", kParts * scaling.size());
  for (auto first = all.begin(); first != all.end(); first += scaling.size())
    learner.regressions.emplace_back(first, first + scaling.size());
  learner.forests = read_forests(fields, scaling.size());
  learner.calibration = Polyline::read(*fields.part("calibration"));
  learner.blend = Blend::read(*fields.part("blend"));
  return learner;
}

std::vector<float> Learner::log_odds(const Description& description,
                                     const std::vector<std::uint64_t>& codes,
                                     const Runtime& runtime) const {
  std::vector<float> result(codes.size());
  if (codes.empty()) return result;
  const Count features = length(description.features) / length(codes);
  const auto is_known = [features](Node column) { return column < features; };
  if (!std::all_of(scaling.columns.begin(), scaling.columns.end(), is_known) ||
      description.opinions.scores.size() < blend.members.size()) {
    throw Refusal("The stack was trained on other features.");
  }
  std::vector<std::vector<Pack>> weights(kParts);
  std::transform(regressions.begin(), regressions.end(), weights.begin(), packed);
  const Count width = packs_for(scaling.size());
  const std::vector<Node> only = {0};
  std::vector<std::vector<Pack>> rows(runtime.threads(), std::vector<Pack>(width));
  runtime.for_each(
      length(codes),
      [&](Count i, int worker) {
        Pack* row = rows[worker].data();
        const Node part = part_of(codes[i], key);
        scaling.apply(&description.features[i * features], row);
        float f = 0;
        multiply_rows({row, width, all_of(only)}, weights[part].data(), &f);
        const double calibrated = calibration(f + correction(*this, part, row));
        result[i] = static_cast<float>(blend(calibrated, description.opinions, i));
      },
      kPairsAtATime);
  return result;
}

}  // namespace linklimit::stack
