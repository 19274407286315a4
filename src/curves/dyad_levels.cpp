#include "curves/dyad_levels.h"

#include <cmath>

#include "core/pair_sampler.h"
#include "core/pair_set.h"
#include "curves/guesses.h"
#include "predictors/model_scores.h"

namespace linklimit {
namespace {

// Pairs are followed this far down the ranking. Without a graph to show where the links are, that
// takes more.
constexpr double kDyadsForEachLink = 4;
constexpr double kFurtherDyads = 2000;
constexpr double kFurtherDyadsInTheory = 5e5;
// The sample of the other dyads gives each node twice this many.
constexpr double kSampledForEachNode = 8;

// The odds once each link is kept with this chance.
Dyad thinned(const Dyad& dyad, double kept) {
  const double none = dyad.seen_odds(false, false, 1 - kept);
  return {kept * dyad.seen_odds(true, false, 1 - kept) / none,
          kept * dyad.seen_odds(false, true, 1 - kept) / none, square(kept) * dyad.mutual / none};
}

// The chances of the three states with a link, given what is seen with a share q0 missing. What is
// seen counts even if the model rules it out.
Dyad state_chances(const Dyad& odds, bool forward, bool backward, double q0) {
  if (forward && backward) return {0, 0, 1};
  const double all = odds.seen_odds(forward, backward, q0);
  if (!forward && !backward)
    return {q0 * odds.forward / all, q0 * odds.backward / all, q0 * q0 * odds.mutual / all};
  const double mutual = all > 0 ? q0 * odds.mutual / all : 0;
  return {forward ? 1 - mutual : 0, backward ? 1 - mutual : 0, mutual};
}

double odds_of(double p) { return p / std::max(1 - p, kTiny); }

}  // namespace

// At one q, for each node.
struct DyadLevels::Isolation {
  // The chance that the links that the graph lacks leave it without one.
  std::vector<double> unseen_gone;
  // If it is isolated, the model's chance that none of its pairs is a missing link.
  std::vector<double> none_missing;
};

DyadLevels::DyadLevels(const std::shared_ptr<const DirectedModel>& model, const Graph& graph,
                       const Setting& setting, const Runtime& runtime)
    : setting_(setting), degree_(graph.nodes(), 0), unlisted_(graph.nodes()) {
  const PairSpace dyads = PairSpace::one_mode(graph.nodes());
  PairSet followed(dyads);
  for (const auto [from, to] : graph.links()) {
    followed.insert(from, to);
    ++degree_[from];
    ++degree_[to];
  }
  const double depth =
      kDyadsForEachLink * setting.links + (setting.q0 < 1 ? kFurtherDyads : kFurtherDyadsInTheory);
  const Graph empty(graph.space(), {});
  const Ranking ranking =
      model_scores(empty, given_reverse_links(model, empty, 1))
          ->rank(std::min(static_cast<Count>(depth), graph.space().size()), runtime);
  for (const TiedPairs& entry : ranking.above) followed.insert(entry.from, entry.to);
  const Graph listed(dyads, followed.pairs());
  for (const Pair& pair : listed.links()) add(*model, graph, pair, 1, false);

  const Count size =
      std::min(static_cast<Count>(std::max(depth / 2, kSampledForEachNode * graph.nodes())),
               listed.unlinked_count());
  const double each = static_cast<double>(listed.unlinked_count()) / static_cast<double>(size);
  for (const Pair& pair : sample_unlinked(listed, size, 0, runtime))
    add(*model, graph, pair, each, true);
  for (Node node = 0; node < graph.nodes(); ++node)
    unlisted_[node] = graph.nodes() - 1 - listed.degree(node);
}

void DyadLevels::add(const DirectedModel& model, const Graph& graph, Pair nodes, double count,
                     bool sampled) {
  const bool forward = !graph.is_unlinked(nodes.from, nodes.to);
  const bool backward = !graph.is_unlinked(nodes.to, nodes.from);
  const Dyad odds = thinned(model.dyad(nodes.from, nodes.to), setting_.kept);
  entries_.push_back({nodes, count, sampled, odds,
                      state_chances(odds, forward, backward, setting_.q0),
                      static_cast<int>(forward) + static_cast<int>(backward)});
}

// Over each node's dyads. Its own part of the sample stands for those that are not listed.
template <typename Term>
std::vector<double> DyadLevels::sums_at_nodes(const Term& term) const {
  std::vector<double> sums(degree_.size(), 0);
  std::vector<double> sampled_sums(degree_.size(), 0);
  std::vector<double> sampled(degree_.size(), 0);
  for (const Entry& entry : entries_) {
    const double value = term(entry);
    for (const Node node : {entry.nodes.from, entry.nodes.to}) {
      (entry.sampled ? sampled_sums : sums)[node] += value;
      sampled[node] += entry.sampled ? 1 : 0;
    }
  }
  for (Count node = 0; node < length(sums); ++node)
    sums[node] += unlisted_[node] * sampled_sums[node] / std::max(sampled[node], 1.0);
  return sums;
}

DyadLevels::Isolation DyadLevels::isolation(double q) const {
  Isolation result{sums_at_nodes([q](const Entry& entry) {
                     const Dyad& chance = entry.chance;
                     const double links = chance.forward + chance.backward + 2 * chance.mutual;
                     return -(1 - q) * (links - entry.seen);
                   }),
                   sums_at_nodes([q](const Entry& entry) {
                     return -std::log(entry.odds.seen_odds(false, false, q));
                   })};
  for (double& value : result.unseen_gone) value = std::exp(value);
  for (double& value : result.none_missing) value = std::exp(value);
  return result;
}

double DyadLevels::precision(double q) const {
  const Isolation isolated = setting_.informed ? isolation(q) : Isolation();
  std::vector<Guesses> guesses;
  const auto take = [&](double score, double count, double hits, double misses) {
    if (count * (hits + misses) > kTiny * q)
      guesses.push_back({score, count * hits, count * (hits + misses)});
  };
  const auto take_pair = [&](const Entry& entry, const Dyad& odds, const Dyad& chance,
                             const Cases& cases, const Cases& boosts) {
    take(odds_of(odds.forward_given(true, q)), entry.count * (1 - q), q * chance.mutual,
         chance.backward);
    const double score = odds_of(odds.forward_given(false, q));
    const double hits = q * (chance.forward + q * chance.mutual);
    const double misses = 1 - chance.forward - chance.mutual - (1 - q) * chance.backward;
    for (std::size_t i = 0; i < cases.size(); ++i)
      take(score * boosts[i], entry.count * cases[i], hits, std::max(misses, 0.0));
  };
  for (const Entry& entry : entries_) {
    Cases cases{1, 0, 0, 0};
    Cases boosts{1, 1, 1, 1};
    if (setting_.informed) {
      // Both hold once nothing is left of this dyad.
      const auto chance = [&](Node node) {
        return isolated.unseen_gone[node] * std::pow(q, degree_[node] - entry.seen);
      };
      const double own = entry.odds.seen_odds(false, false, q);
      const auto boost = [&](Node node) {
        return 1 / std::max(1 - isolated.none_missing[node] * own, kTiny);
      };
      const auto [a, b] = entry.nodes;
      cases = independent_cases(chance(a), chance(b));
      boosts = {1, boost(a), boost(b), boost(a) * boost(b)};
    }
    take_pair(entry, entry.odds, entry.chance, cases, boosts);
    take_pair(entry, entry.odds.reversed(), entry.chance.reversed(), cases, boosts);
  }
  return std::clamp(precision_of_best(guesses, q * setting_.links), 0.0, 1.0);
}

}  // namespace linklimit
