#include "families/dcsbm/directed/moves.h"
#include "families/dcsbm/moves.h"

namespace linklimit::directed_blocks {
namespace {

// A uniform step mixes best when it reaches about this many posterior deviations.
constexpr double kStrideInDeviations = 4;
// Residues that vary this much can take up half of a shift.
constexpr double kFreeResidue = 0.1;

Weights weights_at(const Parameters& parameters, double sending, double residue) {
  return weights_of(std::exp(sending), std::exp(parameters.slope * sending + residue));
}

// What a node adds to its two log weights to make up for being in a group.
struct Level {
  double sending;
  double residue;
};

// A node that changes its group should keep its expected degrees, as far as its priors allow.
std::vector<Level> group_levels(const Parameters& parameters, const std::vector<double>& share) {
  const double variance = parameters.weight_priors[1].variance();
  std::vector<Level> levels;
  for (Node r = 0; r < parameters.groups(); ++r) {
    double out = 0;
    double in = 0;
    for (Node s = 0; s < parameters.groups(); ++s) {
      out += share[s] / (1 + std::exp(-parameters.log_omega[r][s]));
      in += share[s] / (1 + std::exp(-parameters.log_omega[s][r]));
    }
    const double residue = parameters.slope * std::log(out) - std::log(in);
    levels.push_back({-std::log(out), residue * variance / (variance + kFreeResidue)});
  }
  return levels;
}

}  // namespace

void move_weights(Parameters& parameters, const MoveContext& context) {
  Likelihood likelihood(context.seen, parameters);
  const double slope = parameters.slope;
  const double of_senders = 1 / parameters.weight_priors[0].variance();
  const double of_residues = 1 / parameters.weight_priors[1].variance();
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (node % 256 == 0) context.runtime.check();
    double out = 0;
    double in = 0;
    for (const Observation::Partner& partner : context.seen.partners[node]) {
      out += partner.out ? 1 : 0;
      in += partner.in ? 1 : 0;
    }
    const Node r = parameters.group[node];
    double& sending = parameters.sending[node];
    double& residue = parameters.residue[node];
    const auto cost = [&](double first, double second) {
      return parameters.weight_cost(first, second) +
             likelihood.node_cost(node, r, weights_at(parameters, first, second));
    };
    likelihood.lift(node);
    double present = cost(sending, residue);
    const auto attempt = [&](double of_sending, double of_residue, double information) {
      const double step =
          kStrideInDeviations * (2 * context.random.uniform() - 1) / std::sqrt(information + 1);
      const double proposed = cost(sending + of_sending * step, residue + of_residue * step);
      if (!context.random.accept(present - proposed)) return;
      sending += of_sending * step;
      residue += of_residue * step;
      present = proposed;
    };
    // Both weights, the receiver's alone, and the sender's alone.
    attempt(1, 0, out + square(slope) * in + of_senders);
    attempt(0, 1, in + of_residues);
    attempt(1, -slope, out + of_senders + square(slope) * of_residues);
    likelihood.put_down(node, r, weights_at(parameters, sending, residue));
  }
}

// As in the undirected model, a node joins a slot in proportion to a gamma variable.
void reassign_nodes(Parameters& parameters, const MoveContext& context) {
  Random& random = context.random;
  for (Count left = dcsbm::draw_empty_groups(parameters.nodes(), parameters.groups(), random);
       left > 0; --left) {
    parameters.add_group(random);
  }
  if (parameters.groups() == 1) return;
  std::vector<double> share(parameters.groups(), 1);
  for (const Node r : parameters.group) ++share[r];
  for (double& value : share) value = random.gamma(value);
  const std::vector<Level> levels = group_levels(parameters, share);

  Likelihood likelihood(context.seen, parameters);
  std::vector<double> log_chances(parameters.groups());
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (node % 16 == 0) context.runtime.check();
    Node& group = parameters.group[node];
    const double sending = parameters.sending[node] - levels[group].sending;
    const double residue = parameters.residue[node] - levels[group].residue;
    const auto weights_in = [&](Node r) {
      return weights_at(parameters, sending + levels[r].sending, residue + levels[r].residue);
    };
    likelihood.lift(node);
    for (Node r = 0; r < parameters.groups(); ++r) {
      const double cost =
          parameters.weight_cost(sending + levels[r].sending, residue + levels[r].residue) +
          likelihood.node_cost(node, r, weights_in(r));
      log_chances[r] = std::isfinite(cost) ? std::log(share[r]) - cost : -kInfinity;
    }
    if (std::isfinite(log_chances[group]))
      group = static_cast<Node>(random.choose(log_chances).index);
    parameters.sending[node] = sending + levels[group].sending;
    parameters.residue[node] = residue + levels[group].residue;
    likelihood.put_down(node, group, weights_in(group));
  }
  parameters.drop_empty_groups();
}

}  // namespace linklimit::directed_blocks
