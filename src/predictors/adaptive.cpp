// The adaptive Cannistraci-Hebb method of Muscoloni and Cannistraci. Each of four indices ranks all
// pairs, and the ranking that best recovers the observed links is kept.

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <utility>

#include "predictors/community_indices.h"
#include "predictors/dense_scores.h"

namespace linklimit {
namespace {

// Values that differ by no more are tied. Without that, rounding would let node order matter.
constexpr Scale kDistanceScale{0, 1e-10, 0};
constexpr Scale kCorrelationScale{0, 0, 1e-10};

// A pair's position among all_pairs().
Count position_of(Node a, Node b) { return pairs_among(std::max(a, b)) + std::min(a, b); }

std::vector<Pair> all_pairs(Node nodes) {
  std::vector<Pair> pairs;
  pairs.reserve(pairs_among(nodes));
  for (Node high = 1; high < nodes; ++high) {
    for (Node low = 0; low < high; ++low) pairs.push_back({high, low});
  }
  return pairs;
}

struct Valued {
  double value;
  Node id;
};
using Entry = std::vector<Valued>::iterator;

// Sorts the entries into rising order, and calls visit(first, last) for each run of tied values.
template <typename Visit>
void for_each_tie(Entry first, Entry end, const Scale& scale, const Visit& visit) {
  std::sort(first, end, [](const Valued& a, const Valued& b) { return a.value < b.value; });
  while (first != end) {
    auto last = first + 1;
    while (last != end && last->value <= scale.highest_tied(first->value)) ++last;
    visit(first, last);
    first = last;
  }
}

// By Dijkstra's method, on links of length 1 / (1 + score). Other components are infinitely far.
std::vector<Valued> distances_from(const Graph& graph, const std::vector<double>& scores,
                                   Node source) {
  std::vector<Valued> distances(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) distances[node] = {kInfinity, node};
  using Reached = std::pair<double, Node>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
  queue.emplace(distances[source].value = 0, source);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance > distances[node].value) continue;
    for (const Node other : graph.neighbours(node)) {
      const double further = distance + 1 / (1 + scores[position_of(node, other)]);
      if (further < distances[other].value) queue.emplace(distances[other].value = further, other);
    }
  }
  return distances;
}

// Spearman's correlation of each two nodes' distances to all nodes, in a lower triangle.
std::vector<double> distance_correlations(const Evidence& e, const std::vector<double>& scores) {
  const Count nodes = e.graph.nodes();
  // Row a holds the ranks of a's distances, centred and of unit length.
  std::vector<double> ranks(nodes * nodes);
  e.runtime.for_each(
      nodes,
      [&](Count source, int) {
        std::vector<Valued> distances = distances_from(e.graph, scores, static_cast<Node>(source));
        double squares = 0;
        for_each_tie(distances.begin(), distances.end(), kDistanceScale, [&](Entry a, Entry b) {
          const double centred =
              static_cast<double>((a - distances.begin()) - (distances.end() - b));
          squares += static_cast<double>(b - a) * square(centred);
          std::for_each(a, b, [centred](Valued& entry) { entry.value = centred; });
        });
        const double norm = std::sqrt(squares);
        for (const Valued& entry : distances) ranks[entry.id * nodes + source] = entry.value / norm;
      },
      kRowsAtATime);
  constexpr Count kPanel = 128;
  std::vector<double> correlations(nodes * nodes, 0);
  e.lapack.limit(e.runtime).for_each((nodes + kPanel - 1) / kPanel, [&](Count panel, int) {
    const Count first = panel * kPanel;
    e.lapack.add_outer(static_cast<int>(nodes - first),
                       static_cast<int>(std::min(kPanel, nodes - first)), static_cast<int>(nodes),
                       &ranks[first], &ranks[first], &correlations[first * nodes + first],
                       static_cast<int>(nodes));
  });
  return correlations;
}

// Each pair's rank from 1 up, by its score and then by its correlation. Ties share one.
std::vector<Node> ranks_of(const Evidence& e, const std::vector<Pair>& pairs,
                           const std::vector<double>& scores) {
  const std::vector<double> correlations = distance_correlations(e, scores);
  std::vector<Valued> entries(pairs.size());
  for (Node i = 0; i < length(pairs); ++i) entries[i] = {scores[i], i};
  std::vector<Node> ranks(pairs.size());
  Node rank = 0;
  for_each_tie(entries.begin(), entries.end(), Scale(), [&](Entry first, Entry last) {
    if (last - first > kPairsAtATime) e.runtime.check();
    std::for_each(first, last, [&](Valued& entry) {
      const Pair pair = pairs[entry.id];
      entry.value = correlations[Count{pair.to} * e.graph.nodes() + pair.from];
    });
    for_each_tie(first, last, kCorrelationScale, [&](Entry a, Entry b) {
      ++rank;
      std::for_each(a, b, [&](const Valued& entry) { ranks[entry.id] = rank; });
    });
  });
  return ranks;
}

// The AUPR of the observed links as the method's authors take it: by trapezoids from the curve's
// first point on, as a share of the recall that is left there.
double recovery(const Graph& graph, const std::vector<Pair>& pairs,
                const std::vector<Node>& ranks) {
  std::vector<Node> tied(*std::max_element(ranks.begin(), ranks.end()) + 1, 0);
  std::vector<Node> linked(tied.size(), 0);
  for (Count i = 0; i < length(pairs); ++i) {
    if (!graph.space().contains(pairs[i].from, pairs[i].to)) continue;
    ++tied[ranks[i]];
    linked[ranks[i]] += graph.are_neighbours(pairs[i].from, pairs[i].to) ? 1 : 0;
  }
  double guesses = 0;
  double hits = 0;
  double first_hits = 0;
  double first_precision = 0;
  double area = 0;
  for (Count rank = length(tied) - 1; rank > 0; --rank) {
    if (tied[rank] == 0) continue;
    const double precision = (hits + linked[rank]) / (guesses + tied[rank]);
    if (guesses == 0) {
      first_hits = linked[rank];
      first_precision = precision;
    } else {
      area += linked[rank] * (hits / guesses + precision) / 2;
    }
    guesses += tied[rank];
    hits += linked[rank];
  }
  return hits > first_hits ? area / (hits - first_hits) : first_precision;
}

PredictorPtr adaptive_index(const Evidence& evidence) {
  const Graph& graph = evidence.graph;
  const std::vector<Pair> pairs = all_pairs(graph.nodes());
  std::vector<Node> best;
  double best_recovery = -1;
  for (const PredictorFactory& index : adaptive_choices()) {
    if (pairs.empty()) break;
    std::vector<Node> ranks =
        ranks_of(evidence, pairs, index(evidence)->score(pairs, evidence.runtime));
    const double recovered = recovery(graph, pairs, ranks);
    if (recovered > Scale().highest_tied(best_recovery)) {
      best_recovery = recovered;
      best = std::move(ranks);
    }
  }
  Lists whole;
  whole.append(first_ids(graph.nodes()));
  auto scores = std::make_unique<DenseScores>(graph, std::move(whole), Scale());
  for (Count i = 0; i < length(pairs); ++i)
    scores->matrix(0)[Count{pairs[i].to} * graph.nodes() + pairs[i].from] = best[i];
  return scores;
}

const PredictorRegistration kCha("cha", without_settings(adaptive_index));

}  // namespace
}  // namespace linklimit
