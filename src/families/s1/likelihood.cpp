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
      everyone_(packs_for(graph.nodes())) {
  for (Node node = 0; node < graph.nodes(); ++node) set_place(everyone_, node, map_.places[node]);
  const double mean_degree = 2.0 * static_cast<double>(graph.link_count()) / graph.nodes();
  if (summation == Summation::kBulk ||
      (summation == Summation::kFastest && graph.nodes() > tree_break_even(mean_degree))) {
    tree_.emplace(map_);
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
  set_place(everyone_, node, kVacant);
  if (tree_) tree_->remove(node);
}

void Likelihood::put_down(Place place) {
  map_.places[lifted_] = place;
  set_place(everyone_, lifted_, place);
  if (tree_) tree_->insert(lifted_, place);
}

LinkCosts Likelihood::link_costs(Place place) const {
  return kernel_.link_costs(neighbours_.data(), length(neighbours_), probe(place));
}

double Likelihood::unlinked_cost(Place place, const LinkCosts& links) {
  Span<Pack> others(everyone_.data(), everyone_.data() + everyone_.size());
  if (tree_ && (summation_ == Summation::kBulk ||
                graph_->nodes() > tree_break_even(graph_->degree(lifted_)))) {
    others = tree_->gather(place);
  }
  return kernel_.unlinked_cost(others.begin(), others.size(), probe(place)) - links.unlinked;
}

double Likelihood::node_cost(Place place) {
  const LinkCosts links = link_costs(place);
  return links.linked + unlinked_cost(place, links);
}

double Likelihood::cost(const Runtime& runtime) {
  double total = 0;
  std::vector<Pack> earlier(tree_ ? 0 : everyone_.size());
  for (Node node = 0; node < graph_->nodes(); ++node) {
    if (node % 1024 == 0) runtime.check();
    const Place place = map_.places[node];
    if (tree_) {
      lift(node);
      total += node_cost(place) / 2;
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
