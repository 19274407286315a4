#ifndef LINKLIMIT_FAMILIES_LOWRANK_KERNEL_H
#define LINKLIMIT_FAMILIES_LOWRANK_KERNEL_H

#include <array>
#include <memory>
#include <vector>

#include "core/graph.h"
#include "families/lowrank/parameters.h"

namespace linklimit::lowrank {

inline constexpr Count kLargestRank = 24;
// The kernel pairs this many nodes at a time with all their partners before them.
inline constexpr int kBlock = 4;
// It takes this many of those at a time, so that their positions and pulls stay in the cache.
inline constexpr Node kTile = 256;

// Rows of floats with one for each node, which start and end on whole vectors.
class FloatRows {
 public:
  static constexpr Count kLanes = 16;

  FloatRows(Count rows, Node nodes) : stride_(padded(nodes)), values_(rows * stride_ + kLanes, 0) {
    void* first = values_.data();
    std::size_t space = values_.size() * sizeof(float);
    std::align(kLanes * sizeof(float), sizeof(float), first, space);
    offset_ = static_cast<float*>(first) - values_.data();
  }
  static Node padded(Node nodes) {
    return static_cast<Node>((nodes + kLanes - 1) / kLanes * kLanes);
  }

  Count stride() const { return stride_; }
  float* operator[](Count row) { return values_.data() + offset_ + row * stride_; }
  const float* operator[](Count row) const { return values_.data() + offset_ + row * stride_; }

 private:
  Count stride_;
  std::vector<float> values_;
  Count offset_ = 0;
};

// One pass over all pairs. A pair has the odds x, where
// log2 x = activity[i] + activity[j] + sum_d weight[d] position[d][i] position[d][j],
// and a share q0 of the links is missing. In a directed graph those are the odds of a link alone.
//
// The rows have a slot for each node of the `graph`, which is that of the roles if it is directed.
// Each part starts on a whole vector.
struct Pass {
  Pass(const Graph& seen, const Layout& parts, double missing_share)
      : graph(seen),
        layout(parts),
        second(FloatRows::padded(layout.boundary + kBlock)),
        q0(static_cast<float>(missing_share)),
        activity(1, slots()),
        position(kLargestRank, slots()),
        surplus(1, slots()),
        pull(kLargestRank, slots()),
        linked(2 * kBlock, layout.boundary),
        residual(2 * kBlock, kTile) {}

  Node slot(Node node) const {
    return node < layout.boundary ? node : second + node - layout.boundary;
  }
  Node slots() const { return layout.parts() == 1 ? layout.nodes : slot(layout.nodes) + kBlock; }

  const Graph& graph;
  Layout layout;
  // The slot of the second part's first node.
  Node second;
  float q0;
  float factor = 1;
  float echo = 0;
  Count rank = 0;
  std::array<float, kLargestRank> weight{};
  FloatRows activity;
  FloatRows position;

  // With g the derivative of a pair's cost by log x, these get each node's sum of g, and of g times
  // the position of the other node.
  FloatRows surplus;
  FloatRows pull;

  // Room for one block, and for its reverse pairs. `linked` is all zero between passes, and
  // `residual` holds one tile.
  FloatRows linked;
  FloatRows residual;
};

// The passes in single precision, for one instruction set. The cost is minus the log-likelihood,
// less the links' constant log(1 - q0).
struct Kernel {
  double (*cost)(Pass& pass);
  void (*slopes)(Pass& pass);
};

// Those that this processor can run, from the portable one to the fastest.
const std::vector<Kernel>& kernels();

}  // namespace linklimit::lowrank

#endif
