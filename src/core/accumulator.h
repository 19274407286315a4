#ifndef LINKLIMIT_CORE_ACCUMULATOR_H
#define LINKLIMIT_CORE_ACCUMULATOR_H

#include <vector>

#include "core/vector_loop.h"

namespace linklimit {

// Sums of positive values by node, cleared in the time that it took to fill them.
class alignas(128) Accumulator {
 public:
  explicit Accumulator(Count size) : values_(size, 0), touched_(size + 1) {}

  void add(Node node, double value) {
    touched_[used_] = node;
    used_ += values_[node] == 0 && value != 0 ? 1 : 0;
    values_[node] += value;
  }
  // Adds to each node of a rising list that lies below `end`.
  void add_below(Span<Node> nodes, Node end, double value) {
    if (value == 0) return;
    Count used = used_;
    for (const Node node : nodes) {
      if (node >= end) break;
      touched_[used] = node;
      used += values_[node] == 0 ? 1 : 0;
      values_[node] += value;
    }
    used_ = used;
  }
  // The same, but faster where most nodes are reached. It needs a clear accumulator at first, and
  // find_touched() at last.
  void add_untracked(Span<Node> nodes, Node end, double value) {
    for (const Node node : nodes) {
      if (node >= end) break;
      values_[node] += value;
    }
  }
  // Adds a multiple of a value for each node.
  void add_untracked(const std::vector<double>& values, Node end, double factor) {
    vector_loop(0, end, [&](Count node) { values_[node] += factor * values[node]; });
  }
  void find_touched(Node end) {
    Count used = 0;
    for (Node node = 0; node < end; ++node) {
      touched_[used] = node;
      used += values_[node] != 0 ? 1 : 0;
    }
    used_ = used;
  }
  // The node stays at minus infinity until the next clear().
  void exclude(Node node) { add(node, -kInfinity); }

  double operator[](Node node) const { return values_[node]; }
  void replace(Node touched_node, double value) { values_[touched_node] = value; }
  Span<Node> touched() const { return {touched_.data(), touched_.data() + used_}; }

  void clear() {
    for (const Node node : touched()) values_[node] = 0;
    used_ = 0;
  }

 private:
  std::vector<double> values_;
  std::vector<Node> touched_;
  Count used_ = 0;
};

}  // namespace linklimit

#endif
