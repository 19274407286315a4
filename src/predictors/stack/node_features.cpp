#include "predictors/stack/node_features.h"

#include <algorithm>
#include <array>

#include "core/accumulator.h"

namespace linklimit::stack {
namespace {

// In this order: Around, Beyond, and the constructor's own.
const Names kProfile = {
    "degree",      "mean_around", "least_around",  "most_around",   "leaves",      "shortfall",
    "is_isolated", "is_leaf",     "is_link",       "clustering",    "second_ring", "redundancy",
    "twin",        "twin_excess", "second_degree", "second_leaves", "core",        "component"};
const Count kProfileWidth = length(kProfile);
constexpr Count kAroundWidth = 9;
constexpr Count kBeyondWidth = 7;
// Between components nothing else is known of a pair, so these get second coefficients there.
constexpr std::array<Count, 5> kTellingIfApart = {0, 1, 7, 9, 17};

// The degrees of a node's neighbours. Those that all exceed its own hint at a lost link.
void describe_around(const Graph& graph, Node node, Cells cells) {
  const Node degree = graph.degree(node);
  double sum = 0;
  Node least = degree == 0 ? 0 : graph.nodes();
  Node most = 0;
  Node leaves = 0;
  Node just_above = 0;
  for (const Node other : graph.neighbours(node)) {
    const Node theirs = graph.degree(other);
    sum += theirs;
    least = std::min(least, theirs);
    most = std::max(most, theirs);
    leaves += theirs == 1 ? 1 : 0;
    just_above += theirs == degree + 1 || theirs == degree + 2 ? 1 : 0;
  }
  const double count = std::max(degree, 1);
  cells.set(node, 0, soft_log(degree), soft_log(sum / count), soft_log(least), soft_log(most),
            soft_log(leaves), just_above / count, degree == 0, degree == 1, degree == 2);
}

// The nodes two steps away. Twins are those with nearly the same neighbours.
void describe_beyond(const Graph& graph, Node node, Accumulator& common, Cells cells) {
  const double degree = graph.degree(node);
  for (const Node via : graph.neighbours(node))
    common.add_below(graph.neighbours(via), graph.nodes(), 1);
  double paths = 0;
  double twin = 0;
  double likeness = 0;
  double excess = 0;
  double degrees = 0;
  double leaves = 0;
  for (const Node other : common.touched()) {
    if (other == node) continue;
    const double theirs = graph.degree(other);
    const double jaccard = common[other] / (degree + theirs - common[other]);
    paths += common[other];
    twin = std::max(twin, jaccard);
    likeness += jaccard * jaccard * jaccard;
    excess += jaccard * jaccard * jaccard * (theirs - degree);
    degrees += theirs;
    leaves += theirs == 1 ? 1 : 0;
  }
  double closed = 0;
  double ring = std::max<double>(static_cast<double>(common.touched().size()) - 1, 0);
  const double reached = std::max(ring, 1.0);
  for (const Node other : graph.neighbours(node)) {
    closed += common[other];
    ring -= common[other] > 0 ? 1 : 0;
  }
  common.clear();
  cells.set(node, kAroundWidth, closed / std::max(degree * (degree - 1), 1.0), soft_log(ring),
            std::log(std::max(paths, 1.0) / reached), twin,
            likeness > 0 ? signed_log(excess / likeness) : 0, soft_log(degrees / reached),
            leaves / reached);
}

}  // namespace

NodeFeatures::NodeFeatures(const Graph& graph, const Runtime& runtime)
    : graph_(graph), profiles_(graph.nodes() * kProfileWidth) {
  const Lists parts = linklimit::components(graph);
  components_ = parts.size();
  component_ = component_labels(parts);
  const std::vector<Node> core = core_numbers(graph);
  const Cells cells{profiles_.data(), kProfileWidth};
  std::vector<Accumulator> common(runtime.threads(), Accumulator(graph.nodes()));
  runtime.for_each(
      graph.nodes(),
      [&](Count index, int worker) {
        const auto node = static_cast<Node>(index);
        describe_around(graph, node, cells);
        describe_beyond(graph, node, common[worker], cells);
        cells.set(node, kAroundWidth + kBeyondWidth, soft_log(core[node]),
                  std::log(static_cast<double>(parts[component_[node]].size()) / graph.nodes()));
      },
      kRowsAtATime);
}

Names NodeFeatures::names() const {
  Names if_apart;
  for (const Count column : kTellingIfApart) if_apart.push_back("apart_" + kProfile[column]);
  return joined(joined(for_both_ends(kProfile), for_both_ends(if_apart)),
                {"is_apart", "isolated_by_degree", "isolated_by_leaves", "degree_gap"});
}

void NodeFeatures::fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const {
  constexpr Count kLeaves = 4;
  runtime.for_each(
      length(pairs),
      [&](Count i, int) {
        const auto [from, to] = pairs[i];
        float* row = cells.first + i * cells.stride;
        std::copy_n(profile(from), kProfileWidth, row);
        std::copy_n(profile(to), kProfileWidth, row + kProfileWidth);
        const bool apart = are_apart(pairs[i]);
        Count next = 2 * kProfileWidth;
        for (const Node end : {from, to}) {
          for (const Count column : kTellingIfApart) row[next++] = apart ? profile(end)[column] : 0;
        }
        // An isolated node's partner is most probably a hub with many leaves.
        const bool isolated = graph_.degree(from) == 0 || graph_.degree(to) == 0;
        const float* partner = profile(graph_.degree(from) == 0 ? to : from);
        cells.set(i, next, apart, isolated ? partner[0] : 0, isolated ? partner[kLeaves] : 0,
                  soft_log(std::abs(graph_.degree(from) - graph_.degree(to))));
      },
      kPairsAtATime);
}

bool NodeFeatures::is_lower(Node a, Node b, Key key) const {
  // The later features are sums whose rounding depends on the ids.
  const auto [first, second] = std::mismatch(profile(a), profile(a) + kAroundWidth, profile(b));
  return first != profile(a) + kAroundWidth ? *first < *second : derive(key, a) < derive(key, b);
}

std::vector<float> NodeFeatures::clustering() const {
  std::vector<float> values(graph_.nodes());
  for (Node node = 0; node < graph_.nodes(); ++node) values[node] = profile(node)[kAroundWidth];
  return values;
}

const float* NodeFeatures::profile(Node node) const { return &profiles_[node * kProfileWidth]; }

std::vector<Node> core_numbers(const Graph& graph) {
  std::vector<Node> left(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node) left[node] = graph.degree(node);
  std::vector<Node> alive = first_ids(graph.nodes());
  for (Node level = 0; !alive.empty(); ++level) {
    std::vector<Node> peeled;
    for (const Node node : alive) {
      if (left[node] == level) peeled.push_back(node);
    }
    for (Count next = 0; next < length(peeled); ++next) {
      for (const Node other : graph.neighbours(peeled[next])) {
        if (left[other] > level && --left[other] == level) peeled.push_back(other);
      }
    }
    const auto is_peeled = [&left, level](Node node) { return left[node] == level; };
    alive.erase(std::remove_if(alive.begin(), alive.end(), is_peeled), alive.end());
  }
  return left;
}

std::vector<Node> component_labels(const Lists& parts) {
  std::vector<Node> label(parts.total());
  for (Node part = 0; part < parts.size(); ++part) {
    for (const Node node : parts[part]) label[node] = part;
  }
  return label;
}

}  // namespace linklimit::stack
