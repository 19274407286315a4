#ifndef LINKLIMIT_PREDICTORS_STACK_ATTRIBUTES_H
#define LINKLIMIT_PREDICTORS_STACK_ATTRIBUTES_H

#include <vector>

#include "core/registry.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {

// One property of the nodes. A graph of roles gives both roles of a node the node's own.
struct Attribute {
  // For each node. Class 0 is for those whose value is not known.
  std::vector<Node> class_of;
  // From 0 to 1 if the property has an order, and else empty.
  std::vector<double> level;
};

// From the fields `class` and `level`.
Attribute read_attribute(const Record& fields, Node nodes);

// How often the classes of a pair are linked, and how well each end suits the other's neighbours.
// Only the first few `attributes` get features of their own, and all have a part in one sum.
FeatureGroupPtr attribute_features(const Graph& graph, const std::vector<Attribute>& attributes);

// How far the links, the neighbourhoods or the degrees depend on the classes, in standard
// deviations of shuffled ones. It is 0 for all but about 1% of the attributes that mean nothing.
double attribute_evidence(const Graph& graph, const Attribute& attribute, Key key,
                          const Runtime& runtime);

}  // namespace linklimit::stack

#endif
