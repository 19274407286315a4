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
      slot_(graph.nodes()) {
  const PairSpace& space = graph.space();
  for (int side = 0; side < space.side_count(); ++side)
    sides_[side].places.resize(packs_for(space.nodes_on(side)));
  for (Node node = 0; node < graph.nodes(); ++node) {
    slot_[node] = side_of(node).count++;
    set_place(side_of(node).places, slot_[node], map_.places[node]);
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
  return {*graph_, std::move(map), q0_, summation_, kernel_};
}

Probe Likelihood::probe(Place place) const {
  return {place, static_cast<float>(map_.beta), static_cast<float>(q0_)};
}

void Likelihood::gather_neighbours(Node node, Node below) {
  neighbours_.clear();
  Count count = 0;
  for (const Node neighbour : graph_->neighbours(node)) {
    if (neighbour >= below) break;
    if (count % kLanes == 0) neighbours_.emplace_back();
    set_place(neighbours_, count++, map_.places[neighbour]);
  }
}

void Likelihood::lift(Node node) {
  lifted_ = node;
  gather_neighbours(node, graph_->nodes());
  Side& own = side_of(node);
  set_place(own.places, slot_[node], kVacant);
  if (own.tree) own.tree->remove(node);
}

void Likelihood::put_down(Place place) {
  map_.places[lifted_] = place;
  Side& own = side_of(lifted_);
  set_place(own.places, slot_[lifted_], place);
  if (own.tree) own.tree->insert(lifted_, place);
}

LinkCosts Likelihood::link_costs(Place place) const {
  return kernel_.link_costs(neighbours_.data(), length(neighbours_), probe(place));
}

double Likelihood::unlinked_cost(Place place, const LinkCosts& links) {
  const PairSpace& space = graph_->space();
  Side& partners = sides_[space.partner_side(space.side(lifted_))];
  Span<Pack> others(partners.places.data(), partners.places.data() + partners.places.size());
  if (partners.tree && (summation_ == Summation::kBulk ||
                        partners.count > tree_break_even(graph_->degree(lifted_)))) {
    others = partners.tree->gather(place);
  }
  return kernel_.unlinked_cost(others.begin(), others.size(), probe(place)) - links.unlinked;
}

double Likelihood::node_cost(Place place) {
  const LinkCosts links = link_costs(place);
  return links.linked + unlinked_cost(place, links);
}

double Likelihood::cost(const Runtime& runtime) {
  double total = 0;
  const PairSpace& space = graph_->space();
  const bool by_whole_rows = space.is_two_mode() || sides_[0].tree;
  // The rows of one side hold each pair once. The smaller side has the fewer.
  const int summed = space.nodes_on(0) <= space.nodes_on(1) ? 0 : 1;
  std::vector<Pack> earlier(by_whole_rows ? 0 : sides_[0].places.size());
  for (Node node = 0; node < graph_->nodes(); ++node) {
    if (node % 1024 == 0) runtime.check();
    if (space.side(node) != summed) continue;
    const Place place = map_.places[node];
    if (by_whole_rows) {
      lift(node);
      total += node_cost(place) / (space.is_two_mode() ? 1 : 2);
      put_down(place);
    } else {
      gather_neighbours(node, node);
      const LinkCosts links = link_costs(place);
      total += links.linked - links.unlinked +
               kernel_.unlinked_cost(earlier.data(), packs_for(node), probe(place));
      set_place(earlier, node, place);
    }
  }
  return total;
}

}  // namespace linklimit::s1
