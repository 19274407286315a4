#include "families/s1/global_moves.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace linklimit::s1 {
namespace {

// In temperature: further than this, the parabola of a leap no longer fits.
constexpr double kLongestLeap = 0.05;
// Steps in deviations. A guided walk does best with shorter ones than a random walk.
constexpr double kTemperatureStep = 1.5;
constexpr double kLevelStep = 2.4;

}  // namespace

// The Fisher information comes from the links alone: a sum of p (1 - p) g over pairs is, on
// average, the sum of (1 - p) g over links.
GlobalMover::GlobalMover(Likelihood& likelihood, Priors& priors, Random& random,
                         const Runtime& runtime)
    : likelihood_(likelihood), priors_(priors), random_(random), runtime_(runtime) {
  const Map& map = likelihood.map();
  // As if two more links had log-odds of -1 and 1, so that the smallest graphs get finite steps.
  double weight = 1;
  double first = 0;
  double second = 1;
  for (const Pair link : likelihood.graph().links()) {
    const double z = log_odds(map.places[link.from], map.places[link.to], map.beta);
    const double share = 1 / (1 + std::exp(z));
    weight += share;
    first += share * z;
    second += share * z * z;
  }
  pivot_ = first / weight;
  temperature_sd_ = 1 / (map.beta * std::sqrt(second - pivot_ * first));
  level_sd_ = 1 / (2 * kLn2 * map.beta * std::sqrt(weight));
  near_bound_ = 1 / kMinBeta - 1 / map.beta < temperature_sd_ / 2;
  direction_ = random.uniform() < 0.5 ? -1 : 1;
}

GlobalMover::Moved GlobalMover::moved(double temperature_step, double level_step) const {
  Moved result{likelihood_.map(), level_step + pivot_ * temperature_step / (2 * kLn2)};
  result.map.beta = 1 / (1 / result.map.beta + temperature_step);
  for (Place& place : result.map.places) {
    place.reach = static_cast<float>(place.reach + result.shift);
  }
  return result;
}

bool GlobalMover::attempt(double temperature_step, double level_step, double& cost) {
  Moved next = moved(temperature_step, level_step);
  if (!(next.map.beta >= kMinBeta && next.map.beta <= kMaxBeta)) return false;
  Priors priors = priors_;
  priors.shift(next.shift);
  const double log_prior_ratio =
      priors_.joint_cost(likelihood_.map()) - priors.joint_cost(next.map);
  if (!std::isfinite(log_prior_ratio)) return false;
  Likelihood proposal = likelihood_.with_map(std::move(next.map));
  const double proposed = proposal.cost(runtime_);
  if (!(std::log(random_.uniform()) < cost - proposed + log_prior_ratio)) return false;
  likelihood_ = std::move(proposal);
  priors_ = std::move(priors);
  cost = proposed;
  return true;
}

double GlobalMover::step() {
  double cost = likelihood_.cost(runtime_);
  // A guided walk: it turns only when refused, so it crosses the posterior in fewer steps.
  double stride = kTemperatureStep * temperature_sd_ * (0.25 + random_.uniform());
  // A posterior that presses against beta = 1 can be far narrower than its curvature suggests.
  if (near_bound_) stride *= std::exp2(-6 * random_.uniform());
  if (!attempt(direction_ * stride, 0, cost)) direction_ = -direction_;
  // The moves of single nodes change the level too, unless the prior is narrow.
  if (random_.uniform() < 0.25) attempt(0, kLevelStep * level_sd_ * random_.normal(), cost);
  return cost;
}

void GlobalMover::leap(const Target& target) {
  const double temperature = 1 / likelihood_.map().beta;
  const double width = std::min(3 * temperature_sd_, temperature / 4);
  const double here = likelihood_.cost(runtime_);
  const double colder = likelihood_.with_map(moved(-width, 0).map).cost(runtime_);
  const double hotter = likelihood_.with_map(moved(width, 0).map).cost(runtime_);
  const double slope = (hotter - colder) / (2 * width);
  const double curvature = std::max((hotter + colder - 2 * here) / (width * width),
                                    0.5 / (temperature_sd_ * temperature_sd_));
  const double step = -slope / curvature + random_.normal() / std::sqrt(target.power * curvature);
  const double goal = std::clamp(temperature + std::clamp(step, -kLongestLeap, kLongestLeap),
                                 1 / kMaxBeta, 1 / kMinBeta);
  Moved next = moved(goal - temperature, 0);
  next.map.beta = std::clamp(next.map.beta, kMinBeta, kMaxBeta);
  for (Place& place : next.map.places) {
    place.reach =
        static_cast<float>(std::clamp<double>(place.reach, target.least_reach, kMaxReach));
  }
  priors_.shift(next.shift);
  likelihood_ = likelihood_.with_map(std::move(next.map));
}

}  // namespace linklimit::s1
