#include <algorithm>
#include <array>
#include <cmath>

#include "families/dcsbm/lattice.h"
#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

// A uniform step mixes best when it reaches about this many posterior deviations.
constexpr double kStrideInDeviations = 3.5;
constexpr double kLongestStride = 1.5;
// The share of its information that each link is taken to carry, for each of a node's steps. Links
// carry all of it in a sparse block and next to none in a full one.
constexpr std::array<double, 2> kLinkInformation{1, 0.25};

// Moves the weights of one group, while the other groups stand still.
class WeightMover {
 public:
  WeightMover(Parameters& parameters, std::vector<double>& weight, const MoveContext& context)
      : parameters_(parameters), weight_(weight), seen_(context.seen), context_(context) {}

  void move_group(Node r, Span<Node> members, const std::vector<OnLattice>& masses) {
    prior_ = parameters_.weight_prior(r);
    prior_information_ = 1.5 / square(prior_.spread[0] + prior_.spread[1]);
    omega_ = parameters_.log_omega[r];
    for (double& value : omega_) value = std::exp(value);
    build_field(r, members, masses);
    for (const Node node : members) {
      if (node % 1024 == 0) context_.runtime.check();
      move(node);
    }
  }

 private:
  double stride(Node node, double link_information) const {
    const double information = link_information * seen_.graph.degree(node) + prior_information_;
    return std::min(kStrideInDeviations / std::sqrt(information), kLongestStride);
  }

  void build_field(Node r, Span<Node> members, const std::vector<OnLattice>& masses) {
    double lowest = kInfinity;
    double highest = -kInfinity;
    for (const Node node : members) {
      double range = 1e-9;
      for (const double information : kLinkInformation) range += stride(node, information);
      lowest = std::min(lowest, parameters_.log_weight[node] - range);
      highest = std::max(highest, parameters_.log_weight[node] + range);
    }
    field_ = OnLattice::covering(lowest, highest);
    for (Node s = 0; s < parameters_.groups(); ++s) {
      if (!parameters_.have_pairs(r, s)) continue;
      OnLattice costs = OnLattice::covering_sums(field_, masses[s]);
      costs.set_unlinked_costs(seen_, parameters_.log_omega[r][s]);
      for (Count b = 0; b < masses[s].size(); ++b) {
        const double mass = masses[s].values[b];
        for (Count a = 0; a < field_.size(); ++a) field_.values[a] += mass * costs.values[a + b];
      }
    }
    own_costs_ = OnLattice::covering_sums(field_, field_);
    own_costs_.set_unlinked_costs(seen_, parameters_.log_omega[r][r]);
  }

  // Minus the log posterior, were the node at `log_weight`. The field still holds it where it was.
  double cost(Node node, double log_weight) const {
    const double weight = std::exp(log_weight);
    LogSum thinning;
    for (const double odds : thinned_odds_) thinning.add_log1p(weight * odds);
    const double with_itself = weight * weight_[node] * omega_[parameters_.group[node]];
    return field_.at(stencil_of(log_weight)) - seen_.unlinked_cost(with_itself) + thinning.total() -
           seen_.graph.degree(node) * log_weight + prior_.cost(log_weight);
  }

  void move(Node node) {
    thinned_odds_.clear();
    if (seen_.q0 > 0) {
      for (const Node other : seen_.graph.neighbours(node)) {
        thinned_odds_.push_back(seen_.q0 * weight_[other] * omega_[parameters_.group[other]]);
      }
    }
    double& log_weight = parameters_.log_weight[node];
    const double start = log_weight;
    double present = cost(node, start);
    for (const double information : kLinkInformation) {
      const double proposal =
          log_weight + stride(node, information) * (2 * context_.random.uniform() - 1);
      const double proposed = cost(node, proposal);
      if (!context_.random.accept(present - proposed)) continue;
      log_weight = proposal;
      present = proposed;
    }
    if (log_weight == start) return;
    weight_[node] = std::exp(log_weight);
    if (parameters_.two_mode) return;
    const Stencil from = stencil_of(start);
    const Stencil to = stencil_of(log_weight);
    const double* leaving = &own_costs_.values[from.first - field_.first];
    const double* arriving = &own_costs_.values[to.first - field_.first];
    for (Count a = 0; a < field_.size(); ++a) {
      field_.values[a] += to.weigh(arriving + a) - from.weigh(leaving + a);
    }
  }

  Parameters& parameters_;
  std::vector<double>& weight_;
  const Observation& seen_;
  const MoveContext& context_;
  WeightPrior prior_;
  double prior_information_ = 0;
  // The group's row of omega.
  std::vector<double> omega_;
  // What a member of each weight would pay if it were linked to no node.
  OnLattice field_;
  // The cost of an unlinked pair inside the group.
  OnLattice own_costs_;
  // q0 times the odds of each link of the moving node, for a weight of 1.
  std::vector<double> thinned_odds_;
};

}  // namespace

void move_weights(Parameters& parameters, const MoveContext& context) {
  const Lists members = parameters.members();
  std::vector<OnLattice> masses = masses_of(members, parameters.log_weight);
  std::vector<double> weight = parameters.log_weight;
  for (double& value : weight) value = std::exp(value);
  WeightMover mover(parameters, weight, context);
  for (Node r = 0; r < parameters.groups(); ++r) {
    context.runtime.check();
    mover.move_group(r, members[r], masses);
    masses[r] = masses_of(members[r], parameters.log_weight);
  }
}

}  // namespace linklimit::dcsbm
