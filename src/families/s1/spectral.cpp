#include "families/s1/spectral.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace linklimit::s1 {
namespace {

// The order is only a start, so the modes need not converge.
constexpr double kFewestIterations = 100;
constexpr double kMostIterations = 5000;

using Vector = std::vector<double>;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void make_orthonormal(std::array<Vector, 3>& modes) {
  for (std::size_t mode = 0; mode < modes.size(); ++mode) {
    Vector& vector = modes[mode];
    for (std::size_t earlier = 0; earlier < mode; ++earlier) {
      const double overlap = dot(vector, modes[earlier]);
      for (std::size_t i = 0; i < vector.size(); ++i) vector[i] -= overlap * modes[earlier][i];
    }
    const double norm = std::sqrt(dot(vector, vector));
    if (norm > 0) {
      for (double& value : vector) value /= norm;
    }
  }
}

}  // namespace

std::vector<Angle> spectral_angles(const Graph& graph, Random& random, const Runtime& runtime) {
  const Node nodes = graph.nodes();
  // Raising the degrees keeps the modes from settling on a small component or a dangling tree.
  const double raise = static_cast<double>(graph.link_count()) / nodes;
  Vector scale(nodes);
  std::array<Vector, 3> modes{Vector(nodes), Vector(nodes), Vector(nodes)};
  for (Node node = 0; node < nodes; ++node) {
    scale[node] = 1 / std::sqrt(graph.degree(node) + raise);
    modes[0][node] = std::sqrt(graph.degree(node));
    modes[1][node] = random.normal();
    modes[2][node] = random.normal();
  }
  Vector scaled(nodes);
  // Diffusion is slower on a ring that is long beside its links.
  const auto iterations =
      static_cast<int>(std::clamp(5 * nodes / raise, kFewestIterations, kMostIterations));
  for (int iteration = 0; iteration < iterations; ++iteration) {
    runtime.check();
    for (Vector& mode : modes) {
      for (Node node = 0; node < nodes; ++node) scaled[node] = scale[node] * mode[node];
      for (Node node = 0; node < nodes; ++node) {
        double sum = 0;
        for (const Node neighbour : graph.neighbours(node)) sum += scaled[neighbour];
        // Keeping half of the old value stops negative eigenvalues from winning.
        mode[node] = mode[node] / 2 + scale[node] * sum;
      }
    }
    make_orthonormal(modes);
  }
  Vector direction(nodes);
  for (Node node = 0; node < nodes; ++node) {
    direction[node] = graph.degree(node) > 0 ? std::atan2(modes[1][node], modes[2][node])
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
