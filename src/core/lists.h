#ifndef LINKLIMIT_CORE_LISTS_H
#define LINKLIMIT_CORE_LISTS_H

#include <numeric>
#include <vector>

#include "core/types.h"

namespace linklimit {

// Many lists of ids in one array (compressed sparse rows).
class Lists {
 public:
  Lists() = default;

  // `generate(add)` calls add(list, id) for every member. It runs twice: to count, then to fill.
  template <typename Generate>
  Lists(Count count, const Generate& generate) : start_(count + 1, 0) {
    generate([this](Count list, Node) { ++start_[list + 1]; });
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    members_.resize(start_.back());
    std::vector<Count> next(start_.begin(), start_.end() - 1);
    generate([this, &next](Count list, Node id) { members_[next[list]++] = id; });
  }

  // List r holds, in rising order, the positions at which `label` is r.
  static Lists by_label(const std::vector<Node>& label, Count count) {
    return {count, [&label](const auto& add) {
              for (Node i = 0; i < length(label); ++i) add(label[i], i);
            }};
  }

  // List j of the result holds, in rising order, the lists that contain j.
  Lists transposed(Count ids) const {
    return {ids, [this](const auto& add) {
              for (Node list = 0; list < size(); ++list) {
                for (const Node id : (*this)[list]) add(id, list);
              }
            }};
  }

  void append(const std::vector<Node>& list) {
    members_.insert(members_.end(), list.begin(), list.end());
    start_.push_back(length(members_));
  }

  Count size() const { return length(start_) - 1; }
  Count total() const { return length(members_); }
  Span<Node> operator[](Count list) const {
    return {members_.data() + start_[list], members_.data() + start_[list + 1]};
  }

 private:
  std::vector<Count> start_{0};
  std::vector<Node> members_;
};

inline std::vector<Node> first_ids(Count count) {
  std::vector<Node> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

// Positions from the largest value to the smallest; equal values keep their order.
inline std::vector<Node> falling_order(const std::vector<double>& values) {
  std::vector<Node> order = first_ids(length(values));
  std::stable_sort(order.begin(), order.end(),
                   [&values](Node a, Node b) { return values[a] > values[b]; });
  return order;
}

inline std::vector<Node> inverse_order(const std::vector<Node>& order) {
  std::vector<Node> position(order.size());
  for (Node i = 0; i < length(order); ++i) position[order[i]] = i;
  return position;
}

// Undoes a relabelling, in which each node a was called label[a].
template <typename T>
void restore_order(std::vector<T>& values, const std::vector<Node>& label) {
  const std::vector<T> moved = values;
  for (Node node = 0; node < length(moved); ++node) values[node] = moved[label[node]];
}

}  // namespace linklimit

#endif
