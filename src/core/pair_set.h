#ifndef LINKLIMIT_CORE_PAIR_SET_H
#define LINKLIMIT_CORE_PAIR_SET_H

#include <algorithm>
#include <utility>
#include <vector>

#include "core/pair_space.h"

namespace linklimit {

// A set of pairs of one space, in memory that follows its size.
class PairSet {
 public:
  explicit PairSet(PairSpace space) : space_(std::move(space)) {}

  void insert(Node a, Node b) {
    constexpr Count kLeastBatch = 4096;
    codes_.push_back(space_.code(a, b));
    if (length(codes_) > 2 * distinct_ + kLeastBatch) compact();
  }
  // In canonical form, and in an order that does not depend on that of insertion.
  std::vector<Pair> pairs() {
    compact();
    std::vector<Pair> result(codes_.size());
    std::transform(codes_.begin(), codes_.end(), result.begin(), [this](std::uint64_t code) {
      const Pair pair = pair_from_code(code);
      return space_.canonical(pair.from, pair.to);
    });
    return result;
  }

 private:
  void compact() {
    std::sort(codes_.begin() + distinct_, codes_.end());
    std::inplace_merge(codes_.begin(), codes_.begin() + distinct_, codes_.end());
    codes_.erase(std::unique(codes_.begin(), codes_.end()), codes_.end());
    distinct_ = length(codes_);
  }

  PairSpace space_;
  std::vector<std::uint64_t> codes_;
  Count distinct_ = 0;
};

}  // namespace linklimit

#endif
