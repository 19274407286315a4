#include <algorithm>
#include <utility>

#include "predictors/stack/features.h"

namespace linklimit::stack {
namespace {

const Names kShared = {"has_common",  "common",       "ra",     "jaccard", "covered",
                       "unshared",    "ch",           "ch2_l2", "ch3_l2",  "cohesion",
                       "closest_via", "tightest_via", "paths3", "l3",      "has_paths3"};
const Names kTowards = {"near",  "alike", "most_alike",  "vote",       "sharp_vote",
                        "cover", "drift", "closed_vote", "near_share", "most_cover"};
constexpr Count kCommunityWidth = 12;
// Shares and scores below this hardly differ from none.
constexpr double kSmall = 0.01;

// How another node stands to the node of a row.
struct Relation {
  float common = 0;
  // The common neighbours, each by the inverse root of its degree, and by the inverse.
  float rooted = 0;
  float allocated = 0;
  float jaccard = 0;
  // The same if a node counts among its own neighbours.
  float closed_jaccard = 0;
  bool is_neighbour = false;
};

float cube(float x) { return x * x * x; }
float eighth_power(float x) {
  x *= x;
  x *= x;
  return x * x;
}

// All nodes within two steps of one.
class alignas(128) Surroundings {
 public:
  explicit Surroundings(const Graph& graph)
      : graph_(graph), relations_(graph.nodes()), in_community_(graph.nodes(), 0) {}

  void move_to(Node centre) {
    for (const Node node : reached_) relations_[node] = {};
    reached_.clear();
    centre_ = centre;
    for (const Node via : graph_.neighbours(centre)) {
      relations_[via].is_neighbour = true;
      reached_.push_back(via);
    }
    for (const Node via : graph_.neighbours(centre)) {
      const float share = 1.0F / static_cast<float>(graph_.degree(via));
      const float root = std::sqrt(share);
      for (const Node node : graph_.neighbours(via)) {
        if (node == centre) continue;
        Relation& relation = relations_[node];
        if (relation.common == 0 && !relation.is_neighbour) reached_.push_back(node);
        relation.common += 1;
        relation.rooted += root;
        relation.allocated += share;
      }
    }
    votes_ = sharp_votes_ = closed_votes_ = 0;
    for (const Node node : reached_) {
      Relation& relation = relations_[node];
      const auto both = static_cast<float>(graph_.degree(centre) + graph_.degree(node));
      const float closed = relation.common + (relation.is_neighbour ? 2.0F : 0.0F);
      relation.jaccard = relation.common / (both - relation.common);
      relation.closed_jaccard = closed / (both + 2 - closed);
      votes_ += cube(relation.jaccard);
      sharp_votes_ += eighth_power(relation.jaccard);
      closed_votes_ += cube(relation.closed_jaccard);
    }
  }

  // How like the centre the neighbours of `other` are. A vote is the share of the centre's likes
  // that are linked to `other`.
  void describe_towards(Node other, Count row, Cells cells) const {
    double near = 0, alike = 0, vote = 0, sharp = 0, cover = 0, drift = 0, closed = 0;
    float most_alike = 0, most_common = 0;
    for (const Node node : graph_.neighbours(other)) {
      const Relation& relation = relations_[node];
      near += relation.common > 0 && !relation.is_neighbour ? 1 : 0;
      alike += relation.jaccard;
      most_alike = std::max(most_alike, relation.jaccard);
      most_common = std::max(most_common, relation.common);
      vote += cube(relation.jaccard);
      sharp += eighth_power(relation.jaccard);
      closed += cube(relation.closed_jaccard);
      cover += relation.common;
      drift += relation.allocated;
    }
    const double count = std::max(graph_.degree(other), 1);
    const double own = std::max(graph_.degree(centre_), 1);
    const auto share = [](double part, double whole) {
      return whole > 0 ? soft_log(part / whole, kSmall) : 0;
    };
    cells.set(row, 0, soft_log(near), soft_log(alike / count, kSmall), most_alike,
              share(vote, votes_), share(sharp, sharp_votes_), cover / (count * own),
              soft_log(drift / own, kSmall), share(closed, closed_votes_), near / count,
              most_common / own);
  }

  // The common neighbours of the centre and `other`, and the links among them.
  void describe_community(Node other, const std::vector<float>& clustering, Count row,
                          Cells cells) {
    community_.clear();
    for (const Node node : graph_.neighbours(other)) {
      if (relations_[node].is_neighbour) community_.push_back(node);
    }
    for (const Node node : community_) in_community_[node] = 1;
    double ra = 0, ch = 0, ch2 = 0, ch3 = 0, links = 0, closest = 0, tightest = 0;
    for (const Node node : community_) {
      const double degree = graph_.degree(node);
      const double inside = links_inside(node);
      ra += 1 / degree;
      ch += inside / degree;
      ch2 += (1 + inside) / (degree - inside - 1);
      ch3 += 1 / (degree - inside - 1);
      links += inside;
      closest = std::max(closest, (inside + 2) / degree);
      tightest = std::max<double>(tightest, clustering[node]);
    }
    for (const Node node : community_) in_community_[node] = 0;
    const auto common = static_cast<double>(community_.size());
    const double least = std::min(graph_.degree(centre_), graph_.degree(other));
    const double either = graph_.degree(centre_) + graph_.degree(other) - common;
    cells.set(row, 0, common > 0, soft_log(common), soft_log(ra, 10 * kSmall),
              common / std::max(either, 1.0), common / std::max(least, 1.0),
              soft_log(least - common), soft_log(ch, 10 * kSmall), soft_log(ch2, 10 * kSmall),
              soft_log(ch3, 10 * kSmall), links / std::max(common * (common - 1), 1.0), closest,
              tightest);
  }

  void describe_paths(Node other, Count row, Cells cells) const {
    double paths = 0;
    double l3 = 0;
    for (const Node node : graph_.neighbours(other)) {
      paths += relations_[node].common;
      l3 += relations_[node].rooted / std::sqrt(static_cast<float>(graph_.degree(node)));
    }
    cells.set(row, 0, soft_log(paths), soft_log(l3, 10 * kSmall), paths > 0);
  }

 private:
  Node links_inside(Node member) const {
    Node inside = 0;
    // A look-up costs about as much as walking sixteen neighbours.
    if (graph_.degree(member) < 16 * (length(community_) - 1)) {
      for (const Node node : graph_.neighbours(member)) inside += in_community_[node];
    } else {
      for (const Node node : community_)
        inside += node != member && graph_.are_neighbours(member, node) ? 1 : 0;
    }
    return inside;
  }

  const Graph& graph_;
  Node centre_ = 0;
  std::vector<Relation> relations_;
  std::vector<Node> reached_;
  double votes_ = 0;
  double sharp_votes_ = 0;
  double closed_votes_ = 0;
  std::vector<Node> community_;
  std::vector<std::uint8_t> in_community_;
};

class NeighbourhoodFeatures : public FeatureGroup {
 public:
  NeighbourhoodFeatures(const Graph& graph, std::vector<float> clustering)
      : graph_(graph), clustering_(std::move(clustering)) {}

  Names names() const override { return joined(kShared, for_both_ends(kTowards)); }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    std::vector<Surroundings> around(runtime.threads(), Surroundings(graph_));
    for_each_end(
        pairs, graph_.nodes(), runtime,
        [&around](Node node, int worker) { around[worker].move_to(node); },
        [&](Count i, bool is_to, Node other, int worker) {
          const Count column = length(kShared) + (is_to ? length(kTowards) : 0);
          around[worker].describe_towards(other, i, cells.from_column(column));
          if (!is_to) return;
          around[worker].describe_community(other, clustering_, i, cells);
          around[worker].describe_paths(other, i, cells.from_column(kCommunityWidth));
        });
  }

 private:
  const Graph& graph_;
  std::vector<float> clustering_;
};

}  // namespace

FeatureGroupPtr neighbourhood_features(const Graph& graph, std::vector<float> clustering) {
  return std::make_unique<NeighbourhoodFeatures>(graph, std::move(clustering));
}

}  // namespace linklimit::stack
