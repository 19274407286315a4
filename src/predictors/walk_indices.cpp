// Sums over walks of every length, each the inverse of one matrix a component.

#include <cmath>

#include "predictors/dense_scores.h"

namespace linklimit {
namespace {

// These inverses are sums of positive terms, so even tiny entries keep most of their digits.
constexpr Scale kWalkScale{0, 1e-10, 0};

// Writes entry(a, b) for each link of a part into `matrix`.
template <typename Entry>
void set_links(const DenseScores& scores, Count part, std::vector<double>& matrix,
               const Entry& entry) {
  const Span<Node> nodes = scores.parts()[part];
  for (const Node a : nodes) {
    for (const Node b : scores.graph().neighbours(a)) {
      matrix[scores.index_of(a) * nodes.size() + scores.index_of(b)] = entry(a, b);
    }
  }
}

// Fills each part with the inverse of I - M, where M has step(a, b) on the links.
template <typename Step>
void sum_walks(DenseScores& scores, const Evidence& evidence, const Step& step) {
  evidence.lapack.limit(evidence.runtime).for_each(scores.parts().size(), [&](Count part, int) {
    const Count size = scores.parts()[part].size();
    if (size < 2) return;
    std::vector<double>& matrix = scores.matrix(part);
    set_links(scores, part, matrix, [&step](Node a, Node b) { return -step(a, b); });
    for (Count i = 0; i < size; ++i) matrix[i * size + i] = 1;
    evidence.lapack.invert(static_cast<int>(size), matrix.data());
  });
}

double largest_eigenvalue(const DenseScores& layout, const Evidence& evidence) {
  double largest = 1;
  for (Count part = 0; part < layout.parts().size(); ++part) {
    const Count size = layout.parts()[part].size();
    if (static_cast<double>(size - 1) <= largest) continue;
    evidence.runtime.check();
    std::vector<double> matrix(size * size, 0);
    set_links(layout, part, matrix, [](Node, Node) { return 1.0; });
    largest = std::max(largest,
                       evidence.lapack.eigen(static_cast<int>(size), matrix.data(), false).back());
  }
  return largest;
}

// `damping` is the attenuation as a share of its upper bound, 1 / (the largest eigenvalue).
PredictorPtr katz_index(const Evidence& evidence, double damping) {
  auto scores =
      std::make_unique<DenseScores>(evidence.graph, components(evidence.graph), kWalkScale);
  const double attenuation = damping / largest_eigenvalue(*scores, evidence);
  sum_walks(*scores, evidence, [attenuation](Node, Node) { return attenuation; });
  return scores;
}

// With S = I - (1 - restart) D^-1/2 A D^-1/2, a walker from x is at y with probability
// restart sqrt(d_y / d_x) (S^-1)_xy. The score adds both directions.
PredictorPtr restart_walk_index(const Evidence& evidence, double restart) {
  const std::vector<double> degree = evidence.graph.degrees();
  auto scores =
      std::make_unique<DenseScores>(evidence.graph, components(evidence.graph), kWalkScale);
  sum_walks(*scores, evidence,
            [&](Node a, Node b) { return (1 - restart) / std::sqrt(degree[a] * degree[b]); });
  for (Count part = 0; part < scores->parts().size(); ++part) {
    const Span<Node> nodes = scores->parts()[part];
    std::vector<double>& matrix = scores->matrix(part);
    for (Count column = 0; column < nodes.size(); ++column) {
      for (Count row = column + 1; row < nodes.size(); ++row) {
        const double a = degree[nodes[column]];
        const double b = degree[nodes[row]];
        matrix[column * nodes.size() + row] *= restart * (a + b) / std::sqrt(a * b);
      }
    }
  }
  return scores;
}

const PredictorRegistration kKatz("katz", with_setting("damping", katz_index));
const PredictorRegistration kRwr("rwr", with_setting("restart", restart_walk_index));

}  // namespace
}  // namespace linklimit
