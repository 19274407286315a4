#include <array>
#include <utility>

#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

// The other births are on two links of one node.
constexpr double kShareOfBlindBirths = 0.1;

template <typename T>
const T& pick(const std::vector<T>& values, Random& random) {
  return values[random.below(length(values))];
}

// They need not be different.
std::vector<Node> draw_three(State& state) {
  Random& random = state.random;
  if (random.uniform() < kShareOfBlindBirths) {
    std::vector<Node> nodes(kSmallestGroup);
    for (Node& node : nodes) node = static_cast<Node>(random.below(state.graph.nodes()));
    return nodes;
  }
  auto [centre, end] = pick(state.links, random);
  if (random.uniform() < 0.5) std::swap(centre, end);
  return {centre, end, state.graph.neighbours(centre)[random.below(state.graph.degree(centre))]};
}

// The chance that draw_three() gives these, in any order.
double log_chance_of_three(const State& state, const std::vector<Node>& nodes) {
  const Graph& graph = state.graph;
  double chance = kShareOfBlindBirths * 6 / std::pow(graph.nodes(), 3);
  std::array<bool, 3> opposite{};
  for (int i = 0; i < 3; ++i)
    opposite[i] = graph.are_neighbours(nodes[(i + 1) % 3], nodes[(i + 2) % 3]);
  for (int i = 0; i < 3; ++i) {
    if (!opposite[(i + 1) % 3] || !opposite[(i + 2) % 3]) continue;
    chance += (1 - kShareOfBlindBirths) /
              static_cast<double>(graph.link_count() * graph.degree(nodes[i]));
  }
  return std::log(chance);
}

// For a group that is not in the cover, and whose rate is from the prior.
double log_ratio_of_birth(State& state, const Group& group) {
  return state.log_gain_of(group) - log_chance_of_three(state, group.members) -
         std::log(static_cast<double>(state.cover.groups().size() + 1));
}

enum Side : std::uint8_t { kFirst, kSecond, kBoth };

// The sides of a split. One anchor goes to the first part alone and another to the second. The
// other members follow in a random order, and each most probably joins the sides that it is linked
// to.
class Allocation {
 public:
  Allocation(const Graph& graph, Pair anchors)
      : graph_(graph), alone_{{{anchors.from}, {anchors.to}}} {}

  std::array<double, 3> chances(Node node) const {
    // The log odds of belonging to a side, for each link to it and for each link that is absent.
    constexpr double kOfLink = 2.5;
    constexpr double kOfNonLink = -1.3;
    constexpr double kSurest = 6;
    constexpr double kOddsOfBoth = 0.2;
    constexpr double kLeastChance = 0.01;
    std::array<double, 3> result{};
    for (const Side side : {kFirst, kSecond}) {
      double log_odds = 0;
      for (const Node other : alone_[side]) {
        log_odds += graph_.are_neighbours(node, other) ? kOfLink : kOfNonLink;
      }
      result[side] = std::exp(std::clamp(log_odds, -kSurest, kSurest));
    }
    result[kBoth] = kOddsOfBoth * result[kFirst] * result[kSecond];
    const double total = result[kFirst] + result[kSecond] + result[kBoth];
    for (double& chance : result) chance = kLeastChance + (1 - 3 * kLeastChance) * chance / total;
    return result;
  }

  void place(Node node, Side side) {
    if (side != kBoth) alone_[side].push_back(node);
  }

 private:
  const Graph& graph_;
  std::array<std::vector<Node>, 2> alone_;
};

// A group, and two parts that cover it and share a node. The first part has the rate of the whole.
struct Division {
  Group whole;
  Group first;
  Group second;
  // Of the sides of the members, given the anchors.
  double log_chance = 0;

  void place(Node node, Side side) {
    if (side != kSecond) first.members.push_back(node);
    if (side != kFirst) second.members.push_back(node);
  }
};

// A merge picks a group, one of its members, another group of that member, and two anchors. The two
// parts must be in the cover.
double log_chance_of_merge(const Cover& cover, const Division& division) {
  const std::vector<Node>& second = division.second.members;
  double through_members = 0;
  for (const Node node : division.first.members) {
    if (std::find(second.begin(), second.end(), node) == second.end()) continue;
    through_members += 1 / static_cast<double>(cover.groups_of(node).size() - 1);
  }
  const Count anchors = (division.whole.size() - division.first.size()) *
                        (division.whole.size() - division.second.size());
  return std::log(through_members / static_cast<double>(division.first.size() * anchors) /
                  static_cast<double>(cover.groups().size()));
}

// Neither the whole nor its parts are in the cover, before or after.
double log_ratio_of_split(State& state, const Division& division) {
  const double anchors = 2 * static_cast<double>(pairs_among(division.whole.size()));
  double log_ratio = std::log(anchors * static_cast<double>(state.cover.groups().size() + 1)) -
                     division.log_chance - state.log_gain_of(division.whole);
  for (const Group* part : {&division.first, &division.second}) {
    log_ratio += state.log_gain_of(*part);
    state.cover.add(*part);
  }
  log_ratio += log_chance_of_merge(state.cover, division);
  state.cover.take_last();
  state.cover.take_last();
  return log_ratio;
}

void settle(State& state, Division& division, bool divided) {
  if (!divided) return state.cover.add(std::move(division.whole));
  state.cover.add(std::move(division.first));
  state.cover.add(std::move(division.second));
}

void try_split(State& state, Node id) {
  Random& random = state.random;
  const Group& whole = state.cover.groups()[id];
  const Count first = random.below(whole.size());
  const Count second = (first + 1 + random.below(whole.size() - 1)) % whole.size();
  const Pair anchors{whole.members[first], whole.members[second]};
  const double log_rate = state.rate_prior.draw_log_rate(random);
  Division division{{}, {{anchors.from}, whole.rate}, {{anchors.to}, std::exp(log_rate)}};
  Allocation allocation(state.graph, anchors);
  std::vector<Node> order = whole.members;
  random.shuffle(order);
  for (const Node node : order) {
    if (node == anchors.from || node == anchors.to) continue;
    const std::array<double, 3> chances = allocation.chances(node);
    const double draw = random.uniform();
    const Side side = draw < chances[kFirst] ? kFirst : draw < 1 - chances[kBoth] ? kSecond : kBoth;
    allocation.place(node, side);
    division.place(node, side);
    division.log_chance += std::log(chances[side]);
  }
  if (!RatePrior::allows(log_rate) ||
      division.first.size() + division.second.size() == whole.size() ||
      std::min(division.first.size(), division.second.size()) < kSmallestGroup) {
    return;
  }
  division.whole = state.cover.take(id);
  settle(state, division, random.accept(log_ratio_of_split(state, division)));
}

void try_merge(State& state, Node id) {
  Cover& cover = state.cover;
  Random& random = state.random;
  const std::vector<Node>& through = cover.groups_of(pick(cover.groups()[id].members, random));
  if (through.size() < 2) return;
  Node other = through[random.below(length(through) - 1)];
  if (other == id) other = through.back();

  std::array<std::vector<Node>, 3> sides;
  for (const Node node : cover.groups()[id].members) {
    sides[cover.holds(other, node) ? kBoth : kFirst].push_back(node);
  }
  for (const Node node : cover.groups()[other].members) {
    if (!cover.holds(id, node)) sides[kSecond].push_back(node);
  }
  if (sides[kFirst].empty() || sides[kSecond].empty()) return;
  const Pair anchors{pick(sides[kFirst], random), pick(sides[kSecond], random)};
  Division division{{{}, cover.groups()[id].rate}, cover.groups()[id], cover.groups()[other]};
  std::vector<std::pair<Node, Side>> order;
  for (const Side side : {kFirst, kSecond, kBoth}) {
    for (const Node node : sides[side]) order.emplace_back(node, side);
  }
  random.shuffle(order);
  Allocation allocation(state.graph, anchors);
  for (const auto& [node, side] : order) {
    division.whole.members.push_back(node);
    if (node == anchors.from || node == anchors.to) continue;
    division.log_chance += std::log(allocation.chances(node)[side]);
    allocation.place(node, side);
  }
  cover.take(std::max(id, other));
  cover.take(std::min(id, other));
  settle(state, division, !random.accept(-log_ratio_of_split(state, division)));
}

}  // namespace

void try_birth_or_death(State& state) {
  Random& random = state.random;
  if (random.uniform() < 0.5) {
    const double log_rate = state.rate_prior.draw_log_rate(random);
    Group group{draw_three(state), std::exp(log_rate)};
    const std::vector<Node>& nodes = group.members;
    if (nodes[0] == nodes[1] || nodes[0] == nodes[2] || nodes[1] == nodes[2]) return;
    if (RatePrior::allows(log_rate) && random.accept(log_ratio_of_birth(state, group)))
      state.cover.add(std::move(group));
  } else if (!state.cover.groups().empty()) {
    const auto id = static_cast<Node>(random.below(length(state.cover.groups())));
    if (state.cover.groups()[id].size() > kSmallestGroup) return;
    Group group = state.cover.take(id);
    if (!random.accept(-log_ratio_of_birth(state, group))) state.cover.add(std::move(group));
  }
}

void try_split_or_merge(State& state) {
  if (state.cover.groups().empty()) return;
  const auto id = static_cast<Node>(state.random.below(length(state.cover.groups())));
  if (state.random.uniform() < 0.5) {
    try_split(state, id);
  } else {
    try_merge(state, id);
  }
}

}  // namespace linklimit::overlap
