#include "families/directed/reciprocity_moves.h"

#include <array>
#include <cmath>

namespace linklimit {
namespace {

constexpr double kDeviation = 3;
constexpr double kMeanLogEcho = -3;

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
// expects. A half in both holds a term still where the graph says nothing of it.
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
// the steps are in the logarithm of that sum and in the logit of the share, with a Jacobian of 1.
double ReciprocityMoves::move(Reciprocity& reciprocity, double present, const Odds& odds,
                              const Cost& cost, Random& random) const {
  double typical = 0;
  for (const LinkedDyad& dyad : dyads_) {
    const double harmonic = 1 / (1 / odds(dyad.from, dyad.to) + 1 / odds(dyad.to, dyad.from));
    typical += std::min(harmonic, 0.1) / static_cast<double>(dyads_.size());
  }
  const auto attempt = [&](double sum_step, double share_step) {
    const double of_factor = typical * reciprocity.factor;
    const double tilted = of_factor * std::exp(share_step);
    const double scale =
        std::exp(sum_step) * (of_factor + reciprocity.echo) / (tilted + reciprocity.echo);
    const Reciprocity proposal{scale * std::exp(share_step) * reciprocity.factor,
                               scale * reciprocity.echo};
    const double gain = prior_cost(reciprocity) - prior_cost(proposal);
    if (!std::isfinite(gain)) return;
    const double proposed = cost(proposal);
    if (!random.accept(gain + present - proposed)) return;
    reciprocity = proposal;
    present = proposed;
  };
  const double alone = static_cast<double>(dyads_.size()) - mutual_;
  attempt(2 * std::sqrt(1 / (mutual_ + 1) + 1 / (alone + 1)) * random.normal(), 0);
  attempt(0, 3 * random.normal());
  attempt(0, 0.7 * random.normal());
  return present;
}

}  // namespace linklimit
