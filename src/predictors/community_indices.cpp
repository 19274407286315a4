// The Cannistraci-Hebb family. A pair's local community is every inner node of its paths.

#include "predictors/community_indices.h"

#include <cmath>

#include "predictors/row_predictor.h"
#include "predictors/shared_sets.h"

namespace linklimit {
namespace {

// From a node's degree, its links inside the community, and its links out of it (the pair aside).
using Weight = double (*)(double degree, double inside, double outside);

double ch_weight(double degree, double inside, double) { return inside / degree; }
double ch2_weight(double, double inside, double outside) { return (1 + inside) / (1 + outside); }
double ch3_weight(double, double, double outside) { return 1 / (1 + outside); }

PredictorPtr length_two(const Evidence& evidence, Weight weight) {
  const Graph& graph = evidence.graph;
  return std::make_unique<RowPredictor>(graph, 2, [&graph, weight](Node x, Row& row) {
    row.marks.add_below(graph.neighbours(x), graph.nodes(), 1);
    for (const Node z : graph.neighbours(x)) {
      // inner[y] counts the nodes linked to x, z and y: the links of z inside the community.
      for (const Node w : graph.neighbours(z)) {
        if (row.marks[w] > 0) row.inner.add_below(graph.neighbours(w), row.end, 1);
      }
      const double degree = graph.degree(z);
      for (const Node y : graph.neighbours(z)) {
        if (y >= row.end) break;
        if (y == x) continue;
        row.scores.add(y, weight(degree, row.inner[y], degree - row.inner[y] - 2));
      }
      row.inner.clear();
    }
  });
}

// For each node b, its neighbours that are next to x. It takes no time for nodes that have none.
class Bridges {
 public:
  // `places` must be clear, and gets the number of each such node's list, from 1.
  Bridges(const Graph& graph, Node x, Accumulator& places) : places_(places) {
    const auto for_each_path = [&](const auto& visit) {
      for (const Node a : graph.neighbours(x)) {
        for (const Node b : graph.neighbours(a)) {
          if (b != x) visit(a, b);
        }
      }
    };
    for_each_path([&places](Node, Node b) {
      if (places[b] == 0) places.add(b, static_cast<double>(places.touched().size() + 1));
    });
    lists_ = Lists(places.touched().size() + 1, [&](const auto& add) {
      for_each_path([&](Node a, Node b) { add(static_cast<Count>(places[b]), a); });
    });
  }
  Span<Node> operator[](Node b) const { return lists_[static_cast<Count>(places_[b])]; }

 private:
  const Accumulator& places_;
  Lists lists_;
};

// Sums sqrt(w_a w_b) over the paths x-a-b-y.
double paths_of_three(const Graph& graph, Node x, Node y, const Bridges& bridges, Weight weight,
                      Accumulator& community) {
  const auto for_each_path = [&](const auto& visit) {
    for (const Node b : graph.neighbours(y)) {
      for (const Node a : bridges[b]) {
        if (a != y) visit(a, b);
      }
    }
  };
  for_each_path([&community](Node a, Node b) {
    community.add(a, 1);
    community.add(b, 1);
  });
  const Span<Node> members = community.touched();
  for (const Node member : members) {
    const Node degree = graph.degree(member);
    Count inside = 0;
    // A look-up costs about as much as walking eight neighbours.
    if (degree < 8 * members.size()) {
      for (const Node other : graph.neighbours(member)) inside += community[other] > 0 ? 1 : 0;
    } else {
      for (const Node other : members) inside += graph.are_neighbours(member, other) ? 1 : 0;
    }
    const Count to_pair =
        (graph.are_neighbours(member, x) ? 1 : 0) + (graph.are_neighbours(member, y) ? 1 : 0);
    community.replace(member, std::sqrt(weight(degree, static_cast<double>(inside),
                                               static_cast<double>(degree - inside - to_pair))));
  }
  double sum = 0;
  for_each_path([&](Node a, Node b) { sum += community[a] * community[b]; });
  community.clear();
  return sum;
}

PredictorPtr length_three(const Evidence& evidence, Weight weight) {
  return std::make_unique<RowPredictor>(
      evidence.graph, 3,
      [&graph = evidence.graph, runtime = evidence.runtime, weight](Node x, Row& row) {
        if (graph.degree(x) == 0) return;
        const Bridges bridges(graph, x, row.places);
        for (const Node y : row.wanted) row.marks.add(y, 1);
        if (row.wanted.empty()) {
          for (const Node b : row.places.touched())
            row.marks.add_below(graph.neighbours(b), row.end, 1);
        }
        for (const Node y : row.marks.touched()) {
          if (y % 64 == 0) runtime.check();
          row.scores.add(y, paths_of_three(graph, x, y, bridges, weight, row.inner));
        }
      });
}

// A link z-w inside a community adds 1/d_z + 1/d_w to CH, for every pair among the common
// neighbours of z and w. Listing those sets once is far faster than walking each row.
PredictorPtr ch_by_triangles(const Evidence& evidence) {
  // The sets then take about 500 MB, and walking the rows takes none.
  constexpr Count kMostMembers = 40'000'000;
  const Graph& graph = evidence.graph;
  Lists sets;
  std::vector<double> weights;
  std::vector<Node> marked_by(graph.nodes(), -1);
  std::vector<Node> common;
  for (Node z = 0; z < graph.nodes(); ++z) {
    if (z % 64 == 0) evidence.runtime.check();
    for (const Node w : graph.neighbours(z)) marked_by[w] = z;
    for (const Node w : graph.neighbours(z)) {
      if (std::make_pair(graph.degree(w), w) > std::make_pair(graph.degree(z), z)) continue;
      common.clear();
      for (const Node other : graph.neighbours(w)) {
        if (marked_by[other] == z) common.push_back(other);
      }
      if (common.size() < 2) continue;
      sets.append(common);
      weights.push_back(1.0 / graph.degree(z) + 1.0 / graph.degree(w));
    }
    if (sets.total() > kMostMembers) return length_two(evidence, ch_weight);
  }
  return std::make_unique<SharedSets>(graph, sets, weights);
}

PredictorRegistration::Builder weighted(PredictorPtr (*make)(const Evidence&, Weight),
                                        Weight weight) {
  return without_settings([make, weight](const Evidence& e) { return make(e, weight); });
}

const PredictorRegistration kCh("ch", without_settings(ch_by_triangles));
const PredictorRegistration kCh2L2("ch2_l2", weighted(length_two, ch2_weight));
const PredictorRegistration kCh3L2("ch3_l2", weighted(length_two, ch3_weight));
const PredictorRegistration kCh2L3("ch2_l3", weighted(length_three, ch2_weight));
const PredictorRegistration kCh3L3("ch3_l3", weighted(length_three, ch3_weight));

}  // namespace

std::vector<PredictorFactory> adaptive_choices() {
  std::vector<PredictorFactory> choices;
  for (const auto make : {length_two, length_three}) {
    for (const Weight weight : {ch2_weight, ch3_weight})
      choices.emplace_back([make, weight](const Evidence& e) { return make(e, weight); });
  }
  return choices;
}

}  // namespace linklimit
