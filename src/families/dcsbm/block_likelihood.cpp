#include "families/dcsbm/block_likelihood.h"

#include <algorithm>
#include <cmath>

namespace linklimit::dcsbm {
namespace {

// The logistic law closest to a normal one has this scale for each unit of deviation.
constexpr double kLogisticScale = 0.58;
// Fisher scoring stops at a step of this many deviations, which is then still taken.
constexpr double kCloseEnough = 0.3;
constexpr int kMostScoringSteps = 40;
constexpr double kLongestScoringStep = 2;

}  // namespace

double OmegaProposal::draw(Random& random) const {
  const double uniform = random.uniform();
  return centre + scale * std::log(uniform / (1 - uniform));
}

double OmegaProposal::cost(double log_omega) const {
  const double distance = std::abs(log_omega - centre) / scale;
  const double tail = 1 + std::exp(-distance);
  return distance + std::log(scale * tail * tail);
}

BlockLikelihood::BlockLikelihood(const OnLattice& rows, const OnLattice& columns, double share,
                                 double q0)
    : pairs_(OnLattice::covering_sums(rows, columns)), q0_(q0) {
  for (Count a = 0; a < rows.size(); ++a) {
    const double mass = share * rows.values[a];
    for (Count b = 0; b < columns.size(); ++b) pairs_.values[a + b] += mass * columns.values[b];
  }
}

void BlockLikelihood::add_link(double log_weights) {
  ++link_count_;
  link_log_weights_ += log_weights;
  if (q0_ == 0) return;
  if (links_.values.empty()) links_ = {pairs_.first, std::vector<double>(pairs_.size(), 0)};
  links_.spread(stencil_of(log_weights), 1);
}

void BlockLikelihood::remove_loop(double log_weights) {
  pairs_.spread(stencil_of(log_weights), -0.5);
}

// Every pair pays log((1 + x) / (1 + q0 x)), and a link log(1 + q0 x) - log(x) on top.
double BlockLikelihood::cost(double log_omega) const {
  double sum = -link_log_weights_ - link_count_ * log_omega;
  pairs_.for_each_odds(log_omega, [&](Count at, double odds) {
    sum += pairs_.values[at] * std::log((1 + odds) / (1 + q0_ * odds));
  });
  links_.for_each_odds(log_omega, [&](Count at, double odds) {
    if (links_.values[at] != 0) sum += links_.values[at] * std::log(1 + q0_ * odds);
  });
  return sum;
}

OmegaProposal BlockLikelihood::proposal(const OmegaPrior& prior) const {
  // The start is the estimate for a sparse block, or the prior's mean if that says more.
  double exposure = 0;
  pairs_.for_each_odds(0, [&](Count at, double odds) { exposure += pairs_.values[at] * odds; });
  const double expected = (1 - q0_) * std::max(exposure, 0.0) * std::exp(prior.mean);
  const double prior_precision = 1 / (prior.deviation * prior.deviation);
  double centre =
      prior.mean + std::log((link_count_ + prior_precision) / (expected + prior_precision));

  double precision = prior_precision;
  for (int step = 0; step < kMostScoringSteps; ++step) {
    double slope = link_count_ - (centre - prior.mean) * prior_precision;
    double information = 0;
    pairs_.for_each_odds(centre, [&](Count at, double odds) {
      const double inverse = 1 / ((1 + odds) * (1 + odds) * (1 + q0_ * odds));
      const double term = pairs_.values[at] * (1 - q0_) * odds * inverse;
      slope -= term * (1 + odds);
      information += term;
    });
    links_.for_each_odds(centre, [&](Count at, double odds) {
      slope -= links_.values[at] * q0_ * odds / (1 + q0_ * odds);
    });
    precision = prior_precision + std::max(information, 0.0);
    centre += std::clamp(slope / precision, -kLongestScoringStep, kLongestScoringStep);
    if (slope * slope < kCloseEnough * kCloseEnough * precision) break;
  }
  return {centre, kLogisticScale / std::sqrt(precision)};
}

BlockLikelihoods::BlockLikelihoods(const Observation& seen, const Parameters& parameters)
    : seen_(seen),
      parameters_(parameters),
      members_(parameters.members()),
      masses_(masses_of(members_, parameters.log_weight)) {}

std::vector<BlockLikelihood> BlockLikelihoods::row(Node r, Node end) const {
  std::vector<BlockLikelihood> blocks;
  blocks.reserve(end);
  for (Node s = 0; s < end; ++s) {
    blocks.emplace_back(masses_[r], masses_[s], s == r ? 0.5 : 1, seen_.q0);
  }
  const std::vector<double>& log_weight = parameters_.log_weight;
  for (const Node node : members_[r]) {
    if (r < end) blocks[r].remove_loop(2 * log_weight[node]);
    for (const Node other : seen_.graph.neighbours(node)) {
      const Node s = parameters_.group[other];
      if (s < end && (s != r || other < node)) {
        blocks[s].add_link(log_weight[node] + log_weight[other]);
      }
    }
  }
  return blocks;
}

double BlockLikelihoods::cost(const Runtime& runtime) const {
  double sum = 0;
  for (Node r = 0; r < parameters_.groups(); ++r) {
    runtime.check();
    const std::vector<BlockLikelihood> blocks = row(r, r + 1);
    for (Node s = 0; s <= r; ++s) sum += blocks[s].cost(parameters_.log_omega[r][s]);
  }
  return sum;
}

}  // namespace linklimit::dcsbm
