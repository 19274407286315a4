#include "families/dcsbm/divisions.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/accumulator.h"

namespace linklimit {
namespace {

constexpr int kPowerIterations = 12;

// Each of these gives a score for each of the `members`: the two anchors, then the other nodes.
// The sign of the score is the side, and 0 leaves it to chance.

// Finds the regions of a sparse graph.
std::vector<double> grown_scores(const Graph& graph, const std::vector<Node>& members) {
  constexpr Node kOutside = 2;
  std::vector<Node> side(graph.nodes(), kOutside);
  for (const Node node : members) side[node] = kNoGroup;
  side[members[0]] = 0;
  side[members[1]] = 1;
  grow_groups(graph, {members[0], members[1]}, side);
  std::vector<double> scores(members.size());
  std::transform(members.begin(), members.end(), scores.begin(),
                 [&side](Node node) { return side[node] == kNoGroup ? 0 : 1 - 2 * side[node]; });
  return scores;
}

// Finds faint differences in whom the members link to: the leading axis of a correspondence
// analysis of their rows of the adjacency matrix.
std::vector<double> spectral_scores(const Graph& graph, const std::vector<Node>& members,
                                    Random& random) {
  Accumulator links_in(graph.nodes());
  std::vector<double> scores(members.size());
  double ends = 0;
  for (Count i = 0; i < length(members); ++i) {
    for (const Node other : graph.neighbours(members[i])) links_in.add(other, 1);
    ends += graph.degree(members[i]);
    scores[i] = random.normal();
  }
  // Raising the degrees keeps the axis from settling on a few leaves.
  const double raise = std::max(ends, 1.0) / static_cast<double>(members.size());
  std::vector<double> partners(graph.nodes());
  for (int iteration = 0; iteration < kPowerIterations; ++iteration) {
    for (const Node node : links_in.touched()) partners[node] = 0;
    double mean = 0;
    for (Count i = 0; i < length(members); ++i) {
      for (const Node other : graph.neighbours(members[i])) partners[other] += scores[i];
      mean += graph.degree(members[i]) * scores[i] / std::max(ends, 1.0);
    }
    for (const Node node : links_in.touched()) {
      partners[node] = (partners[node] - mean * links_in[node]) / (links_in[node] + raise / 2);
    }
    for (Count i = 0; i < length(members); ++i) {
      double sum = 0;
      for (const Node other : graph.neighbours(members[i])) sum += partners[other];
      scores[i] = sum / (graph.degree(members[i]) + raise);
    }
  }
  return scores;
}

}  // namespace

void grow_groups(const Graph& graph, std::vector<Node> seeds, std::vector<Node>& group) {
  std::vector<Node> reached = std::move(seeds);
  for (Count next = 0; next < length(reached); ++next) {
    for (const Node other : graph.neighbours(reached[next])) {
      if (group[other] != kNoGroup) continue;
      group[other] = group[reached[next]];
      reached.push_back(other);
    }
  }
}

std::vector<bool> guess_division(const Graph& graph, Pair anchors, const std::vector<Node>& nodes,
                                 Random& random) {
  std::vector<Node> members{anchors.from, anchors.to};
  members.insert(members.end(), nodes.begin(), nodes.end());
  const Count way = random.below(3);
  const std::vector<double> scores = way == 0   ? grown_scores(graph, members)
                                     : way == 1 ? spectral_scores(graph, members, random)
                                                : std::vector<double>(members.size(), 0);
  std::vector<bool> with_first(nodes.size());
  for (Count i = 0; i < length(nodes); ++i) {
    const double score = scores[i + 2];
    with_first[i] = score == 0 ? random.uniform() < 0.5 : (score > 0) == (scores[0] > scores[1]);
  }
  return with_first;
}

}  // namespace linklimit
