#include "families/lowrank/spectral.h"

#include <numeric>
#include <utility>

namespace linklimit::lowrank {
namespace {

using Vector = std::vector<double>;

// The chain needs only rough directions.
constexpr int kIterations = 25;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// D^-1/2 (A - k k' / 2E) D^-1/2, whose eigenvalues lie within 1 of zero. D holds the degrees plus
// their mean, which keeps the eigenvectors from settling on chains of small nodes.
class Modularity {
 public:
  explicit Modularity(const Graph& graph)
      : graph_(graph), ends_(2 * static_cast<double>(graph.link_count())), scale_(graph.degrees()) {
    for (double& value : scale_) value = 1 / std::sqrt(value + ends_ / graph.nodes());
  }

  Vector scaled(Vector x) const {
    for (Node node = 0; node < graph_.nodes(); ++node) x[node] *= scale_[node];
    return x;
  }

  Vector times(const Vector& x) const {
    const Vector source = scaled(x);
    double mean = 0;
    for (Node node = 0; node < graph_.nodes(); ++node) mean += graph_.degree(node) * source[node];
    mean /= ends_;
    Vector result(x.size(), 0);
    for (Node node = 0; node < graph_.nodes(); ++node) {
      for (const Node other : graph_.neighbours(node)) result[node] += source[other] - mean;
    }
    return scaled(std::move(result));
  }

 private:
  const Graph& graph_;
  double ends_;
  Vector scale_;
};

// By the power method, apart from the vectors that were `found` before.
Vector next_eigenvector(const Modularity& matrix, double sign, const std::vector<Vector>& found,
                        Node nodes, Random& random) {
  Vector x(nodes);
  for (double& value : x) value = random.normal();
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    const Vector product = matrix.times(x);
    // With the shift, the wanted end of the spectrum is the larger one.
    for (Node node = 0; node < nodes; ++node) x[node] = 0.5 * x[node] + sign * product[node];
    for (const Vector& earlier : found) {
      const double overlap = dot(x, earlier);
      for (Node node = 0; node < nodes; ++node) x[node] -= overlap * earlier[node];
    }
    const double norm = std::sqrt(dot(x, x)) + 1e-300;
    for (double& value : x) value /= norm;
  }
  return x;
}

}  // namespace

std::vector<Dimension> spectral_dimensions(const Graph& graph, Count count, Random& random,
                                           const Runtime& runtime) {
  const Modularity matrix(graph);
  const Node nodes = graph.nodes();
  std::vector<Vector> found;
  std::vector<Dimension> dimensions;
  // The next vector from each end of the spectrum; the stronger of the two is taken.
  std::array<Vector, 2> next{next_eigenvector(matrix, 1, found, nodes, random),
                             next_eigenvector(matrix, -1, found, nodes, random)};
  while (length(dimensions) < std::min<Count>(count, nodes / 3)) {
    runtime.check();
    const double positive = dot(next[0], matrix.times(next[0]));
    const double negative = -dot(next[1], matrix.times(next[1]));
    const int end = positive >= negative ? 0 : 1;
    Dimension dimension;
    dimension.sign = end == 0 ? 1 : -1;
    dimension.position = matrix.scaled(next[end]);
    dimension.variance = dimension.sum_of_squares() / nodes;
    if (!(dimension.variance > 0)) break;
    dimension.rescale(1 / dimension.variance);
    found.push_back(next[end]);
    next[end] = next_eigenvector(matrix, dimension.sign, found, nodes, random);
    dimensions.push_back(std::move(dimension));
  }
  return dimensions;
}

}  // namespace linklimit::lowrank
