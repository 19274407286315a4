#include <algorithm>

#include "core/accumulator.h"
#include "predictors/stack/attributes.h"
#include "predictors/stack/permutation.h"

namespace linklimit::stack {
namespace {

// The links within classes, the entropy that they lose by running between few pairs of classes,
// the neighbours of one node that agree, and the part of the degrees that the classes explain.
std::vector<double> statistics_of(const Graph& graph, const std::vector<Node>& class_of,
                                  Node classes) {
  std::vector<double> found(4, 0);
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

}  // namespace

double attribute_evidence(const Graph& graph, const Attribute& attribute, Key key,
                          const Runtime& runtime) {
  const std::vector<Node>& class_of = attribute.class_of;
  const Node classes = *std::max_element(class_of.begin(), class_of.end()) + 1;
  const Lists sides(2, [&graph](const auto& add) {
    for (Node node = 0; node < graph.nodes(); ++node) add(graph.space().side(node), node);
  });
  const auto statistics = [&](const std::vector<Node>& labels) {
    return statistics_of(graph, labels, classes);
  };
  return permutation_evidence(class_of, sides, statistics, key, runtime);
}

}  // namespace linklimit::stack
