#include "predictors/dense_scores.h"

#include <utility>

namespace linklimit {

DenseScores::DenseScores(const Graph& graph, Lists parts, const Scale& scale)
    : Predictor(graph),
      parts_(std::move(parts)),
      scale_(scale),
      part_of_(graph.nodes()),
      place_of_(graph.nodes()) {
  for (Node part = 0; part < parts_.size(); ++part) {
    const Span<Node> nodes = parts_[part];
    matrices_.emplace_back(nodes.size() * nodes.size(), 0.0);
    for (Node place = 0; place < nodes.size(); ++place) {
      part_of_[nodes[place]] = part;
      place_of_[nodes[place]] = place;
    }
  }
}

void DenseScores::scan(const Sinks& sinks, const Runtime& runtime) const {
  runtime.for_each(
      graph().nodes(),
      [&](Count index, int worker) {
        const auto x = static_cast<Node>(index);
        const Span<Node> nodes = parts_[part_of_[x]];
        const double* column = matrices_[part_of_[x]].data() + place_of_[x] * nodes.size();
        NeighbourWalk neighbours(graph(), x);
        for (Count place = place_of_[x] + 1; place < nodes.size(); ++place) {
          if (!neighbours.reaches(nodes[place])) sinks[worker]->add(x, nodes[place], column[place]);
        }
      },
      16);
}

std::vector<double> DenseScores::score(const std::vector<Pair>& pairs,
                                       const Runtime& runtime) const {
  return score_each(pairs, runtime, [this](Node a, Node b) {
    if (part_of_[a] != part_of_[b]) return 0.0;
    const Count column = place_of_[std::min(a, b)] * parts_[part_of_[a]].size();
    const double score = matrices_[part_of_[a]][column + place_of_[std::max(a, b)]];
    return scale_.is_rest(score) ? scale_.rest : score;
  });
}

}  // namespace linklimit
