#include "families/dcsbm/directed/likelihood.h"

#include <numeric>

#include "core/log_product.h"

namespace linklimit::directed_blocks {
namespace {

// The first tier has as many nodes as the root of their number, and the second this many times
// that.
constexpr int kTiers = 3;
constexpr double kTierGrowth = 5;
// In a smaller graph the series saves too little to pay for the tiers.
constexpr Node kNodesForTiers = 200;

}  // namespace

Observation::Observation(const Graph& graph, double missing_share)
    : q0(missing_share), partners(graph.nodes()), tier(graph.nodes(), 0) {
  for (const LinkedDyad& dyad : linked_dyads(graph)) {
    partners[dyad.from].push_back({dyad.to, true, dyad.mutual});
    partners[dyad.to].push_back({dyad.from, dyad.mutual, true});
  }
  if (graph.nodes() < kNodesForTiers) return;
  const std::vector<Node> rank = inverse_order(falling_order(graph.degrees()));
  const double hubs = std::sqrt(graph.nodes());
  for (Node node = 0; node < graph.nodes(); ++node)
    tier[node] = rank[node] < hubs ? 0 : rank[node] < (1 + kTierGrowth) * hubs ? 1 : 2;
}

Likelihood::Likelihood(const Observation& seen, const Parameters& parameters)
    : seen_(seen),
      reciprocity_(parameters.reciprocity),
      groups_(parameters.groups()),
      group_(parameters.nodes()),
      weights_(parameters.nodes()),
      crowds_(Count{kTiers} * groups_),
      slot_(parameters.nodes()) {
  for (const std::vector<double>& row : parameters.log_omega) {
    for (const double value : row) omega_.push_back(std::exp(value));
  }
  for (Node node = 0; node < parameters.nodes(); ++node) {
    put_down(node, parameters.group[node],
             weights_of(std::exp(parameters.sending[node]), std::exp(parameters.receiving(node))));
  }
}

Crowd& Likelihood::crowd_of(Node node) { return crowds_[kTiers * group_[node] + seen_.tier[node]]; }

void Likelihood::lift(Node node) { slot_[crowd_of(node).remove(slot_[node])] = slot_[node]; }

void Likelihood::put_down(Node node, Node r, const Weights& weights) {
  group_[node] = r;
  weights_[node] = weights;
  slot_[node] = crowd_of(node).add(node, weights);
}

Visitor Likelihood::visitor(Node r, Node s, const Weights& weights) const {
  const double out = weights[0] * omega(r, s);
  const double in = weights[1] * omega(s, r);
  const double mutual = reciprocity_.factor * out * in;
  const double linked = 1 + reciprocity_.echo;
  const double hidden = seen_.q0 * (1 + seen_.q0 * reciprocity_.echo);
  return {{linked * in, linked * out, mutual},
          {hidden * in, hidden * out, square(seen_.q0) * mutual}};
}

double Likelihood::unlinked_cost(Node s, const Visitor& visitor) const {
  double sum = 0;
  for (int tier = 0; tier < (length(group_) < kNodesForTiers ? 1 : kTiers); ++tier)
    sum += crowds_[kTiers * s + tier].unlinked_cost(visitor);
  return sum;
}

double Likelihood::link_odds(Node r, const Weights& weights,
                             const Observation::Partner& partner) const {
  const Node s = group_[partner.node];
  const Weights& other = weights_[partner.node];
  const Dyad dyad =
      reciprocity_.dyad(weights[0] * other[1] * omega(r, s), other[0] * weights[1] * omega(s, r));
  return dyad.seen_odds(partner.out, partner.in, seen_.q0) / dyad.seen_odds(false, false, seen_.q0);
}

double Likelihood::node_cost(Node node, Node r, const Weights& weights) const {
  LogProduct links;
  for (const Observation::Partner& partner : seen_.partners[node])
    links.multiply(link_odds(r, weights, partner));
  double sum = -links.log();
  for (Node s = 0; s < groups_; ++s) sum += unlinked_cost(s, visitor(r, s, weights));
  return sum;
}

std::vector<double> Likelihood::block_costs(const Runtime& runtime) const {
  std::vector<double> costs(omega_.size(), 0);
  std::vector<LogProduct> links(omega_.size());
  for (Node node = 0; node < length(group_); ++node) {
    if (node % 256 == 0) runtime.check();
    const Node r = group_[node];
    const Weights& own = weights_[node];
    for (Node s = 0; s < r; ++s)
      costs[Count{r} * groups_ + s] += unlinked_cost(s, visitor(r, s, own));
    // The node's own group holds its dyads twice, and the node itself.
    const Visitor home = visitor(r, r, own);
    const double with_itself = std::log((1 + dot(home.linked, own)) / (1 + dot(home.hidden, own)));
    costs[Count{r} * groups_ + r] += (unlinked_cost(r, home) - with_itself) / 2;
    for (const Observation::Partner& partner : seen_.partners[node]) {
      const Node s = group_[partner.node];
      if (s < r || (s == r && partner.node < node))
        links[Count{r} * groups_ + s].multiply(link_odds(r, own, partner));
    }
  }
  for (Count block = 0; block < length(costs); ++block) costs[block] -= links[block].log();
  return costs;
}

double Likelihood::cost(const Runtime& runtime) const {
  const std::vector<double> costs = block_costs(runtime);
  return std::accumulate(costs.begin(), costs.end(), 0.0);
}

}  // namespace linklimit::directed_blocks
