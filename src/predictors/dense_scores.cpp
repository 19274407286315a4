#include "predictors/dense_scores.h"

#include <utility>

namespace linklimit {

DenseScores::DenseScores(const Graph& graph, Lists parts, const Scale& scale)
    : Predictor(graph),
      parts_(std::move(parts)),
      scale_(scale),
      part_of_(graph.nodes()),
      index_of_(graph.nodes()) {
  for (Node part = 0; part < parts_.size(); ++part) {
    const Span<Node> nodes = parts_[part];
    matrices_.emplace_back(nodes.size() * nodes.size(), 0.0);
    for (Node index = 0; index < nodes.size(); ++index) {
      part_of_[nodes[index]] = part;
      index_of_[nodes[index]] = index;
    }
  }
}

void DenseScores::scan(const Sinks& sinks, const Runtime& runtime) const {
  runtime.for_each(
      graph().nodes(),
      [&](Count index, int worker) {
        const auto x = static_cast<Node>(index);
        const Span<Node> nodes = parts_[part_of_[x]];
        const double* column = matrices_[part_of_[x]].data() + index_of_[x] * nodes.size();
        ListWalk neighbours(graph().neighbours(x));
        for (Count index = index_of_[x] + 1; index < nodes.size(); ++index) {
          if (!neighbours.reaches(nodes[index]))
            sinks[worker]->add_symmetric(graph().space(), x, nodes[index], column[index]);
        }
      },
      kRowsAtATime);
  list_reverse_links(sinks, runtime);
}

std::vector<double> DenseScores::score(const std::vector<Pair>& pairs,
                                       const Runtime& runtime) const {
  return score_each(pairs, runtime, [this](Node a, Node b) {
    if (part_of_[a] != part_of_[b]) return 0.0;
    const Count column = index_of_[std::min(a, b)] * parts_[part_of_[a]].size();
    const double score = matrices_[part_of_[a]][column + index_of_[std::max(a, b)]];
    return scale_.is_rest(score) ? scale_.rest : score;
  });
}

}  // namespace linklimit
