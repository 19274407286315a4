#ifndef LINKLIMIT_FAMILIES_DCSBM_DIRECTED_PARAMETERS_H
#define LINKLIMIT_FAMILIES_DCSBM_DIRECTED_PARAMETERS_H

#include <array>
#include <vector>

#include "families/dcsbm/parameters.h"
#include "families/directed/dyad.h"

namespace linklimit::directed_blocks {

// One state of the chain of a directed dc-SBM. A link alone has the log odds
// sending[i] + receiving(j) + log_omega[g_i][g_j]. Groups and omegas have the priors of the
// undirected model.
struct Parameters {
  // Numbered from 0 without gaps.
  std::vector<Node> group;
  // See families/directed/role_weights.h.
  std::vector<double> sending;
  std::vector<double> residue;
  double slope = 0;
  // For those two.
  std::array<WeightPrior, 2> weight_priors;
  std::vector<std::vector<double>> log_omega;
  // For blocks between groups, then for those inside one.
  std::array<dcsbm::OmegaPrior, 2> omega_priors;
  Reciprocity reciprocity;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(group, sending, residue, slope, weight_priors, log_omega, omega_priors, reciprocity);
  }

  Node nodes() const { return static_cast<Node>(group.size()); }
  Node groups() const { return static_cast<Node>(log_omega.size()); }
  double receiving(Node node) const { return slope * sending[node] + residue[node]; }
  double odds(Node from, Node to) const {
    return std::exp(sending[from] + receiving(to) + log_omega[group[from]][group[to]]);
  }
  double weight_cost(double of_sending, double of_residue) const {
    return weight_priors[0].cost(of_sending) + weight_priors[1].cost(of_residue);
  }
  double omega_cost(Node r, Node s, double value) const {
    return omega_priors[dcsbm::Parameters::kind(r, s)].cost(value);
  }

  // Adds to every log omega, and to the means of their priors.
  void shift_omegas(double shift);
  // Appends an empty group, with its omegas from their priors.
  void add_group(Random& random);
  void drop_empty_groups();

  // Minus the log prior density of the weights, the omegas and their priors, up to a constant.
  double prior_cost() const;
  // Redraws the parameters of the priors, and trades weight against omega. No odds change.
  void update_priors(Random& random);

 private:
  void trade_levels(Node r, Span<Node> members, Random& random);
  void trade_common_levels(Random& random);
};

}  // namespace linklimit::directed_blocks

#endif
