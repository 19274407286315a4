#include "curves/metrics.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace linklimit {
namespace {

// Counts the candidates above and at each distinct score of the missing links.
class Tally : public ScoreSink {
 public:
  Tally(const std::vector<double>& levels, const Scale& scale)
      : ScoreSink(scale), levels_(levels), counts_(2 * levels.size(), 0) {
    set_floor(scale.lowest_tied(levels.back()));
  }
  void accept(const TiedPairs& entry) override {
    const auto level = std::partition_point(levels_.begin(), levels_.end(), [&](double value) {
      return scale().lowest_tied(value) > entry.score;
    });
    if (level == levels_.end()) return;
    counts_[2 * (level - levels_.begin()) +
            (entry.score <= scale().highest_tied(*level) ? 1 : 0)] += entry.count;
  }
  Count just_above(Count level) const { return counts_[2 * level]; }
  Count at(Count level) const { return counts_[2 * level + 1]; }

 private:
  const std::vector<double>& levels_;
  std::vector<Count> counts_;
};

// The groups that hold one of the `scores` of the missing links, best first. list(tallies) adds
// each of the `ranked` pairs that does not have the rest score.
template <typename List>
std::vector<TieGroup> hit_groups(std::vector<double> scores, const Scale& scale, Count ranked,
                                 int threads, const List& list) {
  std::sort(scores.begin(), scores.end(), std::greater<>());
  std::vector<double> levels;
  std::vector<TieGroup> groups;
  for (Count i = 0; i < length(scores); ++i) {
    if (levels.empty() || scores[i] < scale.lowest_tied(levels.back())) {
      levels.push_back(scores[i]);
      groups.emplace_back().hits_above = i;
    }
    ++groups.back().hits_tied;
  }

  std::vector<Tally> tallies(threads, Tally(levels, scale));
  list(tallies);
  Count unlisted = ranked;
  for (const Tally& tally : tallies) unlisted -= tally.listed();
  tallies.front().accept({kUnlisted, kUnlisted, scale.rest, unlisted});

  Count passed = 0;
  for (Count level = 0; level < length(groups); ++level) {
    for (const Tally& tally : tallies) {
      passed += tally.just_above(level);
      groups[level].tied += tally.at(level);
    }
    groups[level].above = passed;
    passed += groups[level].tied;
  }
  return groups;
}

std::vector<TieGroup> groups_among_all(const Predictor& predictor,
                                       const std::vector<double>& scores, const Runtime& runtime) {
  return hit_groups(scores, predictor.scale(), predictor.graph().candidate_count(),
                    runtime.threads(), [&](std::vector<Tally>& tallies) {
                      predictor.scan_candidates(pointers_to(tallies), runtime);
                    });
}

std::vector<TieGroup> groups_among(const Predictor& predictor, std::vector<Pair> pairs,
                                   const std::vector<Pair>& negatives, const Runtime& runtime) {
  const Count hits = length(pairs);
  pairs.insert(pairs.end(), negatives.begin(), negatives.end());
  const std::vector<double> scores = predictor.score(pairs, runtime);
  return hit_groups({scores.begin(), scores.begin() + hits}, predictor.scale(), length(scores), 1,
                    [&](std::vector<Tally>& tallies) {
                      for (const double score : scores)
                        tallies.front().add(kUnlisted, kUnlisted, score);
                    });
}

// 1/(skipped + 1) + ... + 1/(skipped + terms), term by term at first. From 1/1000 on, three terms
// of the digamma series are exact to rounding.
double harmonic_run(Count skipped, Count terms) {
  double sum = 0;
  for (; terms > 0 && (skipped < 1000 || terms < 16); --terms)
    sum += 1 / static_cast<double>(++skipped);
  if (terms == 0) return sum;
  const auto low = static_cast<double>(skipped);
  const auto high = static_cast<double>(skipped + terms);
  return sum + std::log1p((high - low) / low) + (1 / high - 1 / low) / 2 -
         (1 / (high * high) - 1 / (low * low)) / 12;
}

// The expected sum, over the group's hits, of the precision at each. Place r holds a hit with
// probability u/t, and then (r - 1)(u - 1)/(t - 1) other hits of the group precede it on average.
double summed_precision(const TieGroup& group) {
  const auto tied = static_cast<double>(group.tied);
  const auto hits = static_cast<double>(group.hits_tied);
  const double rate = group.tied > 1 ? (hits - 1) / (tied - 1) : 0;
  const double lead =
      static_cast<double>(group.hits_above + 1) - rate * static_cast<double>(group.above + 1);
  return hits / tied * (rate * tied + lead * harmonic_run(group.above, group.tied));
}

void add_areas(const std::vector<TieGroup>& groups, Count hits, Count misses, Metrics& metrics) {
  for (const TieGroup& group : groups) {
    const double beaten = static_cast<double>(misses - (group.above - group.hits_above)) -
                          static_cast<double>(group.tied - group.hits_tied) / 2;
    metrics.auc += static_cast<double>(group.hits_tied) * beaten;
    metrics.aupr += summed_precision(group);
  }
  metrics.auc /= static_cast<double>(hits) * static_cast<double>(misses);
  metrics.aupr /= static_cast<double>(hits);
}

// Each missing link is ranked against the non-links alone, and takes any place among its ties.
void add_ranks(const std::vector<TieGroup>& groups, Count hits, const std::vector<Count>& cutoffs,
               Metrics& metrics) {
  metrics.at_k.assign(cutoffs.size(), 0);
  for (const TieGroup& group : groups) {
    const Count ahead = group.above - group.hits_above;
    const Count places = group.tied - group.hits_tied + 1;
    const double each = static_cast<double>(group.hits_tied) / static_cast<double>(places);
    metrics.mrr += each * harmonic_run(ahead, places);
    for (Count i = 0; i < length(cutoffs); ++i)
      metrics.at_k[i] +=
          each * static_cast<double>(std::clamp<Count>(cutoffs[i] - ahead, 0, places));
  }
  metrics.mrr /= static_cast<double>(hits);
  for (double& share : metrics.at_k) share /= static_cast<double>(hits);
}

// The expected sum of gain(place) over the hits among the best `depth` pairs. Places count from 1.
template <typename Gain>
double gain_in_top(const std::vector<TieGroup>& groups, Count depth, const Gain& gain) {
  double sum = 0;
  for (const TieGroup& group : groups) {
    const double chance = static_cast<double>(group.hits_tied) / static_cast<double>(group.tied);
    for (Count place = group.above + 1; place <= std::min(group.above + group.tied, depth); ++place)
      sum += chance * gain(place);
  }
  return sum;
}

double precision_in_top(const std::vector<TieGroup>& groups, Count depth) {
  return gain_in_top(groups, depth, [](Count) { return 1.0; }) / static_cast<double>(depth);
}

void add_tops(const std::vector<TieGroup>& groups, Count hits, Count ranked, const Wanted& wanted,
              Metrics& metrics) {
  for (const Count depth : wanted.precision_depths)
    metrics.at_k.push_back(precision_in_top(groups, std::min(depth, ranked)));
  const auto discount = [](Count place) { return 1 / std::log2(static_cast<double>(place + 1)); };
  const std::vector<TieGroup> ideal = {{0, 0, hits, hits}};
  for (const Count depth : wanted.ndcg_depths) {
    metrics.at_k.push_back(gain_in_top(groups, depth, discount) /
                           gain_in_top(ideal, depth, discount));
  }
}

// Only the groups that reach into the best `depth` candidates, so that a scan may skip the rest.
std::vector<TieGroup> groups_in_top(const Predictor& predictor, std::vector<double> scores,
                                    Count depth, const Runtime& runtime) {
  const double least = predictor.scale().lowest_tied(predictor.rank(depth, runtime).cut);
  const auto is_below = [least](double score) { return score < least; };
  scores.erase(std::remove_if(scores.begin(), scores.end(), is_below), scores.end());
  return scores.empty() ? std::vector<TieGroup>() : groups_among_all(predictor, scores, runtime);
}

double precision_among_all(const Predictor& predictor, const std::vector<double>& scores,
                           const Runtime& runtime) {
  const Scale scale = predictor.scale();
  const Ranking ranking = predictor.rank(length(scores), runtime);
  TieGroup cut{ranking.above_count, 0, ranking.tied_count, 0};
  for (const double score : scores) {
    if (score > scale.highest_tied(ranking.cut)) {
      ++cut.hits_above;
    } else if (score >= scale.lowest_tied(ranking.cut)) {
      ++cut.hits_tied;
    }
  }
  return expected_precision(length(scores), cut);
}

}  // namespace

Count Wanted::depth() const {
  Count most = 0;
  for (const Count k : precision_depths) most = std::max(most, k);
  for (const Count k : ndcg_depths) most = std::max(most, k);
  return most;
}

double expected_precision(Count guesses, const TieGroup& cut) {
  const double from_ties = static_cast<double>(guesses - cut.above) / static_cast<double>(guesses) *
                           static_cast<double>(cut.hits_tied) / static_cast<double>(cut.tied);
  return static_cast<double>(cut.hits_above) / static_cast<double>(guesses) + from_ties;
}

Metrics measure(const Predictor& predictor, const std::vector<Pair>& missing, const Wanted& wanted,
                const Runtime& runtime) {
  const Count guesses = length(missing);
  const std::vector<double> scores = predictor.score(missing, runtime);
  Metrics metrics;
  std::vector<TieGroup> groups;
  Count misses = predictor.graph().candidate_count() - guesses;
  const auto rank_against = [&](const std::vector<Pair>& others) {
    groups = groups_among(predictor.unpruned(), missing, others, runtime);
    misses = length(others);
  };
  if (wanted.rivals) rank_against(*wanted.rivals);
  metrics.precision = wanted.rivals ? precision_in_top(groups, guesses)
                                    : precision_among_all(predictor, scores, runtime);
  if (!wanted.order && wanted.depth() == 0) return metrics;
  if (wanted.negatives) {
    rank_against(*wanted.negatives);
  } else if (!wanted.rivals) {
    groups = wanted.order ? groups_among_all(predictor, scores, runtime)
                          : groups_in_top(predictor, scores,
                                          std::min(wanted.depth(), guesses + misses), runtime);
  }
  if (wanted.order) {
    add_areas(groups, guesses, misses, metrics);
    add_ranks(groups, guesses, wanted.cutoffs, metrics);
  }
  add_tops(groups, guesses, guesses + misses, wanted, metrics);
  return metrics;
}

std::vector<double> places_among_candidates(const Predictor& predictor,
                                            const std::vector<double>& scores,
                                            const Runtime& runtime) {
  std::vector<double> places(scores.size());
  if (scores.empty()) return places;
  const std::vector<Node> order = falling_order(scores);
  for (const TieGroup& group : groups_among_all(predictor, scores, runtime)) {
    const auto tied = static_cast<double>(std::max<Count>(group.tied, 1));
    for (Count i = group.hits_above; i < group.hits_above + group.hits_tied; ++i)
      places[order[i]] = static_cast<double>(group.above) + (tied + 1) / 2;
  }
  return places;
}

}  // namespace linklimit
