#include "families/s1/direction_moves.h"

#include <utility>

#include "families/directed/role_weights.h"

namespace linklimit::s1 {
namespace {

Likelihood with_reciprocity(const Likelihood& likelihood, const Reciprocity& reciprocity) {
  Map map = likelihood.map();
  map.reciprocity = reciprocity;
  return likelihood.with_map(std::move(map));
}

// The links may fix a quantity to one part in the root of their number, or hardly at all.
double draw_step(const Likelihood& likelihood, Random& random) {
  const auto links = static_cast<double>(likelihood.graph().link_count());
  return 2 * std::pow(links, -random.uniform() / 2) * random.normal();
}

// `log_ratio` holds all but the likelihood.
bool try_map(Map map, double log_ratio, Likelihood& likelihood, double& cost, Random& random,
             const Runtime& runtime) {
  if (!std::isfinite(log_ratio)) return false;
  Likelihood proposal = likelihood.with_map(std::move(map));
  const double proposed = proposal.cost(runtime);
  if (!random.accept(log_ratio + cost - proposed)) return false;
  likelihood = std::move(proposal);
  cost = proposed;
  return true;
}

}  // namespace

ReciprocityMoves::Odds odds_in(const Map& map) {
  return [&map](Node a, Node b) { return bounded_odds(map.places[a], map.places[b], map.beta); };
}

void estimate_reciprocity(Likelihood& likelihood, const ReciprocityMoves& moves) {
  Reciprocity reciprocity = likelihood.map().reciprocity;
  moves.estimate(reciprocity, odds_in(likelihood.map()));
  likelihood = with_reciprocity(likelihood, reciprocity);
}

double move_reciprocity(Likelihood& likelihood, const ReciprocityMoves& moves, double cost,
                        Random& random, const Runtime& runtime) {
  Reciprocity reciprocity = likelihood.map().reciprocity;
  const double left = moves.move(
      reciprocity, cost, odds_in(likelihood.map()),
      [&](const Reciprocity& other) { return with_reciprocity(likelihood, other).cost(runtime); },
      random);
  likelihood = with_reciprocity(likelihood, reciprocity);
  return left;
}

double trade_level(Likelihood& likelihood, Priors& priors, const ReciprocityMoves& moves,
                   double cost, Random& random, const Runtime& runtime) {
  const Map& present = likelihood.map();
  const LevelTrade trade = moves.propose_trade(present.reciprocity, random);
  const double shift = trade.step / (2 * kLn2 * present.beta);
  Map map = present;
  for (Place& place : map.places) place.reach = static_cast<float>(place.reach + shift);
  map.reciprocity = trade.reciprocity;
  Priors other = priors;
  other.shift(shift);
  const double log_ratio = trade.log_ratio + priors.joint_cost(present) - other.joint_cost(map);
  if (try_map(std::move(map), log_ratio, likelihood, cost, random, runtime)) priors = other;
  return cost;
}

double stretch_tilts(Likelihood& likelihood, TiltPrior& prior, double cost, Random& random,
                     const Runtime& runtime) {
  for (const bool of_slope : {false, true}) {
    const double step = draw_step(likelihood, random);
    const double factor = of_slope ? 1 : std::exp(step);
    TiltPrior other = prior;
    if (of_slope) other.slope += step / 4;
    bool allowed = other.residues.stretch(factor);
    Map map = likelihood.map();
    for (Place& place : map.places) {
      place.tilt = static_cast<float>(other.line(place.reach) +
                                      factor * (place.tilt - prior.line(place.reach)));
      allowed = allowed && std::isfinite(other.cost(place));
    }
    const double log_ratio = slope_cost(prior.slope, 0) - slope_cost(other.slope, 0);
    if (allowed && try_map(std::move(map), log_ratio, likelihood, cost, random, runtime))
      prior = other;
  }
  return cost;
}

}  // namespace linklimit::s1
