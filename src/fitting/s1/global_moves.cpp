#include "fitting/s1/global_moves.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace linklimit::s1 {

// A sum of p (1 - p) g over pairs is, on average, the sum of (1 - p) g over links.
Curvature measure_curvature(const Graph& graph, const Map& map) {
  // As if two more links had log-odds of -1 and 1, so that the smallest graphs get finite steps.
  double weight = 1;
  double first = 0;
  double second = 1;
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node neighbour : graph.neighbours(node)) {
      if (neighbour > node) break;
      const double z = log_odds(map.places[node], map.places[neighbour], map.beta);
      const double share = 1 / (1 + std::exp(z));
      weight += share;
      first += share * z;
      second += share * z * z;
    }
  }
  const double pivot = first / weight;
  return {pivot, 1 / (map.beta * std::sqrt(second - pivot * first)),
          1 / (2 * kLn2 * map.beta * std::sqrt(weight))};
}

double move_globals(Likelihood& likelihood, ReachPrior& prior, const Curvature& curvature,
                    const Target& target, Random& random, const Runtime& runtime) {
  double cost = likelihood.cost(runtime);
  const auto attempt = [&](double temperature_step, double level_step) {
    Map map = likelihood.map();
    map.beta = 1 / (1 / map.beta + temperature_step);
    if (!(map.beta >= kMinBeta && map.beta <= kMaxBeta)) return;
    const double shift = level_step + curvature.pivot * temperature_step / (2 * kLn2);
    for (Place& place : map.places) {
      place.reach = static_cast<float>(std::max(place.reach + shift, target.least_reach));
    }
    ReachPrior shifted = prior;
    shifted.mode += shift;
    const double log_prior_ratio = prior.joint_cost(likelihood.map()) - shifted.joint_cost(map);
    if (!std::isfinite(log_prior_ratio)) return;
    Likelihood proposal = likelihood.with_map(std::move(map));
    const double proposed = proposal.cost(runtime);
    if (std::log(random.uniform()) < target.power * (cost - proposed) + log_prior_ratio) {
      likelihood = std::move(proposal);
      prior = shifted;
      cost = proposed;
    }
  };
  const double scale = 2.4 / std::sqrt(target.power);
  attempt(scale * curvature.temperature_sd * random.normal(), 0);
  attempt(0, scale * curvature.level_sd * random.normal());
  return cost;
}

}  // namespace linklimit::s1
