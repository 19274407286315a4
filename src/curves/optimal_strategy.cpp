#include "curves/optimal_strategy.h"

#include <algorithm>
#include <cmath>

#include "curves/metrics.h"
#include "families/directed/model.h"
#include "predictors/model_scores.h"

namespace linklimit {
namespace {

void sort_by_falling_score(std::vector<TiedPairs>& entries) {
  std::sort(entries.begin(), entries.end(),
            [](const TiedPairs& a, const TiedPairs& b) { return a.score > b.score; });
}

}  // namespace

Levels::Levels(const ModelPtr& model, const PairSpace& space, double pairs,
               const std::vector<Pair>& links, const Runtime& runtime) {
  const Graph empty(space, {});
  const PredictorPtr scores = model_scores(empty, model);
  const Scale scale = scores->scale();
  const Count covered = std::min(static_cast<Count>(pairs) + 1, empty.unlinked_count());
  Ranking ranking = scores->rank(covered, runtime);
  runtime.check();
  sort_by_falling_score(ranking.above);
  levels_.reserve(ranking.above.size() + 1);
  for (const TiedPairs& entry : ranking.above) {
    if (levels_.empty() || entry.score < scale.lowest_tied(levels_.back().highest)) {
      levels_.push_back({entry.score, entry.score, 0, 0});
    }
    levels_.back().lowest = entry.score;
    levels_.back().pairs += entry.count;
  }
  levels_.push_back({ranking.cut, scale.lowest_tied(ranking.cut), ranking.tied_count, 0});

  const std::vector<double> probabilities = scores->score(links, runtime);
  level_of_link_.resize(links.size());
  runtime.for_each(
      length(links),
      [&](Count row, int) {
        // The margin lets a compiler round the same formula differently in two places.
        const double p = probabilities[row] * (1 + 1e-14);
        const auto level = std::partition_point(levels_.begin(), levels_.end(),
                                                [p](const Level& l) { return l.lowest > p; });
        level_of_link_[row] = static_cast<Node>(level - levels_.begin());
      },
      kPairsAtATime);
  for (const Node level : level_of_link_) {
    if (level < length(levels_)) ++levels_[level].links;
  }
}

template <typename Chance>
double Levels::recursion(double q, double complete_links, const Chance& link_chance) const {
  const double target = q * complete_links;
  double expected_hits = 0;
  double expected_guesses = 0;
  for (const Level& level : levels_) {
    const auto unlinked = static_cast<double>(level.pairs - level.links);
    const double missing = link_chance(level.highest);
    const double hits = q * (static_cast<double>(level.links) + unlinked * missing);
    const double guesses = hits + unlinked * (1 - missing);
    if (expected_guesses + guesses >= target) {
      return (expected_hits + hits * ((target - expected_guesses) / guesses)) / target;
    }
    expected_hits += hits;
    expected_guesses += guesses;
  }
  return expected_hits / expected_guesses;
}

double Levels::theoretical_precision(double q, double expected_links) const {
  return recursion(q, expected_links, [](double p) { return p; });
}

double Levels::observed_precision(double q, double q0, double complete_links) const {
  return recursion(q, complete_links, [q0](double p) { return missing_probability(p, q0); });
}

double Levels::precision_after(const std::vector<Node>& rows) const {
  std::vector<Node> removed(levels_.size() + 1, 0);
  for (const Node row : rows) ++removed[level_of_link_[row]];
  TieGroup cut;
  for (Count id = 0; id < length(levels_) && cut.above + cut.tied < length(rows); ++id) {
    cut = {cut.above + cut.tied, cut.hits_above + cut.hits_tied,
           levels_[id].pairs - levels_[id].links + removed[id], removed[id]};
  }
  return expected_precision(length(rows), cut);
}

double mean_top_posterior(const ModelPtr& model, const Graph& graph, double q0, Count guesses,
                          const Runtime& runtime) {
  Ranking ranking =
      model_scores(graph, given_reverse_links(model, graph, q0))->rank(guesses, runtime);
  sort_by_falling_score(ranking.above);
  double sum =
      static_cast<double>(guesses - ranking.above_count) * missing_probability(ranking.cut, q0);
  for (const TiedPairs& entry : ranking.above)
    sum += static_cast<double>(entry.count) * missing_probability(entry.score, q0);
  return sum / static_cast<double>(guesses);
}

}  // namespace linklimit
