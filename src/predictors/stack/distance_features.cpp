#include <algorithm>

#include "predictors/stack/node_features.h"
#include "predictors/stack/row_blocks.h"

namespace linklimit::stack {
namespace {

// Each bit follows one source of a breadth-first search.
using Sources = std::uint64_t;
constexpr int kSearches = 64;
// Farther pairs count as this far, and so do those of different components.
constexpr int kFarthest = 32;

class DistanceFeatures : public FeatureGroup {
 public:
  explicit DistanceFeatures(const Graph& graph)
      : graph_(graph), component_(component_labels(components(graph))) {}

  Names names() const override { return {"distance", "is_odd"}; }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    const std::vector<RowBlock> blocks = row_blocks(pairs, graph_.nodes(), kSearches);
    runtime.for_each(length(blocks), [&](Count i, int) { search(blocks[i], cells); });
  }

 private:
  void search(const RowBlock& block, Cells cells) const {
    std::vector<RowBlock::Reading> open;
    for (const RowBlock::Reading& reading : block.readings) {
      cells.set(reading.position, 0, std::log(kFarthest), 0.5);
      if (component_[reading.other] == component_[block.sources[reading.lane]])
        open.push_back(reading);
    }
    std::vector<Sources> reached(graph_.nodes(), 0);
    for (int lane = 0; lane < length(block.sources); ++lane)
      reached[block.sources[lane]] = Sources{1} << lane;
    std::vector<Sources> next = reached;
    for (int distance = 1; distance < kFarthest && !open.empty(); ++distance) {
      for (Node node = 0; node < graph_.nodes(); ++node) {
        Sources near = reached[node];
        for (const Node other : graph_.neighbours(node)) near |= reached[other];
        next[node] = near;
      }
      reached.swap(next);
      const double level = std::log(distance);
      const auto settle = [&](const RowBlock::Reading& reading) {
        const bool found = (reached[reading.other] >> reading.lane & 1U) != 0;
        if (found) cells.set(reading.position, 0, level, distance % 2);
        return found;
      };
      open.erase(std::remove_if(open.begin(), open.end(), settle), open.end());
    }
  }

  const Graph& graph_;
  std::vector<Node> component_;
};

}  // namespace

FeatureGroupPtr distance_features(const Graph& graph) {
  return std::make_unique<DistanceFeatures>(graph);
}

}  // namespace linklimit::stack
