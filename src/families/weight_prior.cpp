#include "families/weight_prior.h"

#include <algorithm>
#include <numeric>

namespace linklimit {
namespace {

constexpr double kSmallestWidth = 0.001;
constexpr double kLargestWidth = 5;
constexpr double kSkewDeviation = 1.5;
constexpr int kSpreadSteps = 6;

// The weights start at least this varied, also where the degrees show no more than chance.
constexpr double kLeastStartingVariance = 0.02;

}  // namespace

// At a spread of 1, a log weight's size has the mean 1.22 and the mean square 2.70.
double WeightPrior::variance() const {
  const auto [below, above] = spread;
  return 2.70 * (square(below) - below * above + square(above)) - square(1.22 * (above - below));
}

double WeightPrior::joint_cost(const std::vector<double>& log_weights) const {
  const double width = spread[0] + spread[1];
  if (!(width >= kSmallestWidth && width <= kLargestWidth)) return kInfinity;
  double sum = static_cast<double>(log_weights.size()) * std::log(width) +
               square(std::log(spread[1] / spread[0]) / kSkewDeviation) / 2;
  for (const double log_weight : log_weights) sum += cost(log_weight);
  return sum;
}

void WeightPrior::update(const std::vector<double>& log_weights, Random& random) {
  const auto count = static_cast<double>(log_weights.size());
  double present = joint_cost(log_weights);
  for (int step = 0; step < kSpreadSteps; ++step) {
    WeightPrior proposal = *this;
    // A tail that holds few of the nodes is far less certain, so the steps vary in length.
    const double stride = 2 * std::pow(count, -0.5 * std::sqrt(random.uniform()));
    proposal.spread[step % 2] *= std::exp(stride * random.normal());
    const double proposed = proposal.joint_cost(log_weights);
    if (!random.accept(present - proposed)) continue;
    *this = proposal;
    present = proposed;
  }
}

double WeightPrior::draw_shift(std::vector<double>& log_weights, Random& random,
                               const std::function<double(double)>& level_cost) const {
  const auto count = static_cast<double>(log_weights.size());
  const double amount = 2 * random.normal() * std::sqrt(variance() / count);
  double change = level_cost(amount) - level_cost(0);
  for (const double value : log_weights) change += cost(value - amount) - cost(value);
  if (!random.accept(-change)) return 0;
  for (double& value : log_weights) value -= amount;
  return amount;
}

bool WeightPrior::stretch(double factor) {
  for (double& own : spread) own *= factor;
  const double width = spread[0] + spread[1];
  return width >= kSmallestWidth && width <= kLargestWidth;
}

std::vector<double> starting_log_weights(const std::vector<double>& degrees, WeightPrior& prior) {
  const auto count = static_cast<double>(degrees.size());
  std::vector<double> log_weights(degrees.size());
  std::transform(degrees.begin(), degrees.end(), log_weights.begin(),
                 [](double degree) { return std::log(degree + 0.5); });
  const double mean = std::accumulate(log_weights.begin(), log_weights.end(), 0.0) / count;
  const double mean_degree = std::accumulate(degrees.begin(), degrees.end(), 0.0) / count;
  double variance = 0;
  double excess = -mean_degree;
  for (Count node = 0; node < length(degrees); ++node) {
    variance += square(log_weights[node] - mean) / count;
    excess += square(degrees[node] - mean_degree) / count;
  }
  // That of log-normal weights whose degrees vary this much.
  const double real =
      std::log1p(std::max(excess / (square(mean_degree) + 1), kLeastStartingVariance));
  const double shrinkage = std::sqrt(real / std::max(variance, real));
  for (double& log_weight : log_weights) log_weight = (log_weight - mean) * shrinkage;
  prior.spread = {1, 1};
  prior.stretch(std::sqrt(real / prior.variance()));
  return log_weights;
}

}  // namespace linklimit
