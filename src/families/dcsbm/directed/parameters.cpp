#include "families/dcsbm/directed/parameters.h"

#include <utility>

#include "families/directed/role_weights.h"

namespace linklimit::directed_blocks {
namespace {

// Steps for the common level of `count` senders and of as many residues. One of them is zero.
std::array<double, 2> level_steps(const std::array<WeightPrior, 2>& priors, int which, Count count,
                                  Random& random) {
  std::array<double, 2> steps{};
  steps[which] =
      2 * std::sqrt(priors[which].variance() / static_cast<double>(count)) * random.normal();
  return steps;
}

}  // namespace

void Parameters::shift_omegas(double shift) {
  for (std::vector<double>& row : log_omega) {
    for (double& value : row) value += shift;
  }
  for (dcsbm::OmegaPrior& prior : omega_priors) prior.mean += shift;
}

void Parameters::add_group(Random& random) {
  for (std::vector<double>& row : log_omega) row.push_back(omega_priors[0].draw(random));
  std::vector<double> row(groups());
  for (double& value : row) value = omega_priors[0].draw(random);
  row.push_back(omega_priors[1].draw(random));
  log_omega.push_back(std::move(row));
}

void Parameters::drop_empty_groups() { dcsbm::drop_empty(group, log_omega); }

double Parameters::prior_cost() const {
  double sum = weight_priors[0].joint_cost(sending) + weight_priors[1].joint_cost(residue) +
               slope_cost(slope) + omega_priors[0].own_cost() + omega_priors[1].own_cost();
  for (Node r = 0; r < groups(); ++r) {
    for (Node s = 0; s < groups(); ++s) sum += omega_cost(r, s, log_omega[r][s]);
  }
  return sum;
}

void Parameters::trade_levels(Node r, Span<Node> members, Random& random) {
  for (const int which : {0, 1}) {
    const std::array<double, 2> steps = level_steps(weight_priors, which, members.size(), random);
    const double out = steps[0];
    const double in = slope * steps[0] + steps[1];
    const auto for_each_block = [&](const auto& visit) {
      for (Node s = 0; s < groups(); ++s) {
        visit(r, s, s == r ? out + in : out);
        if (s != r) visit(s, r, in);
      }
    };
    double gain = 0;
    for (const Node node : members) {
      gain += weight_cost(sending[node], residue[node]) -
              weight_cost(sending[node] + steps[0], residue[node] + steps[1]);
    }
    for_each_block([&](Node a, Node b, double by) {
      gain += omega_cost(a, b, log_omega[a][b]) - omega_cost(a, b, log_omega[a][b] - by);
    });
    if (!random.accept(gain)) continue;
    for (const Node node : members) {
      sending[node] += steps[0];
      residue[node] += steps[1];
    }
    for_each_block([&](Node a, Node b, double by) { log_omega[a][b] -= by; });
  }
}

void Parameters::trade_common_levels(Random& random) {
  for (const int which : {0, 1}) {
    const std::array<double, 2> steps = level_steps(weight_priors, which, nodes(), random);
    Parameters proposal = *this;
    for (double& value : proposal.sending) value += steps[0];
    for (double& value : proposal.residue) value += steps[1];
    proposal.shift_omegas(-(1 + slope) * steps[0] - steps[1]);
    if (random.accept(prior_cost() - proposal.prior_cost())) *this = std::move(proposal);
  }
}

void Parameters::update_priors(Random& random) {
  const Lists members = Lists::by_label(group, groups());
  for (Node r = 0; r < groups(); ++r) trade_levels(r, members[r], random);
  trade_common_levels(random);
  trade_slope(slope, sending, residue, weight_priors[1], random);
  weight_priors[0].update(sending, random);
  weight_priors[1].update(residue, random);
  std::array<std::vector<double>, 2> by_kind;
  for (Node r = 0; r < groups(); ++r) {
    for (Node s = 0; s < groups(); ++s)
      by_kind[dcsbm::Parameters::kind(r, s)].push_back(log_omega[r][s]);
  }
  for (const int kind : {0, 1}) omega_priors[kind].update(by_kind[kind], random);
}

}  // namespace linklimit::directed_blocks
