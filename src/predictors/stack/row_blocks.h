#ifndef LINKLIMIT_PREDICTORS_STACK_ROW_BLOCKS_H
#define LINKLIMIT_PREDICTORS_STACK_ROW_BLOCKS_H

#include <algorithm>
#include <vector>

#include "predictors/stack/features.h"

namespace linklimit::stack {

// Some nodes from which one pass over the graph starts together, each in a lane of its own.
struct RowBlock {
  // Reads the lane at the node `other`, for the pair at `position`.
  struct Reading {
    Count position;
    int lane;
    Node other;
  };
  std::vector<Node> sources;
  std::vector<Reading> readings;
};

// A pair is always read in the row of its higher id, so that rounding does not depend on the call.
inline std::vector<RowBlock> row_blocks(const std::vector<Pair>& pairs, Node nodes, int lanes) {
  const Lists rows = pairs_by_node(pairs, nodes, [](Pair p) { return std::max(p.from, p.to); });
  std::vector<RowBlock> blocks;
  for (Node node = 0; node < nodes; ++node) {
    if (rows[node].empty()) continue;
    if (blocks.empty() || length(blocks.back().sources) == lanes) blocks.emplace_back();
    RowBlock& block = blocks.back();
    const auto lane = static_cast<int>(block.sources.size());
    block.sources.push_back(node);
    for (const Node i : rows[node])
      block.readings.push_back({i, lane, std::min(pairs[i].from, pairs[i].to)});
  }
  return blocks;
}

}  // namespace linklimit::stack

#endif
