#include "families/s1/node_moves.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace linklimit::s1 {
namespace {

constexpr int kJumps = 3;
// Nodes with more links than this seldom have a second mode, and try one jump.
constexpr Node kFewLinks = 12;

class NodeMover {
 public:
  NodeMover(Likelihood& likelihood, const Priors& priors, const Target& target, Random& random)
      : likelihood_(likelihood), priors_(priors), target_(target), random_(random) {}

  void move(Node node) {
    const Node degree = likelihood_.graph().degree(node);
    place_ = likelihood_.map().places[node];
    side_ = likelihood_.graph().space().side(node);
    likelihood_.lift(node);
    step(degree);
    if (degree == 0) {
      const Place anywhere = place_.at(static_cast<Angle>(random_.bits()));
      likelihood_.look_from(anywhere);
      try_place(anywhere);
    } else {
      jump(node, degree <= kFewLinks ? kJumps : 1);
    }
    if (priors_.tilt && !target_.fixed_reach) {
      step_tilt(*priors_.tilt, degree);
      step_along_line(*priors_.tilt, degree);
    }
    likelihood_.put_down(place_);
  }

 private:
  bool accept(double log_ratio) {
    return log_ratio >= 0 || (log_ratio > -30 && std::log(random_.uniform()) < log_ratio);
  }

  double symmetric() { return 2 * random_.uniform() - 1; }

  void settle(Place place, const LinkCosts& links, double unlinked) {
    place_ = place;
    links_ = links;
    unlinked_ = unlinked;
  }

  void consider(Place place, const LinkCosts& links, double unlinked, double log_prior_ratio) {
    const double gain = links_.linked + unlinked_ - links.linked - unlinked;
    if (accept(target_.power * gain + log_prior_ratio)) settle(place, links, unlinked);
  }

  void try_place(Place place) {
    const LinkCosts links = likelihood_.link_costs(place);
    consider(place, links, likelihood_.unlinked_cost(place, links), 0);
  }

  // A degree k tells log(kappa) to within 1 / sqrt(beta k).
  double stride(Node degree) const {
    const double beta = likelihood_.map().beta;
    return std::min(4.5 / std::sqrt(target_.power * beta * (degree + 1) + 2),
                    kLongestOddsStep / beta);
  }

  Place with_proposed_reach(Node degree) {
    const Place other =
        place_.with_reach(static_cast<float>(place_.reach + stride(degree) * symmetric()));
    const bool allowed =
        other.reach >= target_.least_reach && std::isfinite(priors_.cost(side_, other));
    return allowed && !target_.fixed_reach ? other : place_;
  }

  void step_tilt(const TiltPrior& prior, Node degree) {
    const double of_prior = 3 * std::sqrt(prior.residues.variance());
    Place other = place_;
    other.tilt += static_cast<float>(symmetric() / std::hypot(1 / stride(degree), 1 / of_prior));
    try_weights(other);
  }

  // The reach, with the tilt that goes with it. A narrow prior of the residues would else hold
  // each of the two in place.
  void step_along_line(const TiltPrior& prior, Node degree) {
    const double step = stride(degree) * symmetric() / std::hypot(1, prior.slope);
    Place other = place_.with_reach(static_cast<float>(place_.reach + step));
    other.tilt += static_cast<float>(prior.slope * step);
    if (other.reach >= target_.least_reach) try_weights(other);
  }

  void try_weights(Place other) {
    const double log_prior_ratio = priors_.cost(side_, place_) - priors_.cost(side_, other);
    if (!std::isfinite(log_prior_ratio)) return;
    const LinkCosts links = likelihood_.link_costs(other);
    likelihood_.look_from(other);
    consider(other, links, likelihood_.unlinked_cost(other, links), log_prior_ratio);
  }

  // A step in reach and then one in angle, which share one look at the partners. The scale of the
  // second is random, as a node's leeway depends on how near its neighbours lie.
  void step(Node degree) {
    const Place other = with_proposed_reach(degree);
    const double partner = priors_.reach[likelihood_.graph().space().partner_side(side_)].mode;
    const double log2_scale = partner + 1.5 + 2.5 * symmetric();
    const double narrowing = 1 / std::sqrt(target_.power * (1 + degree / 8.0));
    const double share = symmetric();
    const auto turns_at = [&](float reach) {
      return std::min(std::exp2(reach + log2_scale) * narrowing, 0.5) * share;
    };

    const float larger = std::max(place_.reach, other.reach);
    const double longest = turns_at(larger);
    likelihood_.look_from(
        place_.with_reach(larger).at(place_.angle + angle_from_turns(longest / 2)),
        angle_from_turns(std::abs(longest) / 2));
    const std::array<LinkCosts, 2> links{likelihood_.link_costs(place_),
                                         likelihood_.link_costs(other)};
    const std::array<double, 2> unlinked = likelihood_.unlinked_costs(place_, other.reach, links);
    settle(place_, links[0], unlinked[0]);
    consider(other, links[1], unlinked[1],
             priors_.cost(side_, place_) - priors_.cost(side_, other));
    const double turns = place_.reach == larger ? longest : turns_at(place_.reach);
    try_place(place_.at(place_.angle + angle_from_turns(turns)));
  }

  // A jump lands d turns from a random neighbour with density proportional to 1 / (range + d)^2,
  // where a link to that has even odds at `range` turns (at most 1/2).
  Angle draw_jump(Span<Node> neighbours) {
    const auto chosen =
        static_cast<Count>(random_.uniform() * static_cast<double>(neighbours.size()));
    const Place anchor = likelihood_.map().places[neighbours[chosen]];
    const double range = std::exp2(std::min(place_.reach + anchor.reach, -1.0F));
    const double u = symmetric();
    return anchor.angle + angle_from_turns(range * u / (2 * range + 1 - std::abs(u)));
  }

  // Delayed acceptance: the links alone turn most jumps down, before the costly sum is taken.
  void jump(Node node, int attempts) {
    std::array<Place, kJumps> places{};
    std::array<LinkCosts, kJumps> links{};
    // No jump depends on the last, so the processor can work on all at once.
    for (int i = 0; i < attempts; ++i)
      places[i] = place_.at(draw_jump(likelihood_.graph().neighbours(node)));
    for (int i = 0; i < attempts; ++i) links[i] = likelihood_.link_costs(places[i]);
    for (int i = 0; i < attempts; ++i) {
      const double gain = target_.power * (links_.linked - links[i].linked);
      if (!(random_.uniform() * links[i].nearness < std::exp(gain) * links_.nearness)) continue;
      likelihood_.look_from(places[i]);
      const double unlinked = likelihood_.unlinked_cost(places[i], links[i]);
      if (accept(target_.power * (unlinked_ - unlinked))) settle(places[i], links[i], unlinked);
    }
  }

  Likelihood& likelihood_;
  const Priors& priors_;
  const Target& target_;
  Random& random_;
  int side_ = 0;
  // Where the lifted node is so far, and its costs there.
  Place place_{};
  LinkCosts links_{};
  double unlinked_ = 0;
};

}  // namespace

void sweep_nodes(Likelihood& likelihood, const Priors& priors, const Target& target, Random& random,
                 const Runtime& runtime) {
  NodeMover mover(likelihood, priors, target, random);
  for (Node visit = 0; visit < likelihood.graph().nodes(); ++visit) {
    if (visit % 256 == 0) runtime.check();
    mover.move(likelihood.visits()[visit]);
  }
}

}  // namespace linklimit::s1
