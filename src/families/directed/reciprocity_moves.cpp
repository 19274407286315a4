#include "families/directed/reciprocity_moves.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace linklimit {
namespace {

constexpr double kDeviation = 3;
constexpr double kMeanLogEcho = -3;

// The log odds that a linked dyad is mutual, over all of them, and its derivative by the logarithm
// of a multiplier of both the factor and the echo.
struct MutualOdds {
  double log;
  double slope;
};

// `harmonic` has a b / (a + b) for each linked dyad, whose directions have the odds a and b.
MutualOdds mutual_odds(const Reciprocity& reciprocity, const std::vector<double>& harmonic) {
  double mutual = 0;
  double alone = 0;
  double variance = 0;
  for (const double value : harmonic) {
    const double odds = reciprocity.factor * value + reciprocity.echo;
    const double chance_alone = 1 / (1 + odds);
    mutual += odds * chance_alone;
    alone += chance_alone;
    variance += odds * square(chance_alone);
  }
  return {std::log(mutual / alone), variance / mutual + variance / alone};
}

Reciprocity scaled(const Reciprocity& reciprocity, double log_scale) {
  return {reciprocity.factor * std::exp(log_scale), reciprocity.echo * std::exp(log_scale)};
}

// Multiplies the ratio of the factor to the echo, and scales both by Newton's method so that the
// mutual odds stay. Returns the log Jacobian, or minus infinity if the method fails.
double shift_share(Reciprocity& reciprocity, double log_ratio,
                   const std::vector<double>& harmonic) {
  constexpr int kMostIterations = 50;
  constexpr double kTolerance = 1e-7;
  constexpr double kLongestStep = 2;
  const MutualOdds before = mutual_odds(reciprocity, harmonic);
  reciprocity.factor *= std::exp(log_ratio);
  for (int done = 0; done < kMostIterations; ++done) {
    const MutualOdds now = mutual_odds(reciprocity, harmonic);
    const double step = (before.log - now.log) / now.slope;
    if (std::abs(step) < kTolerance) return std::log(before.slope / now.slope);
    reciprocity = scaled(reciprocity, std::clamp(step, -kLongestStep, kLongestStep));
  }
  return -kInfinity;
}

}  // namespace

double prior_cost(const Reciprocity& reciprocity) {
  const double factor = std::log(reciprocity.factor);
  const double echo = std::log(reciprocity.echo);
  if (!(std::max(std::abs(factor), std::abs(echo)) < kLargestLogReciprocity)) return kInfinity;
  return (square(factor) + square(echo - kMeanLogEcho)) / (2 * square(kDeviation));
}

std::vector<LinkedDyad> linked_dyads(const Graph& graph) {
  std::vector<LinkedDyad> dyads;
  for (const auto [from, to] : graph.links()) {
    const bool mutual = !graph.is_unlinked(to, from);
    if (!mutual || from < to) dyads.push_back({from, to, mutual});
  }
  return dyads;
}

ReciprocityMoves::ReciprocityMoves(const Graph& graph, double q0)
    : dyads_(linked_dyads(graph)), q0_(q0) {
  for (const LinkedDyad& dyad : dyads_) mutual_ += dyad.mutual ? 1 : 0;
  // The dyads of each state in the complete network. A half keeps each count above zero.
  const double both = (mutual_ + 0.5) / square(1 - q0);
  const double seen_alone = static_cast<double>(dyads_.size()) - mutual_;
  const double alone = std::max(seen_alone / (1 - q0) - 2 * q0 * both, 0.5 + 0.05 * seen_alone);
  const double none = std::max(static_cast<double>(pairs_among(graph.nodes())) - both - alone, 0.5);
  const double odds = alone / (2 * none);
  log_odds_ = std::log(odds);
  // Unless the graph has fewer mutual dyads than chance gives, the echo makes up the rest.
  const double bound = std::exp(kLargestLogReciprocity - 1);
  start_.factor = std::clamp(both / none / square(odds) / 2, 1 / bound, 1.0);
  start_.echo =
      std::clamp((both / none - start_.factor * square(odds)) / (2 * odds), 1 / bound, bound);
}

// Each of the two terms is scaled by the mutual dyads that it accounts for, over those that it
// expects. Adding 1/2 to both counts keeps a term as it is where the graph says nothing of it.
void ReciprocityMoves::estimate(Reciprocity& reciprocity, const Odds& odds) const {
  constexpr int kRounds = 10;
  const double bound = std::exp(kLargestLogReciprocity - 1);
  std::vector<std::array<double, 2>> directions;
  for (const LinkedDyad& link : dyads_)
    directions.push_back({odds(link.from, link.to), odds(link.to, link.from)});
  for (int round = 0; round < kRounds; ++round) {
    std::array<double, 2> seen{0.5, 0.5};
    std::array<double, 2> expected{0.5, 0.5};
    for (Count i = 0; i < length(dyads_); ++i) {
      const auto [a, b] = directions[i];
      const Dyad dyad = reciprocity.dyad(a, b);
      const double chance = (1 - q0_) * dyad.mutual / (a + b + (1 + q0_) * dyad.mutual);
      const double of_echo = reciprocity.echo * (a + b) / dyad.mutual;
      for (const int term : {0, 1}) {
        const double share = term == 0 ? 1 - of_echo : of_echo;
        if (dyads_[i].mutual) seen[term] += share;
        expected[term] += chance * share;
      }
    }
    reciprocity.factor = std::clamp(reciprocity.factor * seen[0] / expected[0], 1 / bound, bound);
    reciprocity.echo = std::clamp(reciprocity.echo * seen[1] / expected[1], 1 / bound, bound);
  }
}

double ReciprocityMoves::mean_link_probability(const Reciprocity& reciprocity,
                                               const Odds& odds) const {
  double sum = 0;
  for (const LinkedDyad& link : dyads_) {
    const Dyad dyad = reciprocity.dyad(odds(link.from, link.to), odds(link.to, link.from));
    sum += dyad.forward_given(link.mutual, 0);
    if (link.mutual) sum += dyad.reversed().forward_given(true, 0);
  }
  return sum / (static_cast<double>(dyads_.size()) + mutual_);
}

// The count of mutual dyads fixes the sum of the two terms closely, and their shares loosely. So
// one step scales both terms, and the others change their shares at a constant count.
double ReciprocityMoves::move(Reciprocity& reciprocity, double present, const Odds& odds,
                              const Cost& cost, Random& random) const {
  const auto attempt = [&](const Reciprocity& proposal, double log_jacobian) {
    const double gain = log_jacobian + prior_cost(reciprocity) - prior_cost(proposal);
    if (!std::isfinite(gain)) return;
    const double proposed = cost(proposal);
    if (!random.accept(gain + present - proposed)) return;
    reciprocity = proposal;
    present = proposed;
  };
  const double alone = static_cast<double>(dyads_.size()) - mutual_;
  const double deviation = std::sqrt(1 / (mutual_ + 1) + 1 / (alone + 1));
  attempt(scaled(reciprocity, 2 * deviation * random.normal()), 0);

  std::vector<double> harmonic;
  harmonic.reserve(dyads_.size());
  for (const LinkedDyad& dyad : dyads_)
    harmonic.push_back(1 / (1 / odds(dyad.from, dyad.to) + 1 / odds(dyad.to, dyad.from)));
  for (const double stride : {3.0, 0.7}) {
    Reciprocity proposal = reciprocity;
    const double log_jacobian = shift_share(proposal, stride * random.normal(), harmonic);
    attempt(proposal, log_jacobian);
  }
  return present;
}

LevelTrade ReciprocityMoves::propose_trade(const Reciprocity& reciprocity, Random& random) const {
  // The links alone fix their odds to one part in the root of their number. But where links are
  // missing, they may all be what is left of mutual dyads.
  const double alone = static_cast<double>(dyads_.size()) - mutual_;
  const double stride = 2 * std::pow(alone + 1, -random.uniform() / 2);
  const double step = stride * random.normal();
  const Reciprocity proposal{reciprocity.factor * std::exp(-2 * step),
                             reciprocity.echo * std::exp(-step)};
  return {step, proposal, prior_cost(reciprocity) - prior_cost(proposal)};
}

}  // namespace linklimit
