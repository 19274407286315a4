#include "families/lowrank/spectral.h"

#include <numeric>
#include <utility>

namespace linklimit::lowrank {
namespace {

using Vector = std::vector<double>;

// The chain needs only rough directions.
constexpr int kIterations = 25;
// Senders and receivers start at most this alike.
constexpr double kFirstCorrelation = 0.95;

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// D^-1/2 (A - k k' / 2E) D^-1/2, whose eigenvalues lie within 1 of zero. D holds the degrees plus
// their mean, which keeps the eigenvectors from settling on chains of small nodes. With two sides,
// k k' / E is taken from the pairs across them.
class Modularity {
 public:
  explicit Modularity(const Graph& graph)
      : graph_(graph),
        space_(graph.space()),
        ends_(2 * static_cast<double>(graph.link_count()) / space_.side_count()),
        scale_(graph.degrees()) {
    for (Node node = 0; node < graph.nodes(); ++node)
      scale_[node] = 1 / std::sqrt(scale_[node] + ends_ / space_.nodes_on(space_.side(node)));
  }

  Vector scaled(Vector x) const {
    for (Node node = 0; node < graph_.nodes(); ++node) x[node] *= scale_[node];
    return x;
  }

  Vector times(const Vector& x) const {
    const Vector source = scaled(x);
    std::array<double, 2> mean{};
    for (Node node = 0; node < graph_.nodes(); ++node)
      mean[space_.side(node)] += graph_.degree(node) * source[node];
    for (double& sum : mean) sum /= ends_;
    Vector result(x.size(), 0);
    for (Node node = 0; node < graph_.nodes(); ++node) {
      const double of_partners = mean[space_.partner_side(space_.side(node))];
      for (const Node other : graph_.neighbours(node)) result[node] += source[other] - of_partners;
    }
    return scaled(std::move(result));
  }

 private:
  const Graph& graph_;
  const PairSpace& space_;
  // Of the links, on one side.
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

// With two parts the spectrum is symmetric, and one end of it has every pattern.
std::vector<Dimension> dimensions_across(const Graph& graph, const Layout& layout, Count count,
                                         Random& random, const Runtime& runtime) {
  const Modularity matrix(graph);
  std::vector<Vector> found;
  std::vector<Dimension> dimensions;
  while (length(dimensions) < std::min<Count>(count, (layout.nodes - layout.boundary) / 2)) {
    runtime.check();
    found.push_back(next_eigenvector(matrix, 1, found, layout.nodes, random));
    Dimension dimension;
    dimension.coordinate = matrix.scaled(found.back());
    std::array<Vector, 2> parts;
    for (const int part : {0, 1}) {
      parts[part] = layout.slice(dimension.coordinate, part);
      const double deviation = std::sqrt(dot(parts[part], parts[part]) / length(parts[part]));
      if (!(deviation > 0)) return dimensions;
      for (double& value : parts[part]) value /= deviation;
      layout.put(parts[part], part, dimension.coordinate);
    }
    if (layout.directed) {
      const double correlation = dot(parts[0], parts[1]) / layout.boundary;
      dimension.turn_in_place(
          layout, std::acos(std::clamp(correlation, -kFirstCorrelation, kFirstCorrelation)));
    }
    dimensions.push_back(std::move(dimension));
  }
  return dimensions;
}

}  // namespace

std::vector<Dimension> spectral_dimensions(const Graph& graph, const Layout& layout, Count count,
                                           Random& random, const Runtime& runtime) {
  if (layout.parts() == 2) return dimensions_across(graph, layout, count, random, runtime);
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
    dimension.coordinate = matrix.scaled(next[end]);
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
