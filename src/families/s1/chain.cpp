#include "families/s1/chain.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "families/s1/arc_moves.h"
#include "families/s1/direction_moves.h"
#include "families/s1/spectral.h"

namespace linklimit::s1 {
namespace {

// Sweeps from one move to the next.
constexpr Count kArcPeriod = 3;
constexpr Count kLeapPeriod = 4;
constexpr Count kGlobalPeriod = 2;

// The burn-in's stages, as shares of its length. While the likelihood is heated, the angles
// scatter as they would at a lower beta. A free beta would follow them down and let them scatter
// further, so it is freed late.
constexpr double kFixedReachUntil = 0.1;
constexpr double kFixedPriorUntil = 0.3;
constexpr double kVerifyFrom = 0.4;
constexpr double kFixedBetaUntil = 0.6;
constexpr double kHeatedUntil = 0.7;
constexpr double kArcsUntil = 0.85;

// Powers of the likelihood, at the start of the burn-in and at the end of the maximisation.
constexpr double kFirstPower = 0.45;
constexpr double kLastPower = 1000;

// The likelihood rises without end as a leaf closes in on its neighbour and its kappa falls to
// zero, so the best map needs a least expected degree.
constexpr double kLeastDegree = 0.1;

double expected_degree_sum(const Graph& graph, double q0) {
  const double ends = graph.space().is_one_mode() ? 2 : 1;
  return ends * static_cast<double>(graph.link_count()) / (1 - q0);
}

Map first_map(const Graph& graph, double q0, const std::optional<ReciprocityMoves>& reciprocity,
              Random& random, const Runtime& runtime) {
  const std::vector<Angle> angles = spectral_angles(graph, random, runtime);
  std::vector<double> incoming(graph.nodes(), 0);
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node target : graph.targets(node)) ++incoming[target];
  }
  Map map;
  if (reciprocity) map.reciprocity = reciprocity->start();
  // The echo multiplies a link's odds by 1 + 2 echo. At beta = 2, the log2 odds rise by 4 for each
  // unit that both reaches gain, so this shift makes up for it.
  const double of_echo = std::log2(1 + 2 * map.reciprocity.echo) / 4;
  const auto reach_for = [&](double degree) {
    const double complete = std::max(degree, 0.5) / (1 - q0);
    return std::min(reach_for_degree(complete, expected_degree_sum(graph, q0)) - of_echo,
                    kMaxReach - 1);
  };
  for (Node node = 0; node < graph.nodes(); ++node) {
    const double sending = reach_for(static_cast<double>(graph.targets(node).size()));
    const double receiving = reach_for(incoming[node]);
    map.places.push_back({angles[node], static_cast<float>((sending + receiving) / 2),
                          static_cast<float>((sending - receiving) / 2)});
  }
  return map;
}

std::optional<ReciprocityMoves> reciprocity_moves_for(const Graph& graph, double q0) {
  if (!graph.space().is_ordered()) return std::nullopt;
  return ReciprocityMoves(graph, q0);
}

double share_of(Count done, Count all) {
  return static_cast<double>(done) / static_cast<double>(all);
}

}  // namespace

Chain::Chain(const Graph& graph, double q0, const ChainPlan& plan, Key key, const Runtime& runtime)
    : graph_(graph),
      links_(graph.links()),
      q0_(q0),
      plan_(plan),
      random_(key),
      runtime_(runtime),
      degree_sum_(expected_degree_sum(graph, q0)),
      reciprocity_(reciprocity_moves_for(graph, q0)),
      likelihood_(graph, first_map(graph, q0, reciprocity_, random_, runtime), q0) {
  likelihood_.sort_visits();
  const PairSpace& space = graph.space();
  for (int side = 0; side < space.side_count(); ++side) {
    const double centre = reach_for_degree(degree_sum_ / space.nodes_on(side) / 2, degree_sum_);
    priors_.reach.push_back({space, side, centre, centre, 1, 1});
  }
  if (reciprocity_) priors_.tilt.emplace();
}

void Chain::update_priors() {
  for (ReachPrior& prior : priors_.reach) prior.update(map(), random_);
  if (!priors_.tilt) return;
  Map tilted = map();
  priors_.tilt->update(tilted, random_);
  likelihood_ = likelihood_.with_map(std::move(tilted));
}

void Chain::move_nodes(const Target& target) {
  sweep_nodes(likelihood_, priors_, target, random_, runtime_);
}

void Chain::move_beta(const Target& target) {
  GlobalMover(likelihood_, priors_, random_, runtime_).leap(target);
}

double Chain::move_directions(double cost) {
  if (!reciprocity_ || !priors_.tilt) return cost;
  cost = move_reciprocity(likelihood_, *reciprocity_, cost, random_, runtime_);
  cost = stretch_tilts(likelihood_, *priors_.tilt, cost, random_, runtime_);
  return trade_level(likelihood_, priors_, *reciprocity_, cost, random_, runtime_);
}

double Chain::mean_link_probability() const {
  if (reciprocity_) return reciprocity_->mean_link_probability(map().reciprocity, odds_in(map()));
  double sum = 0;
  for (const auto [a, b] : links_)
    sum += 1 / (1 + std::exp(-log_odds(map().places[a], map().places[b], map().beta)));
  return sum / static_cast<double>(links_.size());
}

void Chain::warm_up(Count done, Count sweeps) {
  const double time = share_of(done, sweeps);
  Target target;
  target.power = std::pow(kFirstPower, std::max(0.0, 1 - time / kHeatedUntil));
  target.fixed_reach = time < kFixedReachUntil;
  if (done % kArcPeriod == 1) likelihood_.sort_visits();
  move_nodes(target);
  if (time < kArcsUntil && done % kArcPeriod == 0)
    rearrange_arcs(likelihood_, time >= kVerifyFrom, random_, runtime_);
  if (time >= kFixedPriorUntil) update_priors();
  if (done % kLeapPeriod != 0) return;
  if (time >= kFixedBetaUntil) move_beta(target);
  if (reciprocity_ && time >= kArcsUntil) move_directions(likelihood_.cost(runtime_));
  if (reciprocity_ && time < kArcsUntil) estimate_reciprocity(likelihood_, *reciprocity_);
}

Reading Chain::sweep() {
  // Steps that followed the state would no longer be symmetric, so their sizes stay as they are.
  if (!mover_) mover_.emplace(likelihood_, priors_, random_, runtime_);
  move_nodes({});
  update_priors();
  if (length(betas_) % kGlobalPeriod == 0) {
    log_likelihood_ = static_cast<double>(graph_.link_count()) * std::log1p(-q0_) -
                      move_directions(mover_->step());
  }
  betas_.push_back(map().beta);
  return {mean_link_probability(), log_likelihood_};
}

Summary Chain::finish() {
  if (plan_.own_sweeps == 0) return {betas_, {}};
  maximise(plan_.own_sweeps);
  return {betas_, map(), -likelihood_.cost(runtime_)};
}

void Chain::maximise(Count sweeps) {
  Target target;
  target.least_reach = reach_for_degree(kLeastDegree, degree_sum_ * (1 - q0_));
  Map start = map();
  const double thinning = std::log2(1 - q0_) / 2;
  for (Place& place : start.places) {
    place.reach = static_cast<float>(std::max(place.reach + thinning, target.least_reach));
  }
  priors_.shift(thinning);
  // The prior fades as the power grows; a narrow one would take too long to.
  for (ReachPrior& prior : priors_.reach) prior.below = prior.above = 1;
  if (priors_.tilt) priors_.tilt->residues.spread = {1, 1};
  if (reciprocity_) reciprocity_.emplace(graph_, 0);
  likelihood_ = Likelihood(graph_, std::move(start), 0);
  likelihood_.sort_visits();
  for (Count done = 0; done < sweeps; ++done) {
    // Most of the time is spent near the posterior, where nodes still change their modes.
    const double time = share_of(done + 1, sweeps);
    target.power = std::pow(kLastPower, time * time);
    move_nodes(target);
    if (time < kArcsUntil && done % kArcPeriod == 0)
      rearrange_arcs(likelihood_, true, random_, runtime_);
    if (done % kLeapPeriod == 0) {
      if (reciprocity_) estimate_reciprocity(likelihood_, *reciprocity_);
      move_beta(target);
    }
    runtime_.advance(plan_.share_of_sweep());
  }
}

}  // namespace linklimit::s1
