#include "families/lowrank/parameters.h"

#include <algorithm>
#include <numeric>

#include "core/vector_loop.h"
#include "families/directed/role_weights.h"

namespace linklimit::lowrank {
namespace {

constexpr double kMeanVariance = 2;
constexpr double kCoefficientDeviation = 0.4;
constexpr double kLevelDeviation = 2;

// By an independence step. The proposal is the likelihood alone, an inverse gamma law.
void update_variance(Dimension& dimension, Random& random) {
  const double shape = static_cast<double>(dimension.coordinate.size()) / 2;
  const double proposal = dimension.sum_of_squares() / 2 / random.gamma(shape);
  const auto log_weight = [](double variance) {
    return Dimension::log_variance_density(variance) + std::log(variance);
  };
  if (random.accept(log_weight(proposal) - log_weight(dimension.variance)))
    dimension.variance = proposal;
}

// With the positions as they are, only the prior of the receivers' coordinates changes.
void update_angle(Dimension& dimension, const Layout& layout, Random& random) {
  const double step = 2 * std::sin(dimension.angle) / std::sqrt(layout.boundary);
  Dimension proposal = dimension;
  const double angle = dimension.angle + step * random.normal();
  if (!(angle > kLeastAngle && angle < kPi - kLeastAngle)) return;
  proposal.turn_in_place(layout, angle);
  const double ratio = std::sin(angle) / std::sin(dimension.angle);
  // The step follows the angle, so the way back has another density.
  const double forth = square((angle - dimension.angle) / step) / 2;
  const double gain =
      (dimension.sum_of_squares() - proposal.sum_of_squares()) / (2 * dimension.variance) -
      (layout.boundary + 1) * std::log(ratio) + forth - forth / square(ratio);
  if (random.accept(gain)) dimension = std::move(proposal);
}

}  // namespace

const std::vector<double>& Dimension::positions(const Layout& layout,
                                                std::vector<double>& buffer) const {
  if (!layout.directed) return coordinate;
  buffer = coordinate;
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  for (Node node = 0; node < layout.boundary; ++node) {
    double& receiver = buffer[layout.boundary + node];
    receiver = cosine * coordinate[node] + sine * receiver;
  }
  return buffer;
}

void Dimension::turn_in_place(const Layout& layout, double to) {
  const double of_sender = (std::cos(angle) - std::cos(to)) / std::sin(to);
  const double of_receiver = std::sin(angle) / std::sin(to);
  for (Node node = 0; node < layout.boundary; ++node) {
    double& receiver = coordinate[layout.boundary + node];
    receiver = of_sender * coordinate[node] + of_receiver * receiver;
  }
  angle = to;
}

Dimension Dimension::draw(const Layout& layout, double variance, Random& random) {
  Dimension result;
  if (layout.parts() == 1) result.sign = random.uniform() < 0.5 ? 1 : -1;
  result.variance = variance;
  for (int part = 0; part < layout.parts(); ++part) {
    result.damping[part] = kMeanDamping + kCoefficientDeviation * random.normal();
    result.tilt[part] = kCoefficientDeviation * random.normal();
  }
  if (layout.directed) result.angle = kLeastAngle + (kPi - 2 * kLeastAngle) * random.uniform();
  result.coordinate.resize(layout.nodes);
  for (double& value : result.coordinate) value = std::sqrt(variance) * random.normal();
  return result;
}

double Dimension::log_variance_density(double variance) {
  return -variance / kMeanVariance - std::log(kMeanVariance);
}

double Dimension::sum_of_squares() const {
  return std::inner_product(coordinate.begin(), coordinate.end(), coordinate.begin(), 0.0);
}

void Dimension::rescale(double factor) {
  variance *= factor;
  const double root = std::sqrt(factor);
  for (double& value : coordinate) value *= root;
}

void Parameters::find_activities(std::vector<double>& activity) const {
  activity = own;
  for (double& value : activity) value += level;
  for (Node node = 0; node < layout.boundary && layout.directed; ++node)
    activity[layout.boundary + node] += slope * own[node];
  std::vector<double> buffer;
  for (const Dimension& dimension : dimensions) {
    const std::vector<double>& position = dimension.positions(layout, buffer);
    for (int part = 0; part < layout.parts(); ++part) {
      vector_loop(layout.first(part), layout.end(part), [&](Count node) {
        activity[node] -= dimension.lost_activity(part, position[node]);
      });
    }
  }
}

double Parameters::level_cost(double value) const {
  return square((value - centre) / kLevelDeviation) / 2;
}

double Parameters::level_slope() const { return (level - centre) / square(kLevelDeviation); }

double Parameters::own_cost(const std::vector<double>& values, double sum) const {
  for (int part = 0; part < layout.parts(); ++part) {
    for (Node node = layout.first(part); node < layout.end(part); ++node)
      sum += own_priors[part].cost(values[node]);
  }
  return sum;
}

double Parameters::prior_cost() const {
  double sum = own_cost(own, level_cost(level));
  for (const Dimension& dimension : dimensions) {
    sum += dimension.sum_of_squares() / (2 * dimension.variance);
  }
  return sum;
}

void Parameters::add_to_own(std::vector<double>& values, int part, Node node, double amount) const {
  values[node] += amount;
  if (layout.directed && part == 0) values[layout.boundary + node] -= slope * amount;
}

void Parameters::trade(double& coefficient, double mean, int part,
                       const std::vector<double>& factor, double& present, Random& random) {
  const Node first = layout.first(part);
  const Node end = layout.end(part);
  const double typical =
      std::accumulate(factor.begin() + first, factor.begin() + end, 0.0) / (end - first);
  double squares = 0;
  for (Node node = first; node < end; ++node) squares += square(factor[node] - typical);
  double precision = squares / own_priors[part].variance() + 1 / square(kCoefficientDeviation);
  if (layout.directed && part == 0) precision += square(slope) * squares / own_priors[1].variance();
  const double amount = 2 * random.normal() / std::sqrt(precision);
  // The level counts for both nodes of a pair.
  const double of_level = typical / layout.parts();
  const auto cost = [&](double by) {
    return square((coefficient + by - mean) / kCoefficientDeviation) / 2 +
           level_cost(level + by * of_level);
  };
  std::vector<double> proposal = own;
  for (Node node = first; node < end; ++node)
    add_to_own(proposal, part, node, amount * (factor[node] - typical));
  const double proposed = own_cost(proposal);
  if (!random.accept(cost(0) + present - cost(amount) - proposed)) return;
  present = proposed;
  coefficient += amount;
  level += amount * of_level;
  own = std::move(proposal);
}

void Parameters::update_own_prior(int part, Random& random) {
  const double of_level = (part == 0 ? 1 + slope : 1) / layout.parts();
  std::vector<double> values = layout.slice(own, part);
  level += of_level * own_priors[part].draw_shift(values, random, [&](double by) {
    return level_cost(level + of_level * by);
  });
  own_priors[part].update(values, random);
  layout.put(values, part, own);
}

void Parameters::update_priors(Random& random) {
  std::vector<double> squares(nodes());
  std::vector<double> buffer;
  double present = own_cost(own);
  for (Dimension& dimension : dimensions) {
    update_variance(dimension, random);
    if (layout.directed) update_angle(dimension, layout, random);
    const std::vector<double>& position = dimension.positions(layout, buffer);
    std::transform(position.begin(), position.end(), squares.begin(),
                   [](double value) { return square(value); });
    for (int part = 0; part < layout.parts(); ++part) {
      trade(dimension.damping[part], kMeanDamping, part, squares, present, random);
      trade(dimension.tilt[part], 0, part, position, present, random);
    }
  }
  for (int part = 0; part < layout.parts(); ++part) update_own_prior(part, random);
  if (!layout.directed) return;
  std::vector<double> residue = layout.slice(own, 1);
  trade_slope(slope, layout.slice(own, 0), residue, own_priors[1], random);
  layout.put(residue, 1, own);
}

Draw::Draw(const Parameters& parameters) : reciprocity(parameters.reciprocity) {
  parameters.find_activities(activity);
  std::vector<double> buffer;
  for (const Dimension& dimension : parameters.dimensions) {
    position.push_back(dimension.positions(parameters.layout, buffer));
    sign.push_back(dimension.sign);
  }
}

double Draw::logit(Node a, Node b) const {
  double sum = activity[a] + activity[b];
  for (Count d = 0; d < length(sign); ++d) sum += sign[d] * position[d][a] * position[d][b];
  return sum;
}

}  // namespace linklimit::lowrank
