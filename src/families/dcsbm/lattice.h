#ifndef LINKLIMIT_FAMILIES_DCSBM_LATTICE_H
#define LINKLIMIT_FAMILIES_DCSBM_LATTICE_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "families/dcsbm/parameters.h"
#include "families/weight_grid.h"

// The sampler spreads the nodes over an even lattice of log weights, as WeightGrid does. The odds
// of two points depend on the sum of their numbers alone, so a sum over pairs is a convolution.
namespace linklimit::dcsbm {

// Sums over pairs are then off by less than a relative 1e-4.
inline constexpr double kLatticeStep = 0.4;

inline Stencil stencil_of(double log_weight) { return Stencil(log_weight / kLatticeStep); }

// A number for each lattice point of a range.
struct OnLattice {
  Count first = 0;
  std::vector<double> values;

  // Zeros on all points that the stencils of log weights from `lowest` to `highest` reach.
  static OnLattice covering(double lowest, double highest) {
    const Count first = stencil_of(lowest).first;
    return {first, std::vector<double>(stencil_of(highest).first + Stencil::kPoints - first, 0)};
  }
  // Zeros on all sums of a point of `a` and a point of `b`.
  static OnLattice covering_sums(const OnLattice& a, const OnLattice& b) {
    return {a.first + b.first, std::vector<double>(a.size() + b.size() - 1, 0)};
  }

  Count size() const { return length(values); }
  // The stencil lies within the range, for both of these.
  void spread(const Stencil& stencil, double amount) {
    double* target = &values[stencil.first - first];
    for (int i = 0; i < Stencil::kPoints; ++i) target[i] += amount * stencil.share[i];
  }
  double at(const Stencil& stencil) const { return stencil.weigh(&values[stencil.first - first]); }

  // Calls visit(position, odds) for each point, whose number stands for a sum of two log weights.
  template <typename Visit>
  void for_each_odds(double log_omega, const Visit& visit) const {
    const double growth = std::exp(kLatticeStep);
    double odds = std::exp(static_cast<double>(first) * kLatticeStep + log_omega);
    for (Count position = 0; position < size(); ++position, odds *= growth) visit(position, odds);
  }
  // Fills the range with the cost of an unlinked pair.
  void set_unlinked_costs(const Observation& seen, double log_omega) {
    for_each_odds(log_omega, [&](Count at, double odds) { values[at] = seen.unlinked_cost(odds); });
  }
};

// The nodes of one group, which is not empty, as masses on the lattice.
inline OnLattice masses_of(Span<Node> members, const std::vector<double>& log_weight) {
  const auto [lowest, highest] =
      std::minmax_element(members.begin(), members.end(),
                          [&](Node a, Node b) { return log_weight[a] < log_weight[b]; });
  OnLattice masses = OnLattice::covering(log_weight[*lowest], log_weight[*highest]);
  for (const Node node : members) masses.spread(stencil_of(log_weight[node]), 1);
  return masses;
}

inline std::vector<OnLattice> masses_of(const Lists& members,
                                        const std::vector<double>& log_weight) {
  std::vector<OnLattice> masses(members.size());
  for (Node r = 0; r < members.size(); ++r) masses[r] = masses_of(members[r], log_weight);
  return masses;
}

}  // namespace linklimit::dcsbm

#endif
