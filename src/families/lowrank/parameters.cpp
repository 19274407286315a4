#include "families/lowrank/parameters.h"

#include <algorithm>
#include <numeric>

namespace linklimit::lowrank {
namespace {

constexpr double kMeanVariance = 2;
constexpr double kCoefficientDeviation = 0.4;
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
  result.damping = kMeanDamping + kCoefficientDeviation * random.normal();
  result.tilt = kCoefficientDeviation * random.normal();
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
    for (Node node = 0; node < nodes(); ++node) activity[node] -= dimension.lost_activity(node);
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

void Parameters::trade(double& coefficient, double mean, const std::vector<double>& factor,
                       double& own_cost, Random& random) {
  const double typical = std::accumulate(factor.begin(), factor.end(), 0.0) / nodes();
  double squares = 0;
  for (const double value : factor) squares += square(value - typical);
  const double precision = squares / own_prior.variance() + 1 / square(kCoefficientDeviation);
  const double amount = 2 * random.normal() / std::sqrt(precision);
  const auto cost = [&](double by) {
    return square((coefficient + by - mean) / kCoefficientDeviation) / 2 +
           level_cost(level + by * typical);
  };
  double proposed = 0;
  for (Node node = 0; node < nodes(); ++node) {
    proposed += own_prior.cost(own[node] + amount * (factor[node] - typical));
  }
  if (!random.accept(cost(0) + own_cost - cost(amount) - proposed)) return;
  own_cost = proposed;
  coefficient += amount;
  level += amount * typical;
  for (Node node = 0; node < nodes(); ++node) own[node] += amount * (factor[node] - typical);
}

void Parameters::update_priors(Random& random) {
  std::vector<double> squares(nodes());
  double own_cost = 0;
  for (const double value : own) own_cost += own_prior.cost(value);
  for (Dimension& dimension : dimensions) {
    update_variance(dimension, random);
    std::transform(dimension.position.begin(), dimension.position.end(), squares.begin(),
                   [](double value) { return square(value); });
    trade(dimension.damping, kMeanDamping, squares, own_cost, random);
    trade(dimension.tilt, 0, dimension.position, own_cost, random);
  }
  level += own_prior.draw_shift(own, random, [this](double by) { return level_cost(level + by); });
  own_prior.update(own, random);
}

}  // namespace linklimit::lowrank
