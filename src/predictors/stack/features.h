#ifndef LINKLIMIT_PREDICTORS_STACK_FEATURES_H
#define LINKLIMIT_PREDICTORS_STACK_FEATURES_H

#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

// What the stack knows of a pair besides its members' scores. Features are on scales that suit a
// linear learner, which mostly means logarithms. They see neighbours, and so ignore direction.
namespace linklimit::stack {

// Some consecutive columns of a table that has a row for each pair.
struct Cells {
  float* first;
  Count stride;

  // Writes `values` into a row, from column `column` on.
  template <typename... Values>
  void set(Count row, Count column, Values... values) const {
    float* cell = first + row * stride + column;
    ((*cell++ = static_cast<float>(values)), ...);
  }
  Cells from_column(Count column) const { return {first + column, stride}; }
};

using Names = std::vector<std::string>;

// Immutable, and its graph outlives it. A pair's values are finite, and depend neither on the other
// pairs of the call nor on the threads.
class FeatureGroup {
 public:
  virtual ~FeatureGroup() = default;
  virtual Names names() const = 0;
  // For each feature, what it is made from: "links", or what else the user gave.
  virtual Names inputs() const { return all_from("links"); }
  virtual void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const = 0;

 protected:
  Names all_from(const std::string& input) const {
    Names result(names().size(), input);
    return result;
  }
};

using FeatureGroupPtr = std::unique_ptr<FeatureGroup>;

// Each name for the first end of a pair, and then each for the second.
inline Names for_both_ends(const Names& names) {
  Names both;
  for (const char* end : {"_from", "_to"}) {
    for (const std::string& name : names) both.push_back(name + end);
  }
  return both;
}

inline Names joined(Names first, const Names& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// A logarithm that is 0 at 0, and about linear below `unit`.
inline float soft_log(double value, double unit = 1) {
  return std::log(1 + static_cast<float>(value / unit));
}
inline float signed_log(double value, double unit = 1) {
  return std::copysign(soft_log(std::abs(value), unit), static_cast<float>(value));
}

// A lift is a ratio to what chance gives. Below this one, a lower lift says little more.
inline constexpr double kSmallLift = 0.2;

// For each node, the positions of the pairs whose `end(pair)` it is.
template <typename End>
Lists pairs_by_node(const std::vector<Pair>& pairs, Node nodes, const End& end) {
  return {nodes, [&](const auto& add) {
            for (Node i = 0; i < length(pairs); ++i) add(end(pairs[i]), i);
          }};
}

// Calls visit(pair's position, whether the row is its `to`, other end, worker) for each end of
// each pair, after start_row(end, worker) for that end's node.
template <typename Start, typename Visit>
void for_each_end(const std::vector<Pair>& pairs, Node nodes, const Runtime& runtime,
                  const Start& start_row, const Visit& visit) {
  const Lists as_from = pairs_by_node(pairs, nodes, [](Pair pair) { return pair.from; });
  const Lists as_to = pairs_by_node(pairs, nodes, [](Pair pair) { return pair.to; });
  runtime.for_each(
      nodes,
      [&](Count node, int worker) {
        if (as_from[node].empty() && as_to[node].empty()) return;
        start_row(static_cast<Node>(node), worker);
        for (const Node i : as_from[node]) visit(i, false, pairs[i].to, worker);
        for (const Node i : as_to[node]) visit(i, true, pairs[i].from, worker);
      },
      kRowsAtATime);
}

// Common neighbours, and how much each end resembles the other's neighbours.
FeatureGroupPtr neighbourhood_features(const Graph& graph, std::vector<float> clustering);

// For an ordered space: the reverse link, how often each end's links are mutual, and the four kinds
// of common neighbour. This group alone follows direction.
FeatureGroupPtr direction_features(const Graph& graph);

// The numbers of nodes at each pair of distances, up to 3, from the two ends. They are estimates on
// large graphs, by the stream of `key`.
FeatureGroupPtr ring_features(const Graph& graph, Key key, const Runtime& runtime);

// `weights` has a positive value for each of the `links`. Those of a pair that stands twice add up.
FeatureGroupPtr weight_features(const Graph& graph, const std::vector<Pair>& links,
                                const std::vector<double>& weights);

// How often each end was tested and found linked, and how the nodes with like results fared with
// the other end.
FeatureGroupPtr test_features(const Graph& graph);

// The two below pass over the whole graph for every few nodes, and so cost nodes times links.

FeatureGroupPtr distance_features(const Graph& graph);
// Random walks of several lengths, and the adjacency matrix rebuilt from its large eigenvalues.
FeatureGroupPtr walk_features(const Graph& graph);

}  // namespace linklimit::stack

#endif
