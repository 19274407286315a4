#include "models/matrix_model.h"

#include <cmath>

namespace linklimit {

void MatrixModel::scan(const Graph& graph, const Sinks& sinks, const Runtime& runtime) const {
  runtime.for_each(
      nodes_,
      [&](Count row, int worker) {
        const auto a = static_cast<Node>(row);
        NeighbourWalk neighbours(graph, a);
        for (Node b = 0; b < a; ++b) {
          if (!neighbours.reaches(b)) sinks[worker]->add(a, b, probability(a, b));
        }
      },
      16);
}

std::vector<Pair> MatrixModel::sample(Key key, const Runtime& runtime) const {
  return sample_parts(nodes_, key, runtime,
                      [this](Count row, Random& random, std::vector<Pair>& links) {
                        const auto a = static_cast<Node>(row);
                        for (Node b = a + 1; b < nodes_; ++b) {
                          if (random.uniform() < probability(a, b)) links.push_back({a, b});
                        }
                      });
}

double MatrixModel::expected_links(const Runtime& runtime) const {
  return ordered_sum(nodes_, runtime, [this](Count row) {
    return std::accumulate(&p_[row * nodes_], &p_[row * nodes_ + row], 0.0);
  });
}

double MatrixModel::log_likelihood(const Graph& graph, const Runtime& runtime) const {
  return ordered_sum(nodes_, runtime, [&](Count row) {
    const auto a = static_cast<Node>(row);
    NeighbourWalk neighbours(graph, a);
    double sum = 0;
    for (Node b = 0; b < a; ++b) {
      sum += neighbours.reaches(b) ? std::log(probability(a, b)) : std::log1p(-probability(a, b));
    }
    return sum;
  });
}

}  // namespace linklimit
