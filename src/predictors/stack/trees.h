#ifndef LINKLIMIT_PREDICTORS_STACK_TREES_H
#define LINKLIMIT_PREDICTORS_STACK_TREES_H

#include <array>
#include <vector>

#include "core/random.h"
#include "core/runtime.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {

// A complete binary tree. Node i has the children 2i + 1 and, for values above its cut, 2i + 2.
struct Tree {
  static constexpr int kDepth = 4;
  static constexpr int kLeaves = 1 << kDepth;
  static constexpr int kSplits = kLeaves - 1;

  std::array<Node, kSplits> columns{};
  std::array<float, kSplits> cuts{};
  std::array<float, kLeaves> leaves{};

  float operator()(const Pack* row) const {
    int node = 0;
    for (int level = 0; level < kDepth; ++level)
      node = 2 * node + (cell(row, columns[node]) > cuts[node] ? 2 : 1);
    return leaves[node - kSplits];
  }
};

struct Boosting {
  Count trees;
  // The share of each Newton step that is taken, and the precision of a leaf's prior.
  double rate;
  double ridge;
};

// Gradient boosting from the log odds `f`, which has a value for each row of the table. A split is
// the best of one random cut in each of some columns, as in extremely randomised trees.
std::vector<Tree> boost(const Training& training, const std::vector<Node>& rows,
                        const std::vector<float>& f, const Boosting& settings, Key key,
                        const Runtime& runtime);

}  // namespace linklimit::stack

#endif
