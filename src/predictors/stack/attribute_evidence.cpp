// A permutation test, with four statistics. Each passes by chance once in 400 times.

#include <algorithm>
#include <array>

#include "core/accumulator.h"
#include "predictors/stack/attributes.h"

namespace linklimit::stack {
namespace {

constexpr int kShuffles = 399;
// After this many, a statistic that is this many standard deviations out needs no more.
constexpr int kShufflesForDeviation = 30;
constexpr double kPlainEvidence = 12;

// The links within classes, the entropy that they lose by running between few pairs of classes,
// the neighbours of one node that agree, and the part of the degrees that the classes explain.
using Statistics = std::array<double, 4>;

Statistics statistics_of(const Graph& graph, const std::vector<Node>& class_of, Node classes) {
  Statistics found{};
  Accumulator of_class(classes);
  Accumulator of_node(classes);
  const Lists members = Lists::by_label(class_of, classes);
  for (Node own = 0; own < classes; ++own) {
    double degrees = 0;
    for (const Node node : members[own]) {
      for (const Node other : graph.neighbours(node)) of_node.add(class_of[other], 1);
      for (const Node theirs : of_node.touched()) {
        found[2] += of_node[theirs] * (of_node[theirs] - 1) / graph.degree(node);
        of_class.add(theirs, of_node[theirs]);
      }
      of_node.clear();
      degrees += graph.degree(node);
    }
    if (degrees == 0) continue;
    found[0] +=
        of_class[own] - square(degrees) / static_cast<double>(graph.neighbour_lists().total());
    for (const Node theirs : of_class.touched())
      found[1] += of_class[theirs] * std::log(of_class[theirs]);
    found[1] -= 2 * degrees * std::log(degrees);
    found[3] += square(degrees) / static_cast<double>(members[own].size());
    of_class.clear();
  }
  return found;
}

// Among the nodes of each side.
void shuffle_classes(const Lists& sides, Random& random, std::vector<Node>& class_of) {
  for (Count side = 0; side < sides.size(); ++side) {
    const Span<Node> nodes = sides[side];
    for (Count i = nodes.size() - 1; i > 0; --i)
      std::swap(class_of[nodes[i]], class_of[nodes[random.below(i + 1)]]);
  }
}

}  // namespace

double attribute_evidence(const Graph& graph, const Attribute& attribute, Key key,
                          const Runtime& runtime) {
  std::vector<Node> class_of = attribute.class_of;
  const Node classes = *std::max_element(class_of.begin(), class_of.end()) + 1;
  const Lists sides(2, [&graph](const auto& add) {
    for (Node node = 0; node < graph.nodes(); ++node) add(graph.space().side(node), node);
  });
  const Statistics observed = statistics_of(graph, class_of, classes);
  Statistics leads{};
  Statistics squared_leads{};
  std::array<bool, 4> reached{};
  Random random(key);
  double evidence = 0;
  for (int shuffles = 1; shuffles <= kShuffles; ++shuffles) {
    runtime.check();
    shuffle_classes(sides, random, class_of);
    const Statistics shuffled = statistics_of(graph, class_of, classes);
    evidence = 0;
    for (Count i = 0; i < length(observed); ++i) {
      const double lead = observed[i] - shuffled[i];
      const double rounding = 1e-9 * (1 + std::abs(observed[i]));
      reached[i] = reached[i] || lead <= rounding;
      leads[i] += lead;
      squared_leads[i] += square(lead);
      const double mean = leads[i] / shuffles;
      const double variance = std::max(squared_leads[i] / shuffles - square(mean), rounding);
      if (!reached[i]) evidence = std::max(evidence, mean / std::sqrt(variance));
    }
    if (evidence == 0 || (shuffles >= kShufflesForDeviation && evidence > kPlainEvidence)) break;
  }
  return evidence;
}

}  // namespace linklimit::stack
