#include <algorithm>

#include "core/accumulator.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {
namespace {

const Names kWeightsShared = {"heavy_common",  "heavy_ra",    "heavy_cosine",
                              "heaviest_path", "lift_of_two", "lift_of_three"};
const Names kWeightsOfEnd = {"strength",    "mean_weight", "most_weight", "heavy_share",
                             "heavy_alike", "heavy_vote",  "heavy_walk"};
constexpr double kSmallWeight = 0.01;

class WeightFeatures : public FeatureGroup {
 public:
  WeightFeatures(const Graph& graph, const std::vector<Pair>& links,
                 const std::vector<double>& weights)
      : graph_(graph),
        weights_(graph.nodes()),
        strength_(graph.nodes(), 0),
        norm_(graph.nodes(), 0),
        most_(graph.nodes(), 0) {
    for (Node node = 0; node < graph.nodes(); ++node) weights_[node].resize(graph.degree(node), 0);
    for (Count i = 0; i < length(links); ++i) {
      weight_of(links[i].from, links[i].to) += weights[i];
      weight_of(links[i].to, links[i].from) += weights[i];
    }
    for (Node node = 0; node < graph.nodes(); ++node) {
      for_each_link(node, [&](Node, double weight) {
        if (!(weight > 0)) throw Refusal("Each link needs a positive weight.");
        strength_[node] += weight;
        norm_[node] += square(weight);
        most_[node] = std::max(most_[node], weight);
      });
      norm_[node] = std::sqrt(norm_[node]);
      total_ += strength_[node];
    }
  }

  Names names() const override { return joined(kWeightsShared, for_both_ends(kWeightsOfEnd)); }

  Names inputs() const override { return all_from("weights"); }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    std::vector<Row> rows(runtime.threads(), Row(graph_.nodes()));
    for_each_end(
        pairs, graph_.nodes(), runtime, [&](Node node, int worker) { start(node, rows[worker]); },
        [&](Count i, bool is_to, Node other, int worker) {
          const Row& row = rows[worker];
          describe_end(
              row, other, i,
              cells.from_column(length(kWeightsShared) + (is_to ? length(kWeightsOfEnd) : 0)));
          if (is_to) describe_shared(row, other, i, cells);
        });
  }

 private:
  struct Row {
    explicit Row(Count nodes) : direct(nodes), product(nodes), flow(nodes) {}
    Node centre = 0;
    Accumulator direct;
    // Over the paths of two links, the product of their weights, and that over the strength
    // between.
    Accumulator product;
    Accumulator flow;
    double votes = 0;
  };

  double& weight_of(Node a, Node b) {
    const Span<Node> others = graph_.neighbours(a);
    const Node* found = std::lower_bound(others.begin(), others.end(), b);
    if (found == others.end() || *found != b) throw Refusal("Only a link can have a weight.");
    return weights_[a][found - others.begin()];
  }

  template <typename Visit>
  void for_each_link(Node node, const Visit& visit) const {
    const Span<Node> others = graph_.neighbours(node);
    for (Count i = 0; i < others.size(); ++i) visit(others[i], weights_[node][i]);
  }

  double cosine(const Row& row, Node other) const {
    return row.product[other] > 0 ? row.product[other] / (norm_[row.centre] * norm_[other]) : 0;
  }
  double vote(const Row& row, Node other) const { return square(square(cosine(row, other))); }

  void start(Node centre, Row& row) const {
    for (Accumulator* sums : {&row.direct, &row.product, &row.flow}) sums->clear();
    row.centre = centre;
    for_each_link(centre, [&](Node via, double first) {
      row.direct.add(via, first);
      for_each_link(via, [&](Node other, double second) {
        if (other == centre) return;
        row.product.add(other, first * second);
        row.flow.add(other, first * second / strength_[via]);
      });
    });
    row.votes = 0;
    for (const Node other : row.product.touched()) row.votes += vote(row, other);
  }

  void describe_end(const Row& row, Node other, Count i, Cells cells) const {
    double shared = 0, alike = 0, votes = 0, walk = 0;
    for_each_link(other, [&](Node node, double weight) {
      shared += row.direct[node];
      alike += weight * cosine(row, node);
      votes += vote(row, node);
      walk += row.flow[node] * weight / strength_[node];
    });
    const auto share = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
    const double strength = strength_[row.centre];
    cells.set(i, 0, soft_log(strength), soft_log(share(strength, graph_.degree(row.centre))),
              soft_log(most_[row.centre]), share(shared, strength),
              soft_log(share(alike, strength_[other]), kSmallWeight),
              soft_log(share(votes, row.votes), kSmallWeight), soft_log(walk, kSmallWeight));
  }

  void describe_shared(const Row& row, Node other, Count i, Cells cells) const {
    double heaviest = 0;
    double walk = 0;
    for_each_link(other, [&](Node node, double weight) {
      heaviest = std::max(heaviest, std::min(weight, row.direct[node]));
      walk += row.flow[node] * weight / strength_[node];
    });
    // What walks would carry between the two nodes if they forgot where they began. In a two-mode
    // graph they keep to one side, which has half of the strength.
    const double usual =
        strength_[row.centre] * strength_[other] * graph_.space().side_count() / total_;
    const auto lift = [usual](double flow) {
      return usual > 0 ? soft_log(flow / usual, kSmallLift) : 0;
    };
    cells.set(i, 0, soft_log(row.product[other]), soft_log(row.flow[other], 10 * kSmallWeight),
              cosine(row, other), heaviest, lift(row.flow[other]), lift(walk));
  }

  const Graph& graph_;
  // In the order of each node's neighbours.
  std::vector<std::vector<double>> weights_;
  std::vector<double> strength_;
  std::vector<double> norm_;
  std::vector<double> most_;
  double total_ = 0;
};

}  // namespace

FeatureGroupPtr weight_features(const Graph& graph, const std::vector<Pair>& links,
                                const std::vector<double>& weights) {
  return std::make_unique<WeightFeatures>(graph, links, weights);
}

}  // namespace linklimit::stack
