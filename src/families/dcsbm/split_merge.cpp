// The splits and merges of Jain and Neal (2004). The collapsed model of BlockState proposes how the
// nodes divide, and each changed block proposes its omega; the full posterior decides.

#include <algorithm>
#include <cmath>
#include <utility>

#include "families/dcsbm/block_likelihood.h"
#include "families/dcsbm/moves.h"
#include "families/dcsbm/partition_moves.h"

namespace linklimit::dcsbm {
namespace {

constexpr int kLaunchScans = 2;
// The share of proposals that divide the nodes by chance alone. Only these can merge two large
// groups that do not differ.
constexpr double kBlindShare = 0.25;
constexpr double kGreatestPower = 10;

// The log posterior over the log proposal density, for the blocks of the `changed` groups. With
// `redraw`, their omegas are proposed first.
double log_importance(Parameters& parameters, const std::vector<Node>& changed, bool redraw,
                      const LogTables& logs, const MoveContext& context) {
  const BlockLikelihoods likelihoods(context.seen, parameters);
  double sum = partition_log_prior(parameters, logs);
  for (const Node r : changed) {
    const std::vector<BlockLikelihood> blocks = likelihoods.row(r, parameters.groups());
    for (Node s = 0; s < parameters.groups(); ++s) {
      if ((r != changed.front() && s == changed.front()) || !parameters.have_pairs(r, s)) continue;
      const OmegaPrior& prior = parameters.omega_prior(r, s);
      const OmegaProposal proposal = blocks[s].proposal(prior);
      if (redraw) parameters.set_log_omega(r, s, proposal.draw(context.random));
      const double log_omega = parameters.log_omega[r][s];
      sum += proposal.cost(log_omega) - prior.cost(log_omega) - blocks[s].cost(log_omega);
    }
  }
  return sum;
}

// The collapsed model takes counts of links to be Poisson. Among the `inside` nodes they vary less
// than that, by the share of their pairs that is unlinked, so its evidence counts for more.
double collapsed_power(const Graph& graph, const std::vector<bool>& inside) {
  Count nodes = 0;
  Count ends = 0;
  for (Node node = 0; node < graph.nodes(); ++node) {
    if (!inside[node]) continue;
    ++nodes;
    for (const Node other : graph.neighbours(node)) ends += inside[other] ? 1 : 0;
  }
  const double density = static_cast<double>(ends) / static_cast<double>(2 * pairs_among(nodes));
  return 1 / std::max(1 - density, 1 / kGreatestPower);
}

// Divides the groups of the two anchors anew between them, at random or (`forced`) as they are.
// Returns the log probability of that division.
double divide(std::vector<Node>& group, Pair anchors, bool forced, const LogTables& logs,
              const MoveContext& context) {
  const Node r = group[anchors.from];
  const Node s = group[anchors.to];
  std::vector<bool> inside(group.size());
  for (Node node = 0; node < length(group); ++node) {
    inside[node] = group[node] == r || group[node] == s;
  }
  const bool blind = context.random.uniform() < kBlindShare;
  const double power = blind ? 0 : collapsed_power(context.seen.graph, inside);
  BlockState state(context.seen.graph, logs, group);
  const double log_probability = PartitionMoves(state, context.random, context.runtime, power)
                                     .divide(anchors, blind ? 0 : kLaunchScans, forced);
  group = state.group();
  return log_probability;
}

// A split takes its second anchor from the first one's group, and a merge from the rest of its
// side. This is the log chance of the merge over that of the split, for the state with two groups.
double log_choice_ratio(const std::vector<Node>& group, Pair anchors, const PairSpace& space) {
  const Count first = std::count(group.begin(), group.end(), group[anchors.from]);
  const Count second = std::count(group.begin(), group.end(), group[anchors.to]);
  return std::log(static_cast<double>(first + second - 1) /
                  static_cast<double>(space.nodes_on(space.side(anchors.from)) - first));
}

}  // namespace

double partition_log_prior(const Parameters& parameters, const LogTables& logs) {
  std::vector<Count> sizes(parameters.groups(), 0);
  for (const Node r : parameters.group) ++sizes[r];
  double sum = 0;
  for (int side = 0; side < parameters.side_count(); ++side)
    sum += logs.count_prior(parameters.groups_on(side), side);
  for (const Count size : sizes) sum += logs.factorial[size];
  return sum;
}

void split_or_merge(Parameters& parameters, const LogTables& logs, const MoveContext& context) {
  Random& random = context.random;
  const bool split = random.uniform() < 0.5;
  const auto first = static_cast<Node>(random.below(parameters.nodes()));
  const Node r = parameters.group[first];
  std::vector<Node> partners;
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (node != first && parameters.side_of(node) == parameters.side[r] &&
        (parameters.group[node] == r) == split)
      partners.push_back(node);
  }
  if (partners.empty()) return;
  const Pair anchors{first, partners[random.below(length(partners))]};

  Parameters proposal = parameters;
  double needed = std::log(random.uniform());
  if (split) {
    const Node s = proposal.group[anchors.to] = proposal.add_group(parameters.side[r]);
    needed += divide(proposal.group, anchors, false, logs, context);
    needed -= log_choice_ratio(proposal.group, anchors, logs.space);
    needed -= log_importance(proposal, {r, s}, true, logs, context);
    needed += log_importance(parameters, {r}, false, logs, context);
  } else {
    const Node s = parameters.group[anchors.to];
    std::replace(proposal.group.begin(), proposal.group.end(), s, r);
    proposal.drop_empty_groups();
    needed += log_choice_ratio(parameters.group, anchors, logs.space);
    needed -= log_importance(proposal, {proposal.group[first]}, true, logs, context);
    needed += log_importance(parameters, {r, s}, false, logs, context);
    // The reverse division can only raise the bar, so most merges end without it.
    if (needed < 0) needed -= divide(parameters.group, anchors, true, logs, context);
  }
  if (needed < 0) parameters = std::move(proposal);
}

}  // namespace linklimit::dcsbm
