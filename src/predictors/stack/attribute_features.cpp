#include <algorithm>
#include <unordered_map>

#include "predictors/stack/attributes.h"

namespace linklimit::stack {
namespace {

constexpr Count kMostDescribed = 6;
const Names kOfEnd = {"class_degree", "class_fit", "level", "level_fit"};
const Names kOfAttribute = joined({"same", "lift", "level_gap"}, for_both_ends(kOfEnd));

// The links between the classes of one attribute. A class counts apart on each side.
class Mixing {
 public:
  Mixing(const Graph& graph, const Attribute& attribute) : graph_(graph), attribute_(attribute) {
    const Count classes =
        2 * Count{*std::max_element(attribute.class_of.begin(), attribute.class_of.end())} + 2;
    degree_sums_.resize(classes, 0);
    sizes_.resize(classes, 0);
    for (Node node = 0; node < graph.nodes(); ++node) {
      degree_sums_[group(node)] += graph.degree(node);
      sizes_[group(node)] += 1;
      for (const Node other : graph.neighbours(node))
        ends_[ordered_code(group(node), group(other))] += 1;
    }
    // Each end of a link can meet this many others.
    all_ends_ = std::max(static_cast<double>(graph.neighbour_lists().total()), 1.0) /
                graph.space().side_count();
  }

  // The logarithm of the links between two classes, over what their degrees would give.
  double lift(Node a, Node b) const {
    const auto found = ends_.find(ordered_code(group(a), group(b)));
    const double expected = degree_sums_[group(a)] * degree_sums_[group(b)] / all_ends_;
    return std::log(((found == ends_.end() ? 0 : found->second) + 1) / (expected + 1));
  }

  void describe(Pair pair, Count row, Cells cells) const {
    const auto [a, b] = pair;
    const bool known = class_of(a) > 0 && class_of(b) > 0;
    cells.set(row, 0, known && class_of(a) == class_of(b), lift(a, b),
              known ? gap(level(a), level(b)) : gap(0, 0.3));
    describe_end(a, b, row, cells.from_column(3));
    describe_end(b, a, row, cells.from_column(3 + length(kOfEnd)));
  }

 private:
  Count index(Node node) const { return node % length(attribute_.class_of); }
  Node class_of(Node node) const { return attribute_.class_of[index(node)]; }
  Node group(Node node) const { return 2 * class_of(node) + graph_.space().side(node); }
  double level(Node node) const {
    return attribute_.level.empty() ? 0 : attribute_.level[index(node)];
  }
  static double gap(double a, double b) { return soft_log(std::abs(a - b), 0.02); }

  void describe_end(Node own, Node other, Count row, Cells cells) const {
    double alike = 0;
    double levels = 0.5;
    for (const Node node : graph_.neighbours(other)) {
      alike += group(node) == group(own) ? 1 : 0;
      levels += level(node);
    }
    const double degree = graph_.degree(other);
    const double expected = degree * degree_sums_[group(own)] / all_ends_;
    cells.set(row, 0, soft_log(degree_sums_[group(own)] / sizes_[group(own)]),
              std::log((alike + 0.5) / (expected + 0.5)), level(own),
              attribute_.level.empty() ? 0 : gap(level(own), levels / (degree + 1)));
  }

  const Graph& graph_;
  Attribute attribute_;
  std::unordered_map<std::uint64_t, double> ends_;
  std::vector<double> degree_sums_;
  std::vector<double> sizes_;
  double all_ends_;
};

class AttributeFeatures : public FeatureGroup {
 public:
  AttributeFeatures(const Graph& graph, const std::vector<Attribute>& attributes) {
    mixings_.reserve(attributes.size());
    for (const Attribute& attribute : attributes) mixings_.emplace_back(graph, attribute);
  }

  Names names() const override {
    Names names = {"all_lifts"};
    for (Count i = 0; i < described(); ++i) {
      for (const std::string& name : kOfAttribute)
        names.push_back(name + "_" + std::to_string(i + 1));
    }
    return names;
  }

  Names inputs() const override {
    Names inputs = {"attributes"};
    for (Count i = 0; i < described(); ++i)
      inputs.insert(inputs.end(), kOfAttribute.size(), "attribute " + std::to_string(i + 1));
    return inputs;
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    runtime.for_each(
        length(pairs),
        [&](Count row, int) {
          double lifts = 0;
          for (const Mixing& mixing : mixings_)
            lifts += mixing.lift(pairs[row].from, pairs[row].to);
          cells.set(row, 0, lifts);
          for (Count i = 0; i < described(); ++i)
            mixings_[i].describe(pairs[row], row, cells.from_column(1 + i * length(kOfAttribute)));
        },
        kPairsAtATime);
  }

 private:
  Count described() const { return std::min(length(mixings_), kMostDescribed); }

  std::vector<Mixing> mixings_;
};

}  // namespace

Attribute read_attribute(const Record& fields, Node nodes) {
  Attribute attribute{fields.ids("class", Count{nodes} + 1), fields.numbers("level")};
  if (length(attribute.class_of) != nodes) throw Refusal("Each node needs a class.");
  if (!attribute.level.empty()) attribute.level = fields.parameters("level", nodes, 1);
  return attribute;
}

FeatureGroupPtr attribute_features(const Graph& graph, const std::vector<Attribute>& attributes) {
  return std::make_unique<AttributeFeatures>(graph, attributes);
}

}  // namespace linklimit::stack
