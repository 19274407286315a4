#include "families/overlap/greedy_cover.h"

#include <unordered_set>

namespace linklimit::overlap {
namespace {

// A group stops growing after this many members in a row that did not raise its score.
constexpr Count kPatience = 4;
// A group below this density is often two that overlap, which the chain is slow to part. So it is
// taken only if it has many times the links of its dense core.
constexpr double kDense = 0.85;
constexpr double kLinksForEachInCore = 5;
// No group starts denser, since a density of 1 would need an infinite rate.
constexpr double kGreatestDensity = 0.95;

// The share of the links that the background is taken to make, until the groups are known.
constexpr double kBackgroundShare = 0.5;

// Grows groups from single links, and keeps those that explain more than they cost.
class GreedyCover {
 public:
  explicit GreedyCover(State& state)
      : state_(state), graph_(state.graph), ties_(graph_.nodes()), inside_(graph_.nodes(), 0) {}

  // Links in many triangles come first, in an order that differs between chains.
  std::vector<Group> run() {
    std::vector<double> priority;
    for (const Pair& link : state_.links) {
      state_.runtime.check();
      priority.push_back(common_neighbours(link) * (1 + state_.random.uniform()));
    }
    for (const Node row : falling_order(priority)) {
      if (priority[row] == 0) break;
      state_.runtime.check();
      const Pair link = state_.links[row];
      if (!is_covered(link.from, link.to)) grow(link);
    }
    return groups_;
  }

 private:
  // A growing group, as it once was.
  struct Stage {
    Group group;
    double score = -kInfinity;
    double links = 0;
  };

  // Estimated from the first that are found, since counting all is cubic in a clique.
  double common_neighbours(Pair link) const {
    constexpr double kEnough = 16;
    if (graph_.degree(link.from) > graph_.degree(link.to)) std::swap(link.from, link.to);
    double tried = 0;
    double found = 0;
    for (const Node node : graph_.neighbours(link.from)) {
      ++tried;
      if (graph_.are_neighbours(node, link.to) && ++found == kEnough) break;
    }
    return found * graph_.degree(link.from) / tried;
  }

  bool is_covered(Node a, Node b) const { return covered_.count(unordered_code(a, b)) > 0; }
  double ends() const { return 2 * static_cast<double>(graph_.link_count()); }

  void add(Node node) {
    for (const Node other : graph_.neighbours(node)) {
      ties_.add(other, 1);
      if (inside_[other] == 0) continue;
      ++links_;
      if (is_covered(node, other)) continue;
      ++new_links_;
      const double by_degrees = graph_.degree(node) / ends() * graph_.degree(other);
      surprise_ -= std::log(link_chance(kBackgroundShare * by_degrees));
    }
    inside_[node] = 1;
    members_.push_back(node);
    degrees_ += graph_.degree(node);
    naming_ += std::log(static_cast<double>(graph_.nodes()) / static_cast<double>(members_.size()));
  }

  // The node with the most links to the group beyond chance, or -1 if none has two.
  Node best_candidate() const {
    Node best = -1;
    double most = -kInfinity;
    for (const Node node : ties_.touched()) {
      if (inside_[node] != 0 || ties_[node] < 2) continue;
      const double excess = ties_[node] - graph_.degree(node) * degrees_ / ends();
      if (excess <= most) continue;
      best = node;
      most = excess;
    }
    return best;
  }

  double pairs() const { return static_cast<double>(pairs_among(length(members_))); }
  double density() const { return std::min(links_ / pairs(), kGreatestDensity); }

  // Roughly the log posterior ratio with and without the group.
  double score() const {
    const auto size = static_cast<double>(members_.size());
    const double background = kBackgroundShare * square(degrees_ / size) / ends();
    return surprise_ + new_links_ * std::log(density()) +
           (pairs() - links_) * (std::log1p(-density()) + link_chance(background)) - naming_;
  }

  void grow(Pair link) {
    links_ = new_links_ = surprise_ = degrees_ = naming_ = 0;
    add(link.from);
    add(link.to);
    Stage best;
    Stage core;
    while (length(members_) < best.group.size() + kPatience) {
      const Node next = best_candidate();
      if (next < 0) break;
      add(next);
      const double rate = -std::log1p(-density());
      if (score() <= best.score || !RatePrior::allows(std::log(rate))) continue;
      best = {{members_, rate}, score(), links_};
      if (density() >= kDense) core = best;
    }
    for (const Node node : members_) inside_[node] = 0;
    members_.clear();
    ties_.clear();
    const Stage& taken = best.links >= kLinksForEachInCore * core.links ? best : core;
    if (taken.score > 0) keep(taken.group);
  }

  void keep(const Group& group) {
    for (const Node a : group.members) {
      for (const Node b : group.members) {
        if (a < b && graph_.are_neighbours(a, b)) covered_.insert(unordered_code(a, b));
      }
    }
    groups_.push_back(group);
  }

  State& state_;
  const Graph& graph_;
  std::vector<Group> groups_;
  std::unordered_set<std::uint64_t> covered_;

  // Of the group that is growing. `ties_` counts each node's links to it.
  std::vector<Node> members_;
  Accumulator ties_;
  std::vector<char> inside_;
  double links_ = 0;
  double new_links_ = 0;
  double degrees_ = 0;
  // Minus the log chance of its new links by the degrees alone, and of its members by the prior.
  double surprise_ = 0;
  double naming_ = 0;
};

}  // namespace

std::vector<Group> greedy_cover(State& state) { return GreedyCover(state).run(); }

}  // namespace linklimit::overlap
