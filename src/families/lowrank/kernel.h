#ifndef LINKLIMIT_FAMILIES_LOWRANK_KERNEL_H
#define LINKLIMIT_FAMILIES_LOWRANK_KERNEL_H

#include <array>
#include <memory>
#include <vector>

#include "core/graph.h"

namespace linklimit::lowrank {

inline constexpr Count kLargestRank = 24;
// The kernel pairs this many nodes at a time with all nodes before them.
inline constexpr int kBlock = 4;

// Rows of floats with one for each node, which start and end on whole vectors.
class FloatRows {
 public:
  static constexpr Count kLanes = 16;

  FloatRows(Count rows, Node nodes)
      : stride_((nodes + kLanes - 1) / kLanes * kLanes), values_(rows * stride_ + kLanes, 0) {
    void* first = values_.data();
    std::size_t space = values_.size() * sizeof(float);
    std::align(kLanes * sizeof(float), sizeof(float), first, space);
    offset_ = static_cast<float*>(first) - values_.data();
  }
  Count stride() const { return stride_; }
  float* operator[](Count row) { return values_.data() + offset_ + row * stride_; }
  const float* operator[](Count row) const { return values_.data() + offset_ + row * stride_; }

 private:
  Count stride_;
  std::vector<float> values_;
  Count offset_ = 0;
};

// One pass over all pairs. A pair is seen linked with probability (1 - q0) x / (1 + x), where
// log2 x = activity[i] + activity[j] + sum_d weight[d] position[d][i] position[d][j].
struct Pass {
  Pass(const Graph& seen, double missing_share)
      : graph(seen),
        q0(static_cast<float>(missing_share)),
        activity(1, seen.nodes()),
        position(kLargestRank, seen.nodes()),
        surplus(1, seen.nodes()),
        pull(kLargestRank, seen.nodes()),
        linked(kBlock, seen.nodes()),
        residual(kBlock, seen.nodes()) {}

  const Graph& graph;
  float q0;
  Count rank = 0;
  std::array<float, kLargestRank> weight{};
  FloatRows activity;
  FloatRows position;

  // With g the derivative of a pair's cost by log x, these get each node's sum of g, and of g times
  // the position of the other node.
  FloatRows surplus;
  FloatRows pull;

  // Room for one block. `linked` is all zero between passes.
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
