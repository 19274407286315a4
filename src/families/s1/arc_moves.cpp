#include "families/s1/arc_moves.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numeric>
#include <vector>

namespace linklimit::s1 {
namespace {

// The bits of a layout say: reflect the first arc, reflect the second, swap the two.
constexpr int kLayouts = 8;
constexpr double kSmallest = 6;
// Attempts at each size, for every arc of that size that fits on the circle.
constexpr double kAttempts = 4;
// A cut moves to the weakest gap within this share of the arc.
constexpr double kLeeway = 0.3;
// A verified move may raise the cost this much, as the nodes at its cuts have yet to settle.
constexpr double kSlack = 2;

// Where each layout sends the angles of one arc: (angle xor mirror) + shift.
struct Motion {
  std::array<Angle, kLayouts> mirror{};
  std::array<Angle, kLayouts> shift{};

  Angle apply(int layout, Angle angle) const { return (angle ^ mirror[layout]) + shift[layout]; }
  void set(int layout, bool reflect, Angle from, Angle width, Angle to) {
    mirror[layout] = reflect ? ~Angle{0} : 0;
    shift[layout] = reflect ? to + width + from : to - from;
  }
};

class ArcMover {
 public:
  ArcMover(Likelihood& likelihood, bool verify, Random& random)
      : likelihood_(likelihood),
        graph_(likelihood.graph()),
        verify_(verify),
        random_(random),
        nodes_(graph_.nodes()),
        order_(first_ids(nodes_)),
        sizes_(nodes_) {
    std::stable_sort(order_.begin(), order_.end(),
                     [this](Node a, Node b) { return angle(a) < angle(b); });
    rank_ = inverse_order(order_);
    for (Node node = 0; node < nodes_; ++node) {
      sizes_[node] = std::exp2(likelihood.map().places[node].reach + 16);
    }
    measure_ties();
  }

  // Picks two neighbouring arcs that hold about `size` nodes together, and gives them the best of
  // their eight layouts.
  void attempt(double size) {
    const double share = random_.uniform();
    const double first = 1 + (size - 2) * share;
    const double second = size - first;
    const double middle = nodes_ * (1 + random_.uniform());
    cuts_ = {weak_cut(middle - first, first), weak_cut(middle, std::min(first, second)),
             weak_cut(middle + second, second)};
    if (cuts_[0] >= cuts_[1] || cuts_[1] >= cuts_[2] || cuts_[2] - cuts_[0] >= nodes_) return;
    set_motions();
    const int layout = best_layout();
    if (layout != 0) apply(layout);
  }

 private:
  Angle angle(Node node) const { return likelihood_.map().places[node].angle; }
  // Ranks run on for a few turns, where this is quicker than a division.
  Count wrapped(Count rank) const {
    while (rank >= nodes_) rank -= nodes_;
    return rank;
  }
  Node node_at(Count rank) const { return order_[wrapped(rank)]; }

  // For the gap before each rank, sums the links that cross it, each weighted by the inverse of its
  // length in ranks. A cut at a low sum breaks few short links.
  void measure_ties() {
    ties_.assign(nodes_ + 1, 0);
    for (Node node = 0; node < nodes_; ++node) {
      for (const Node neighbour : graph_.neighbours(node)) {
        const Node span = rank_[neighbour] - rank_[node];
        if (span < 0) continue;
        const bool wraps = 2 * span > nodes_;
        const double weight = wraps ? -1.0 / (nodes_ - span + 4) : 1.0 / (span + 4);
        if (wraps) ties_[0] -= weight;
        ties_[rank_[node] + 1] += weight;
        ties_[rank_[neighbour] + 1] -= weight;
      }
    }
    std::partial_sum(ties_.begin(), ties_.end(), ties_.begin());
  }

  Count weak_cut(double near, double arc) const {
    auto best = static_cast<Count>(near - kLeeway * arc);
    double least = ties_[wrapped(best)];
    for (Count cut = best + 1; cut <= static_cast<Count>(near + kLeeway * arc); ++cut) {
      const double ties = ties_[wrapped(cut)];
      best = ties < least ? cut : best;
      least = std::min(least, ties);
    }
    return best;
  }

  void set_motions() {
    std::array<Angle, 3> ends{};
    for (int cut = 0; cut < 3; ++cut) {
      const Angle before = angle(node_at(cuts_[cut] + nodes_ - 1));
      ends[cut] = before + (angle(node_at(cuts_[cut])) - before + 1) / 2;
    }
    const Angle first = ends[1] - ends[0];
    const Angle second = ends[2] - ends[1];
    for (int layout = 0; layout < kLayouts; ++layout) {
      const bool swap = (layout & 4) != 0;
      motions_[0].set(layout, (layout & 1) != 0, ends[0], first, ends[0] + (swap ? second : 0));
      motions_[1].set(layout, (layout & 2) != 0, ends[1], second, swap ? ends[0] : ends[1]);
    }
  }

  // 0 or 1 for the two arcs, 2 for the rest of the circle.
  int arc_of(Node node, Count start) const {
    const Count offset = rank_[node] - start + (rank_[node] < start ? nodes_ : 0);
    return static_cast<int>(offset >= cuts_[1] - cuts_[0]) +
           static_cast<int>(offset >= cuts_[2] - cuts_[0]);
  }

  // A link costs about beta / 2 * log(d^2 + range^2). The unlinked pairs are left out: where nodes
  // are evenly spread, their cost changes only near the cuts.
  int best_layout() const {
    // The bits of a float are a linear interpolation of its logarithm, which is close enough.
    std::array<std::int64_t, kLayouts> sums{};
    const Count start = cuts_[0] % nodes_;
    for (Count rank = cuts_[0]; rank < cuts_[2]; ++rank) {
      const Node node = node_at(rank);
      const int arc = static_cast<int>(rank >= cuts_[1]);
      std::array<Angle, kLayouts> moved{};
      for (int layout = 0; layout < kLayouts; ++layout) {
        moved[layout] = motions_[arc].apply(layout, angle(node));
      }
      for (const Node neighbour : graph_.neighbours(node)) {
        const int other_arc = arc_of(neighbour, start);
        if (other_arc <= arc) continue;
        const Motion& motion = motions_[other_arc];
        const Angle other = angle(neighbour);
        const float range = sizes_[node] * sizes_[neighbour];
        for (int layout = 0; layout < kLayouts; ++layout) {
          const auto offset = static_cast<float>(
              static_cast<std::int32_t>(moved[layout] - motion.apply(layout, other)));
          const float square = offset * offset + range * range;
          std::uint32_t bits = 0;
          std::memcpy(&bits, &square, sizeof bits);
          sums[layout] += bits;
        }
      }
    }
    return static_cast<int>(std::min_element(sums.begin(), sums.end()) - sums.begin());
  }

  // Returns the change in cost.
  double move_node(Node node, Angle to, bool measure) {
    Place place = likelihood_.map().places[node];
    likelihood_.lift(node);
    const double before = measure ? likelihood_.node_cost(place) : 0;
    place.angle = to;
    const double after = measure ? likelihood_.node_cost(place) : 0;
    likelihood_.put_down(place);
    return after - before;
  }

  void apply(int layout) {
    std::vector<Node> members;
    std::vector<Angle> old;
    double change = 0;
    for (Count rank = cuts_[0]; rank < cuts_[2]; ++rank) {
      const Node node = node_at(rank);
      members.push_back(node);
      old.push_back(angle(node));
      const Motion& motion = motions_[rank >= cuts_[1] ? 1 : 0];
      change += move_node(node, motion.apply(layout, old.back()), verify_);
    }
    if (change > kSlack) {
      for (Count i = 0; i < length(members); ++i) move_node(members[i], old[i], false);
      return;
    }
    const auto second = members.begin() + (cuts_[1] - cuts_[0]);
    if ((layout & 1) != 0) std::reverse(members.begin(), second);
    if ((layout & 2) != 0) std::reverse(second, members.end());
    if ((layout & 4) != 0) std::rotate(members.begin(), second, members.end());
    for (Count i = 0; i < length(members); ++i) {
      rank_[members[i]] = static_cast<Node>((cuts_[0] + i) % nodes_);
      order_[rank_[members[i]]] = members[i];
    }
  }

  Likelihood& likelihood_;
  const Graph& graph_;
  bool verify_;
  Random& random_;
  Node nodes_;
  std::vector<Node> order_;
  std::vector<Node> rank_;
  std::vector<float> sizes_;  // the product of two is a link's range in Angle units
  std::vector<double> ties_;
  std::array<Count, 3> cuts_{};  // ranks, which run on past the number of nodes
  std::array<Motion, 3> motions_{};
};

}  // namespace

void rearrange_arcs(Likelihood& likelihood, bool verify, Random& random, const Runtime& runtime) {
  const double nodes = likelihood.graph().nodes();
  ArcMover mover(likelihood, verify, random);
  for (double size = 0.75 * nodes; size >= kSmallest; size /= 2) {
    for (Count attempt = 0; attempt < kAttempts * nodes / size; ++attempt) {
      if (attempt % 64 == 0) runtime.check();
      mover.attempt(size * std::exp2(-random.uniform()));
    }
  }
}

}  // namespace linklimit::s1
