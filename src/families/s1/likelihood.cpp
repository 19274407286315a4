#include "families/s1/likelihood.h"

#include <utility>

namespace linklimit::s1 {
namespace {

// Measured: the tree takes as long as the exact sum over this many nodes.
constexpr double kTreeBase = 900;
constexpr double kTreePerLink = 35;
double tree_break_even(double degree) { return kTreeBase + kTreePerLink * degree; }

}  // namespace

Likelihood::Likelihood(const Graph& graph, Map map, double q0, Summation summation, Kernel kernel)
    : graph_(&graph),
      map_(std::move(map)),
      q0_(q0),
      summation_(summation),
      kernel_(kernel),
      packing_{graph.space().is_ordered() ? 2 : 1},
      slot_(graph.nodes()),
      visits_(first_ids(graph.nodes())) {
  const PairSpace& space = graph.space();
  for (int side = 0; side < space.side_count(); ++side)
    sides_[side].places.resize(packing_.packs_for(space.nodes_on(side)));
  for (Node node = 0; node < graph.nodes(); ++node) {
    slot_[node] = side_of(node).count++;
    packing_.set(side_of(node).places, slot_[node], map_.places[node]);
  }
  for (int side = 0; side < space.side_count(); ++side) {
    // Of the nodes that sum over this side.
    const double mean_degree = 2.0 * static_cast<double>(graph.link_count()) / space.side_count() /
                               space.nodes_on(space.partner_side(side));
    if (summation == Summation::kBulk ||
        (summation == Summation::kFastest && sides_[side].count > tree_break_even(mean_degree))) {
      sides_[side].tree.emplace(map_, space, side);
    }
  }
}

Likelihood Likelihood::with_map(Map map) const {
  Likelihood other(*graph_, std::move(map), q0_, summation_, kernel_);
  other.visits_ = visits_;
  return other;
}

void Likelihood::sort_visits() {
  if (!sides_[0].tree && !sides_[1].tree) return;
  std::stable_sort(visits_.begin(), visits_.end(),
                   [this](Node a, Node b) { return map_.places[a].angle < map_.places[b].angle; });
}

Probe Likelihood::probe(Place place) const {
  return {place, static_cast<float>(map_.beta), static_cast<float>(q0_),
          graph_->space().is_ordered() ? &map_.reciprocity : nullptr, states_.data()};
}

void Likelihood::gather_neighbours(Node node, Node below) {
  neighbours_.clear();
  states_.clear();
  Count count = 0;
  for (const Node neighbour : graph_->neighbours(node)) {
    if (neighbour >= below) break;
    if (count % kLanes == 0) neighbours_.resize(packing_.packs_for(count + 1));
    if (graph_->space().is_ordered()) add_state(node, neighbour, count);
    packing_.set(neighbours_, count++, map_.places[neighbour]);
  }
}

void Likelihood::add_state(Node node, Node neighbour, Count index) {
  if (index % kLanes == 0) states_.emplace_back();
  const bool sends = !graph_->is_unlinked(node, neighbour);
  const bool mutual = sends && !graph_->is_unlinked(neighbour, node);
  SeenStates& states = states_.back();
  states.mutual[index % kLanes] = mutual ? 1 : static_cast<float>(q0_);
  if (!mutual) (sends ? states.forward : states.backward)[index % kLanes] = 1;
}

void Likelihood::lift(Node node) {
  lifted_ = node;
  gather_neighbours(node, graph_->nodes());
  Side& own = side_of(node);
  packing_.set(own.places, slot_[node], kVacant);
  if (own.tree) own.tree->remove(node);
}

void Likelihood::put_down(Place place) {
  map_.places[lifted_] = place;
  Side& own = side_of(lifted_);
  packing_.set(own.places, slot_[lifted_], place);
  if (own.tree) own.tree->insert(lifted_, place);
}

LinkCosts Likelihood::link_costs(Place place) const {
  return kernel_.link_costs(Span<Pack>(neighbours_), probe(place));
}

void Likelihood::look_from(Place place, Angle leeway) {
  const PairSpace& space = graph_->space();
  Side& others = sides_[space.partner_side(space.side(lifted_))];
  const bool in_bulk = others.tree && (summation_ == Summation::kBulk ||
                                       others.count > tree_break_even(graph_->degree(lifted_)));
  partners_ = in_bulk ? others.tree->gather(place, leeway) : Span<Pack>(others.places);
}

double Likelihood::unlinked_cost(Place place, const LinkCosts& links) const {
  return kernel_.unlinked_cost(partners_, probe(place)) - links.unlinked;
}

std::array<double, 2> Likelihood::unlinked_costs(Place place, float other_reach,
                                                 const std::array<LinkCosts, 2>& links) const {
  const auto all = kernel_.unlinked_costs(partners_, probe(place), other_reach - place.reach);
  return {all[0] - links[0].unlinked, all[1] - links[1].unlinked};
}

double Likelihood::node_cost(Place place) {
  const LinkCosts links = link_costs(place);
  look_from(place);
  return links.linked + unlinked_cost(place, links);
}

// Its pair with itself is among its partners, and is taken out again.
double Likelihood::resting_cost(Node node) {
  const Place place = map_.places[node];
  lifted_ = node;
  gather_neighbours(node, graph_->nodes());
  const double cost = node_cost(place);
  if (graph_->space().is_two_mode()) return cost;
  std::array<Pack, 2> own;
  for (int role = 0; role < packing_.roles; ++role) own[role].set(0, place.role(role));
  return cost - kernel_.unlinked_cost({own.data(), own.data() + packing_.roles}, probe(place));
}

double Likelihood::cost(const Runtime& runtime) {
  double total = 0;
  const PairSpace& space = graph_->space();
  const bool by_whole_rows = space.is_two_mode() || sides_[0].tree;
  // The rows of one side hold each pair once. The smaller side has the fewer.
  const int summed = space.nodes_on(0) <= space.nodes_on(1) ? 0 : 1;
  std::vector<Pack> earlier(by_whole_rows ? 0 : sides_[0].places.size());
  for (Node visit = 0; visit < graph_->nodes(); ++visit) {
    if (visit % 1024 == 0) runtime.check();
    const Node node = by_whole_rows ? visits_[visit] : visit;
    if (space.side(node) != summed) continue;
    if (by_whole_rows) {
      total += resting_cost(node) / (space.is_two_mode() ? 1 : 2);
    } else {
      const Place place = map_.places[node];
      gather_neighbours(node, node);
      const LinkCosts links = link_costs(place);
      total += links.linked - links.unlinked +
               kernel_.unlinked_cost({earlier.data(), earlier.data() + packing_.packs_for(node)},
                                     probe(place));
      packing_.set(earlier, node, place);
    }
  }
  return total;
}

}  // namespace linklimit::s1
