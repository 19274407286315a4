// Gibbs steps on the groups. The prior k! (n - 2)^-k prod n_r! is that of a mixture with a random
// number of slots, some of them empty, in which a node joins a slot in proportion to a gamma
// variable. Those are drawn first, and stay as they are for the sweep.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/accumulator.h"
#include "families/dcsbm/lattice.h"
#include "families/dcsbm/moves.h"

namespace linklimit::dcsbm {
namespace {

// A group this much less probable than the node's own, in logarithms, is not looked at closely.
constexpr double kHopeless = 20;

// Stencil::weigh() for arrays, in one pass over them.
template <typename Term>
auto weighted_sum(const Stencil& stencil, const Term& term) {
  const auto& share = stencil.share;
  return share[0] * term(0) + share[1] * term(1) + share[2] * term(2) + share[3] * term(3) +
         share[4] * term(4) + share[5] * term(5);
}

void add_empty_groups(Parameters& parameters, int side, const MoveContext& context) {
  Random& random = context.random;
  const Node nodes = nodes_in_prior(context.seen.graph.space(), side);
  for (Count left = draw_empty_groups(nodes, parameters.groups_on(side), random); left > 0;
       --left) {
    const Node r = parameters.add_group(side);
    for (Node s = 0; s <= r; ++s) {
      parameters.set_log_omega(r, s, parameters.omega_prior(r, s).draw(random));
    }
  }
}

// A node that changes its group should keep its expected degree. So it keeps its "activity": its
// log weight plus the level of its group, the log degree of a member of weight 1. Omega is
// rescaled to match.
class Reassigner {
 public:
  Reassigner(Parameters& parameters, const MoveContext& context)
      : parameters_(parameters),
        context_(context),
        groups_(parameters.groups()),
        neighbours_(groups_),
        log_chances_(groups_) {
    draw_shares_and_levels();
    for (Node node = 0; node < parameters.nodes(); ++node) {
      activity_.push_back(parameters.log_weight[node] + level_[parameters.group[node]]);
      weight_.push_back(std::exp(activity_.back()));
    }
    build_field();
  }

  // Returns the entropy of the draw.
  double reassign(Node node) {
    const Stencil stencil = stencil_of(activity_[node]);
    const Node from = parameters_.group[node];
    weigh_groups(node, stencil);
    const Choice choice = context_.random.choose(log_chances_);
    const auto to = static_cast<Node>(choice.index);
    if (to != from) {
      parameters_.group[node] = to;
      parameters_.log_weight[node] = activity_[node] - level_[to];
      const Count point = stencil.first - first_point_;
      field_ += weighted_sum(
          stencil, [&](int i) { return costs_from(to, point + i) - costs_from(from, point + i); });
    }
    return choice.entropy;
  }

 private:
  void draw_shares_and_levels() {
    const Lists members = parameters_.members();
    std::vector<double> share(groups_);
    for (Node r = 0; r < groups_; ++r) {
      share[r] = context_.random.gamma(static_cast<double>(members[r].size() + 1));
      log_share_.push_back(std::log(share[r]));
    }
    for (Node r = 0; r < groups_; ++r) {
      double degree = 0;
      for (Node s = 0; s < groups_; ++s) {
        degree += share[s] / (1 + std::exp(-parameters_.log_omega[r][s]));
      }
      level_.push_back(std::log(degree));
    }
    log_omega_.resize(groups_, groups_);
    for (Node r = 0; r < groups_; ++r) {
      for (Node s = 0; s < groups_; ++s) {
        log_omega_(r, s) = parameters_.log_omega[r][s] - level_[r] - level_[s];
      }
    }
    omega_ = log_omega_.exp();
  }

  void build_field() {
    const auto [lowest, highest] = std::minmax_element(activity_.begin(), activity_.end());
    const OnLattice range = OnLattice::covering(*lowest, *highest);
    first_point_ = range.first;
    points_ = range.size();

    OnLattice costs = OnLattice::covering_sums(range, range);
    costs_.resize(groups_ * costs.size(), groups_);
    for (Node r = 0; r < groups_; ++r) {
      context_.runtime.check();
      for (Node s = 0; s <= r; ++s) {
        costs.set_unlinked_costs(context_.seen, log_omega_(r, s));
        for (Count sum = 0; sum < costs.size(); ++sum) {
          costs_(sum * groups_ + r, s) = costs_(sum * groups_ + s, r) = costs.values[sum];
        }
      }
    }

    std::vector<OnLattice> masses(groups_, range);
    for (Node node = 0; node < parameters_.nodes(); ++node) {
      masses[parameters_.group[node]].spread(stencil_of(activity_[node]), 1);
    }
    field_.setZero(groups_ * points_);
    for (Node s = 0; s < groups_; ++s) {
      context_.runtime.check();
      for (Count point = 0; point < points_; ++point) {
        const double mass = masses[s].values[point];
        if (mass != 0) field_ += mass * costs_from(s, point);
      }
    }
  }

  // What a unit mass of group s at one point adds to the field.
  Eigen::Map<const Eigen::ArrayXd> costs_from(Node s, Count point) const {
    return {&costs_(point * groups_, s), groups_ * points_};
  }

  // Fills `log_chances_`.
  void weigh_groups(Node node, const Stencil& stencil) {
    const Count point = stencil.first - first_point_;
    gains_ = -weighted_sum(stencil,
                           [&](int i) { return field_.segment((point + i) * groups_, groups_); });
    neighbours_.clear();
    for (const Node other : context_.seen.graph.neighbours(node)) {
      neighbours_.add(parameters_.group[other], 1);
    }
    for (const Node s : neighbours_.touched()) gains_ += neighbours_[s] * log_omega_.col(s);

    const Node from = parameters_.group[node];
    const auto with_itself = [&](Node r) {
      return weight_[node] * weight_[node] * omega_(r, from);
    };
    const auto exactly = [&](Node r) {
      return gains_[r] + log_share_[r] + context_.seen.unlinked_cost(with_itself(r)) -
             thinning(node, r) - parameters_.weight_prior(r).cost(activity_[node] - level_[r]);
    };
    const double own = exactly(from);
    for (Node r = 0; r < groups_; ++r) {
      // The field holds the node's pair with itself, whose cost is below its odds.
      const bool hopeless = parameters_.side[r] != parameters_.side[from] ||
                            gains_[r] + log_share_[r] + with_itself(r) < own - kHopeless;
      log_chances_[r] = r == from ? own : hopeless ? -kInfinity : exactly(r);
    }
  }

  // What the node's links cost because a share q0 of all links is missing, were it in group r.
  double thinning(Node node, Node r) const {
    if (context_.seen.q0 == 0) return 0;
    const double scale = context_.seen.q0 * weight_[node];
    LogSum sum;
    for (const Node other : context_.seen.graph.neighbours(node)) {
      sum.add_log1p(scale * weight_[other] * omega_(parameters_.group[other], r));
    }
    return sum.total();
  }

  Parameters& parameters_;
  const MoveContext& context_;
  Node groups_;
  std::vector<double> log_share_;
  std::vector<double> level_;
  // For each node, its activity and the exponential of that.
  std::vector<double> activity_;
  std::vector<double> weight_;
  // For activities in place of log weights.
  Eigen::ArrayXXd log_omega_;
  Eigen::ArrayXXd omega_;

  Count first_point_ = 0;
  Count points_ = 0;
  // The cost of an unlinked pair: a row for each sum of two points and group, and a column a group.
  Eigen::ArrayXXd costs_;
  // What a node at each point and in each group would pay if it were linked to no node.
  Eigen::ArrayXd field_;

  // Working space for one node.
  Accumulator neighbours_;
  std::vector<double> log_chances_;
  Eigen::ArrayXd gains_;
};

}  // namespace

Count draw_empty_groups(Node nodes, Node groups, Random& random) {
  const double stop = 1 - 1.0 / (nodes - 1);
  double count = 0;
  for (Node r = 0; r <= groups; ++r) count += random.failures(stop);
  return static_cast<Count>(count);
}

double reassign_nodes(Parameters& parameters, const MoveContext& context) {
  for (int side = 0; side < parameters.side_count(); ++side)
    add_empty_groups(parameters, side, context);
  if (parameters.groups() == parameters.side_count()) return 0;
  Reassigner reassigner(parameters, context);
  double entropy = 0;
  for (Node node = 0; node < parameters.nodes(); ++node) {
    if (node % 256 == 0) context.runtime.check();
    entropy += reassigner.reassign(node);
  }
  parameters.drop_empty_groups();
  return entropy;
}

}  // namespace linklimit::dcsbm
