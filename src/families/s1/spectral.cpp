#include "families/s1/spectral.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace linklimit::s1 {
namespace {

// The order is only a start, so the modes need not converge.
constexpr double kFewestRounds = 6;
constexpr double kMostRounds = 100;
constexpr int kStepsInRound = 10;

// A column for each node. The rows are the steady state, the two modes, and one more, whose rate
// says what is to be damped.
constexpr int kModes = 4;
using Modes = Eigen::Matrix<double, kModes, Eigen::Dynamic>;

void make_orthonormal(Modes& modes) {
  for (int mode = 0; mode < kModes; ++mode) {
    for (int earlier = 0; earlier < mode; ++earlier)
      modes.row(mode) -= modes.row(mode).dot(modes.row(earlier)) * modes.row(earlier);
    modes.row(mode).normalize();
  }
}

// One step of diffusion, as a symmetric matrix with eigenvalues between -1 and 1.
class Diffusion {
 public:
  // Raising the degrees keeps the modes from settling on a small component or a dangling tree.
  Diffusion(const Graph& graph, double raise) : graph_(graph), scale_(graph.nodes()) {
    for (Node node = 0; node < graph.nodes(); ++node)
      scale_[node] = 1 / std::sqrt(graph.degree(node) + raise);
  }

  Modes of(const Modes& modes) const {
    const Modes scaled = modes * scale_.asDiagonal();
    Modes result(kModes, graph_.nodes());
    for (Node node = 0; node < graph_.nodes(); ++node) {
      Eigen::Matrix<double, kModes, 1> sum = Eigen::Matrix<double, kModes, 1>::Zero();
      for (const Node neighbour : graph_.neighbours(node)) sum += scaled.col(neighbour);
      result.col(node) = scale_[node] * sum;
    }
    return result;
  }

  // A Chebyshev polynomial, which damps all that fades faster than the last row. It needs about the
  // square root of the steps that plain diffusion would.
  void filter(Modes& modes) const {
    Modes present = of(modes);
    const double cut = std::max(present.row(kModes - 1).dot(modes.row(kModes - 1)), 0.0);
    const double centre = (cut - 1) / 2;
    const double radius = (cut + 1) / 2;
    present = (present - centre * modes) / radius;
    for (int step = 1; step < kStepsInRound; ++step) {
      modes = 2 / radius * (of(present) - centre * present) - modes;
      modes.swap(present);
    }
    modes.swap(present);
  }

 private:
  const Graph& graph_;
  Eigen::VectorXd scale_;
};

}  // namespace

std::vector<Angle> spectral_angles(const Graph& graph, Random& random, const Runtime& runtime) {
  const Node nodes = graph.nodes();
  const double raise = static_cast<double>(graph.link_count()) / nodes;
  const Diffusion diffusion(graph, raise);
  Modes modes(kModes, nodes);
  for (Node node = 0; node < nodes; ++node) {
    modes(0, node) = std::sqrt(graph.degree(node));
    for (int mode = 1; mode < kModes; ++mode) modes(mode, node) = random.normal();
  }
  make_orthonormal(modes);
  // Diffusion is slower on a ring that is long beside its links.
  const double rounds = std::clamp(std::sqrt(nodes / raise) / 2, kFewestRounds, kMostRounds);
  for (int round = 0; round < rounds; ++round) {
    runtime.check();
    diffusion.filter(modes);
    make_orthonormal(modes);
  }
  std::vector<double> direction(nodes);
  for (Node node = 0; node < nodes; ++node) {
    direction[node] = graph.degree(node) > 0 ? std::atan2(modes(1, node), modes(2, node))
                                             : kPi * (2 * random.uniform() - 1);
  }
  const std::vector<Node> rank = inverse_order(falling_order(direction));
  std::vector<Angle> angles(nodes);
  for (Node node = 0; node < nodes; ++node) {
    angles[node] = angle_from_turns(static_cast<double>(rank[node]) / nodes);
  }
  return angles;
}

}  // namespace linklimit::s1
