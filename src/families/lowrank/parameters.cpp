#include "families/lowrank/parameters.h"

#include <algorithm>
#include <numeric>

namespace linklimit::lowrank {
namespace {

constexpr double kMeanVariance = 2;
#define kMeanDamping tune("DM", 0.2)
#define kDampingDeviation tune("DD", 0.4)
constexpr double kLevelDeviation = 2;

// By an independence step. The proposal is the likelihood alone, an inverse gamma law.
void update_variance(Dimension& dimension, Random& random) {
  const double shape = static_cast<double>(dimension.position.size()) / 2;
  const double proposal = dimension.sum_of_squares() / 2 / random.gamma(shape);
  const auto log_weight = [](double variance) {
    return Dimension::log_variance_density(variance) + std::log(variance);
  };
  if (random.accept(log_weight(proposal) - log_weight(dimension.variance)))
    dimension.variance = proposal;
}

}  // namespace

Dimension Dimension::draw(Node nodes, double variance, Random& random) {
  Dimension result;
  result.sign = random.uniform() < 0.5 ? 1 : -1;
  result.variance = variance;
  result.damping = kMeanDamping + kDampingDeviation * random.normal();
  result.position.resize(nodes);
  for (double& value : result.position) value = std::sqrt(variance) * random.normal();
  return result;
}

double Dimension::log_variance_density(double variance) {
  return -variance / kMeanVariance - std::log(kMeanVariance);
}

double Dimension::sum_of_squares() const {
  return std::inner_product(position.begin(), position.end(), position.begin(), 0.0);
}

void Dimension::rescale(double factor) {
  variance *= factor;
  const double root = std::sqrt(factor);
  for (double& value : position) value *= root;
}

void Parameters::find_activities(std::vector<double>& activity) const {
  activity = own;
  for (double& value : activity) value += level;
  for (const Dimension& dimension : dimensions) {
    for (Node node = 0; node < nodes(); ++node) {
      activity[node] -= dimension.damping * square(dimension.position[node]);
    }
  }
}

double Parameters::level_cost(double value) const {
  return square((value - centre) / kLevelDeviation) / 2;
}

double Parameters::level_slope() const { return (level - centre) / square(kLevelDeviation); }

double Parameters::prior_cost() const {
  double sum = level_cost(level);
  for (const double value : own) sum += own_prior.cost(value);
  for (const Dimension& dimension : dimensions) {
    sum += dimension.sum_of_squares() / (2 * dimension.variance);
  }
  return sum;
}

template <typename Cost>
double Parameters::trade(const std::vector<double>& weight, const Cost& cost, Random& random) {
  const double mean = std::accumulate(weight.begin(), weight.end(), 0.0) / nodes();
  double squares = 0;
  for (const double value : weight) squares += square(value - mean);
  const double precision = squares / own_prior.variance() + 1 / square(kDampingDeviation);
  const double amount = 2 * random.normal() / std::sqrt(precision);
  double change = cost(amount) - cost(0) + level_cost(level + amount * mean) - level_cost(level);
  for (Node node = 0; node < nodes(); ++node) {
    change += own_prior.cost(own[node] + amount * (weight[node] - mean)) - own_prior.cost(own[node]);
  }
  if (!random.accept(-change)) return 0;
  level += amount * mean;
  for (Node node = 0; node < nodes(); ++node) own[node] += amount * (weight[node] - mean);
  return amount;
}

void Parameters::update_priors(Random& random) {
  std::vector<double> squares(nodes());
  for (Dimension& dimension : dimensions) {
    update_variance(dimension, random);
    std::transform(dimension.position.begin(), dimension.position.end(), squares.begin(), square);
    const double mean = kMeanDamping, deviation = kDampingDeviation;
    const auto cost = [&](double amount) {
      return square((dimension.damping + amount - mean) / deviation) / 2;
    };
    dimension.damping += trade(squares, cost, random);
  }
  level += own_prior.draw_shift(own, random, [this](double by) { return level_cost(level + by); });
  own_prior.update(own, random);
}

}  // namespace linklimit::lowrank
