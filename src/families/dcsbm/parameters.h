#ifndef LINKLIMIT_FAMILIES_DCSBM_PARAMETERS_H
#define LINKLIMIT_FAMILIES_DCSBM_PARAMETERS_H

#include <array>
#include <cmath>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "families/weight_prior.h"

namespace linklimit::dcsbm {

// With the bound on the log weights, this keeps all odds far from overflow.
inline constexpr double kLargestLogOmega = 60;
// Gives odds of exactly zero, and finite products.
inline constexpr double kNoPairs = -1000;

// The normal law of log omega in one kind of block: inside a group, or between two.
//
// Its mean is normal about `centre` with deviation 2.5, and the logarithm of its deviation is
// uniform, from 0.005 to 8. Blocks that are alike thus share their evidence.
struct OmegaPrior {
  double centre = 0;
  double mean = 0;
  double deviation = 0;

  // As wide as the law of the mean, for a chain's first state.
  static OmegaPrior vague(double centre);
  // Minus the log density of one log omega, with its constant.
  double cost(double log_omega) const;
  // Minus the log density of the mean and the log deviation.
  double own_cost() const;
  double draw(Random& random) const;
  // Gibbs steps on the mean and the deviation.
  void update(const std::vector<double>& log_omegas, Random& random);
};

// Renumbers the groups that have a node, in their order, and returns their former numbers.
std::vector<Node> drop_empty(std::vector<Node>& group, std::vector<std::vector<double>>& log_omega);

// One state of the posterior chain. A pair has the log odds u_i + u_j + log_omega[g_i][g_j].
//
// In a two-mode graph each group lies on one side, and each side has its own prior on weights. Two
// groups of one side have no pairs: their log omega stays at kNoPairs, and has no prior.
struct Parameters {
  bool two_mode = false;
  // Groups are numbered from 0 without gaps.
  std::vector<Node> group;
  // Of each group.
  std::vector<int> side;
  std::vector<double> log_weight;
  // Symmetric.
  std::vector<std::vector<double>> log_omega;
  std::array<WeightPrior, 2> weight_priors;
  // For blocks between groups, then for those inside one.
  std::array<OmegaPrior, 2> omega_priors;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(two_mode, group, side, log_weight, log_omega, weight_priors, omega_priors);
  }

  Node nodes() const { return static_cast<Node>(group.size()); }
  Node groups() const { return static_cast<Node>(log_omega.size()); }
  Lists members() const { return Lists::by_label(group, groups()); }
  int side_count() const { return two_mode ? 2 : 1; }
  // How many of a pair's two nodes lie on any one side.
  int ends_on_side() const { return two_mode ? 1 : 2; }
  bool have_pairs(Node r, Node s) const { return !two_mode || side[r] != side[s]; }
  int side_of(Node node) const { return side[group[node]]; }
  Node groups_on(int own) const {
    return static_cast<Node>(std::count(side.begin(), side.end(), own));
  }
  std::vector<double> log_weights_on(int own) const;
  const WeightPrior& weight_prior(Node r) const { return weight_priors[side[r]]; }
  static int kind(Node r, Node s) { return r == s ? 1 : 0; }
  const OmegaPrior& omega_prior(Node r, Node s) const { return omega_priors[kind(r, s)]; }
  void set_log_omega(Node r, Node s, double value) {
    log_omega[r][s] = log_omega[s][r] = have_pairs(r, s) ? value : kNoPairs;
  }

  // Adds to every log omega, and to the means of their priors.
  void shift_omegas(double shift);
  // Appends an empty group whose log omegas are 0, and returns its number.
  Node add_group(int own_side);
  // The other groups keep their order.
  void drop_empty_groups();
  // Minus the log prior density of everything but the groups, up to a constant.
  double prior_cost() const;
  // Redraws the priors' own parameters.
  void update_priors(Random& random);
};

// What was seen: a graph whose pairs are linked with probability (1 - q0) x / (1 + x) at odds x.
struct Observation {
  const Graph& graph;
  double q0;

  // Minus the log probability that a pair is seen unlinked.
  double unlinked_cost(double odds) const { return std::log((1 + odds) / (1 + q0 * odds)); }
};

// The sum of log(1 + x) over many x, for the price of few logarithms.
class LogSum {
 public:
  void add_log1p(double x) {
    product_ *= 1 + x;
    if (product_ < 1e200) return;
    sum_ += std::log(product_);
    product_ = 1;
  }
  double total() const { return product_ == 1 ? sum_ : sum_ + std::log(product_); }

 private:
  double product_ = 1;
  double sum_ = 0;
};

}  // namespace linklimit::dcsbm

#endif
