#include "families/s1/node_moves.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace linklimit::s1 {
namespace {

constexpr int kJumps = 3;
// Nodes with more links than this seldom have a second mode, and try one jump.
constexpr Node kFewLinks = 12;

class NodeMover {
 public:
  NodeMover(Likelihood& likelihood, const ReachPriors& priors, const Target& target, Random& random)
      : likelihood_(likelihood), priors_(priors), target_(target), random_(random) {}

  void move(Node node) {
    const Node degree = likelihood_.graph().degree(node);
    place_ = likelihood_.map().places[node];
    side_ = likelihood_.graph().space().side(node);
    likelihood_.lift(node);
    const LinkCosts links = likelihood_.link_costs(place_);
    linked_ = links.linked;
    unlinked_ = likelihood_.unlinked_cost(place_, links);
    if (degree == 0) {
      try_place({static_cast<Angle>(random_.bits()), place_.reach}, 0);
    } else {
      jump(node, degree <= kFewLinks ? kJumps : 1);
    }
    step_angle(degree);
    if (!target_.fixed_reach) step_reach(degree);
    likelihood_.put_down(place_);
  }

 private:
  // A neighbour, and the distance in turns at which a link to it has even odds (at most 1/2).
  struct Anchor {
    Angle angle;
    float range;
  };

  bool accept(double log_ratio) {
    return log_ratio >= 0 || (log_ratio > -30 && std::log(random_.uniform()) < log_ratio);
  }

  double symmetric() { return 2 * random_.uniform() - 1; }

  void try_place(Place place, double log_prior_ratio) {
    const LinkCosts links = likelihood_.link_costs(place);
    const double unlinked = likelihood_.unlinked_cost(place, links);
    if (accept(target_.power * (linked_ + unlinked_ - links.linked - unlinked) + log_prior_ratio)) {
      place_ = place;
      linked_ = links.linked;
      unlinked_ = unlinked;
    }
  }

  // The scale is random, as a node's leeway depends on how near its neighbours lie.
  void step_angle(Node degree) {
    const double partner = priors_[likelihood_.graph().space().partner_side(side_)].mode;
    const double scale = std::exp2(place_.reach + partner + 1.5 + 2.5 * symmetric()) /
                         std::sqrt(target_.power * (1 + degree / 8.0));
    const Angle step = angle_from_turns(std::min(scale, 0.5) * symmetric());
    try_place({place_.angle + step, place_.reach}, 0);
  }

  // A degree k tells log(kappa) to within 1 / sqrt(beta k).
  void step_reach(Node degree) {
    const double information = target_.power * likelihood_.map().beta * (degree + 1) + 2;
    const auto reach =
        static_cast<float>(place_.reach + 4.5 * symmetric() / std::sqrt(information));
    const double log_prior_ratio = priors_[side_].cost(place_.reach) - priors_[side_].cost(reach);
    if (reach >= target_.least_reach && std::isfinite(log_prior_ratio)) {
      try_place({place_.angle, reach}, log_prior_ratio);
    }
  }

  // A jump lands d turns from a random neighbour with density proportional to 1 / (range + d)^2.
  Angle draw_jump() {
    const Anchor anchor =
        anchors_[static_cast<Count>(random_.uniform() * static_cast<double>(anchors_.size()))];
    const double u = symmetric();
    return anchor.angle + angle_from_turns(anchor.range * u / (2 * anchor.range + 1 - std::abs(u)));
  }

  double jump_density(Angle angle) const {
    double density = 0;
    for (const Anchor& anchor : anchors_) {
      const double gap = anchor.range + separation(angle, anchor.angle) / kTurn;
      density += anchor.range * (anchor.range + 0.5) / (gap * gap);
    }
    return density;
  }

  // Delayed acceptance: the links alone turn most jumps down, before the costly sum is taken.
  void jump(Node node, int attempts) {
    anchors_.clear();
    for (const Node neighbour : likelihood_.graph().neighbours(node)) {
      const Place other = likelihood_.map().places[neighbour];
      anchors_.push_back({other.angle, std::exp2(std::min(place_.reach + other.reach, -1.0F))});
    }
    double density = jump_density(place_.angle);
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const Place place{draw_jump(), place_.reach};
      const LinkCosts links = likelihood_.link_costs(place);
      const double new_density = jump_density(place.angle);
      const double gain = target_.power * (linked_ - links.linked);
      if (!(random_.uniform() * new_density < std::exp(gain) * density)) continue;
      const double unlinked = likelihood_.unlinked_cost(place, links);
      if (!accept(target_.power * (unlinked_ - unlinked))) continue;
      place_ = place;
      linked_ = links.linked;
      unlinked_ = unlinked;
      density = new_density;
    }
  }

  Likelihood& likelihood_;
  const ReachPriors& priors_;
  const Target& target_;
  Random& random_;
  std::vector<Anchor> anchors_;
  int side_ = 0;
  Place place_{};
  double linked_ = 0;
  double unlinked_ = 0;
};

}  // namespace

void sweep_nodes(Likelihood& likelihood, const ReachPriors& priors, const Target& target,
                 Random& random, const Runtime& runtime) {
  NodeMover mover(likelihood, priors, target, random);
  for (Node node = 0; node < likelihood.graph().nodes(); ++node) {
    if (node % 256 == 0) runtime.check();
    mover.move(node);
  }
}

}  // namespace linklimit::s1
