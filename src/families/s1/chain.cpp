#include "families/s1/chain.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/convergence.h"
#include "families/s1/arc_moves.h"
#include "families/s1/global_moves.h"
#include "families/s1/spectral.h"

namespace linklimit::s1 {
namespace {

// Sweeps from one move to the next.
constexpr Count kArcPeriod = 3;
constexpr Count kLeapPeriod = 4;
constexpr Count kGlobalPeriod = 3;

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

Map first_map(const Graph& graph, double q0, double degree_sum, Random& random,
              const Runtime& runtime) {
  const std::vector<Angle> angles = spectral_angles(graph, random, runtime);
  Map map;
  for (Node node = 0; node < graph.nodes(); ++node) {
    const double degree = std::max<double>(graph.degree(node), 0.5) / (1 - q0);
    const double reach = std::min(reach_for_degree(degree, degree_sum), kMaxReach - 1);
    map.places.push_back({angles[node], static_cast<float>(reach)});
  }
  return map;
}

double share_of(Count done, Count all) {
  return static_cast<double>(done) / static_cast<double>(all);
}

}  // namespace

Chain::Chain(const Graph& graph, double q0, Key key, const Runtime& runtime, double progress)
    : graph_(graph),
      q0_(q0),
      random_(key),
      runtime_(runtime),
      progress_(progress),
      degree_sum_(2 * static_cast<double>(graph.link_count()) / (1 - q0) /
                  graph.space().side_count()),
      likelihood_(graph, first_map(graph, q0, degree_sum_, random_, runtime), q0) {
  likelihood_.sort_visits();
  const PairSpace& space = graph.space();
  for (int side = 0; side < space.side_count(); ++side) {
    const double centre = reach_for_degree(degree_sum_ / space.nodes_on(side) / 2, degree_sum_);
    priors_.push_back({space, side, centre, centre, 1, 1});
  }
}

void Chain::update_priors() {
  for (ReachPrior& prior : priors_) prior.update(map(), random_);
}

void Chain::sweep(const Target& target) {
  sweep_nodes(likelihood_, priors_, target, random_, runtime_);
  runtime_.advance(progress_);
}

void Chain::move_beta(const Target& target) {
  GlobalMover(likelihood_, priors_, random_, runtime_).leap(target);
}

void Chain::burn_in(Count sweeps) {
  for (Count done = 0; done < sweeps; ++done) {
    const double time = share_of(done, sweeps);
    Target target;
    target.power = std::pow(kFirstPower, std::max(0.0, 1 - time / kHeatedUntil));
    target.fixed_reach = time < kFixedReachUntil;
    if (done % kArcPeriod == 1) likelihood_.sort_visits();
    sweep(target);
    if (time < kArcsUntil && done % kArcPeriod == 0)
      rearrange_arcs(likelihood_, time >= kVerifyFrom, random_, runtime_);
    if (time >= kFixedPriorUntil) update_priors();
    if (time >= kFixedBetaUntil && done % kLeapPeriod == 0) move_beta(target);
  }
}

Samples Chain::sample(Count sweeps, Count draws) {
  // Steps that followed the state would no longer be symmetric, so their sizes stay as they are.
  GlobalMover mover(likelihood_, priors_, random_, runtime_);
  const double link_term = static_cast<double>(graph_.link_count()) * std::log1p(-q0_);
  Samples samples;
  for (Count done = 0; done < sweeps; ++done) {
    sweep({});
    update_priors();
    if (done % kGlobalPeriod == 0) {
      const double cost = mover.step();
      samples.beta.push_back(map().beta);
      samples.log_likelihood.push_back(link_term - cost);
    }
    if (draw_is_due(done + 1, sweeps, length(samples.draws), draws)) samples.draws.push_back(map());
  }
  return samples;
}

double Chain::maximise(Count sweeps) {
  Target target;
  target.least_reach = reach_for_degree(kLeastDegree, degree_sum_ * (1 - q0_));
  Map start = map();
  const double thinning = std::log2(1 - q0_) / 2;
  for (Place& place : start.places) {
    place.reach = static_cast<float>(std::max(place.reach + thinning, target.least_reach));
  }
  shift_modes(priors_, thinning);
  // The prior fades as the power grows; a narrow one would take too long to.
  for (ReachPrior& prior : priors_) prior.below = prior.above = 1;
  likelihood_ = Likelihood(graph_, std::move(start), 0);
  likelihood_.sort_visits();
  for (Count done = 0; done < sweeps; ++done) {
    // Most of the time is spent near the posterior, where nodes still change their modes.
    const double time = share_of(done + 1, sweeps);
    target.power = std::pow(kLastPower, time * time);
    sweep(target);
    if (time < kArcsUntil && done % kArcPeriod == 0)
      rearrange_arcs(likelihood_, true, random_, runtime_);
    if (done % kLeapPeriod == 0) move_beta(target);
  }
  return -likelihood_.cost(runtime_);
}

}  // namespace linklimit::s1
