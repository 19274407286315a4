#include <algorithm>
#include <utility>

#include "predictors/stack/features.h"

namespace linklimit::stack {
namespace {

// What neither the undirected graph nor that of the roles can see.
class DirectionFeatures : public FeatureGroup {
 public:
  explicit DirectionFeatures(const Graph& graph) : graph_(graph), mutual_(graph.nodes(), 0) {
    sources_ = Lists(graph.nodes(), [&graph](const auto& add) {
      for (Node node = 0; node < graph.nodes(); ++node) {
        for (const Node target : graph.targets(node)) add(target, node);
      }
    });
    double answered = 0;
    for (Node node = 0; node < graph.nodes(); ++node) {
      mutual_[node] = out(node) + in(node)-graph.degree(node);
      answered += mutual_[node];
    }
    reciprocity_ = (answered + 1) / (static_cast<double>(graph.link_count()) + 2);
  }

  Names names() const override {
    return {"reverse",
            "answers",
            "is_answered",
            "reverse_answers",
            "reverse_is_answered",
            "in_of_from",
            "out_of_to",
            "reverse_degrees",
            "transitive",
            "transitive_ra",
            "cyclic",
            "cyclic_ra",
            "sources",
            "sources_ra",
            "targets",
            "targets_ra",
            "reverse_transitive",
            "reverse_cyclic"};
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    runtime.for_each(
        length(pairs), [&](Count row, int) { describe(pairs[row], row, cells); }, kPairsAtATime);
  }

 private:
  double out(Node node) const { return static_cast<double>(graph_.targets(node).size()); }
  double in(Node node) const { return static_cast<double>(sources_[node].size()); }

  // The logarithm of the odds that one of these links of the node is mutual.
  double mutual_odds(Node node, double links) const {
    return std::log((mutual_[node] + 2 * reciprocity_) /
                    (links - mutual_[node] + 2 * (1 - reciprocity_)));
  }

  // Writes the number of nodes in both lists and their RA, and returns the first.
  float count_shared(Span<Node> a, Span<Node> b, Count row, Cells cells) const {
    if (a.size() > b.size()) std::swap(a, b);
    double count = 0;
    double ra = 0;
    const Node* next = b.begin();
    for (const Node node : a) {
      next = std::lower_bound(next, b.end(), node);
      if (next == b.end()) break;
      count += *next == node ? 1 : 0;
      ra += *next == node ? 1.0 / graph_.degree(node) : 0;
    }
    cells.set(row, 0, soft_log(count), soft_log(ra, 0.1));
    return soft_log(count);
  }

  void describe(Pair pair, Count row, Cells cells) const {
    const auto [a, b] = pair;
    const double reverse = graph_.is_unlinked(b, a) ? 0 : 1;
    const double answers = mutual_odds(a, in(a));
    const double is_answered = mutual_odds(b, out(b));
    cells.set(row, 0, reverse, answers, is_answered, reverse * answers, reverse * is_answered,
              soft_log(in(a)), soft_log(out(b)), reverse * (soft_log(out(a)) + soft_log(in(b))));
    const float transitive =
        count_shared(graph_.targets(a), sources_[b], row, cells.from_column(8));
    const float cyclic = count_shared(sources_[a], graph_.targets(b), row, cells.from_column(10));
    count_shared(sources_[a], sources_[b], row, cells.from_column(12));
    count_shared(graph_.targets(a), graph_.targets(b), row, cells.from_column(14));
    cells.set(row, 16, reverse * transitive, reverse * cyclic);
  }

  const Graph& graph_;
  Lists sources_;
  std::vector<double> mutual_;
  double reciprocity_;
};

}  // namespace

FeatureGroupPtr direction_features(const Graph& graph) {
  return std::make_unique<DirectionFeatures>(graph);
}

}  // namespace linklimit::stack
