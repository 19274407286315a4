#include "core/top_k.h"

#include <algorithm>
#include <numeric>

namespace linklimit {
namespace {

using Iterator = std::vector<Block>::iterator;

Count total_count(Iterator first, Iterator last) {
  return std::accumulate(first, last, Count{0},
                         [](Count sum, const Block& block) { return sum + block.count; });
}

// The score of the k-th best pair, by halving in linear time.
double kth_score(Iterator first, Iterator last, Count k) {
  bool first_try = true;
  while (last - first > 1) {
    // Where most blocks are single pairs, the k-th block is the answer at the first try.
    const auto split = first + (k < last - first && first_try ? k : (last - first + 1) / 2);
    first_try = false;
    std::nth_element(first, split - 1, last,
                     [](const Block& a, const Block& b) { return a.score > b.score; });
    const Count upper = total_count(first, split);
    if (upper < k) {
      k -= upper;
      first = split;
    } else if (upper - (split - 1)->count < k) {
      return (split - 1)->score;
    } else {
      last = split - 1;
    }
  }
  return first->score;
}

}  // namespace

void TopK::accept(const Block& block) {
  if (block.count == 1 && block.score <= highest_tied_ &&
      tie_order(key_, block.from, block.to) > last_kept_order_) {
    ++surplus_;
    return;
  }
  blocks_.push_back(block);
  held_ += block.count;
  // Compacts once the buffer has doubled or, where memory counts, grown by half.
  const Count parts = k_ < 100'000 ? 2 : 3;
  if (held_ >= k_ && ++fresh_ > length(blocks_) / parts + 32) compact();
}

void TopK::flush_surplus() {
  if (surplus_ > 0) blocks_.push_back({kSurplusBlock, kSurplusBlock, cut_, surplus_});
  surplus_ = 0;
}

void TopK::compact() {
  flush_surplus();
  fresh_ = 0;
  cut_ = kth_score(blocks_.begin(), blocks_.end(), k_);
  set_floor(scale().lowest_tied(cut_));
  highest_tied_ = scale().highest_tied(cut_);

  const auto end = std::remove_if(blocks_.begin(), blocks_.end(), [this](const Block& block) {
    if (block.score < floor()) return true;
    if (block.from == kSurplusBlock) surplus_ += block.count;
    return block.from == kSurplusBlock;
  });
  const auto tied = std::partition(blocks_.begin(), end,
                                   [this](const Block& b) { return b.score > highest_tied_; });
  above_blocks_ = tied - blocks_.begin();
  const Count needed = k_ - total_count(blocks_.begin(), tied);
  const auto singles =
      std::partition(tied, end, [](const Block& b) { return b.count > 1 || b.from == kRestBlock; });
  auto kept_end = end;
  last_kept_order_ = ~0ULL;
  if (end - singles > needed) {
    kept_end = singles + needed;
    std::nth_element(singles, kept_end - 1, end, [this](const Block& a, const Block& b) {
      return tie_order(key_, a.from, a.to) < tie_order(key_, b.from, b.to);
    });
    last_kept_order_ = tie_order(key_, (kept_end - 1)->from, (kept_end - 1)->to);
    surplus_ += end - kept_end;
  }
  blocks_.erase(kept_end, blocks_.end());
}

Ranking TopK::finish(std::vector<TopK>& sinks, Count candidates) {
  TopK& all = sinks.front();
  Count unlisted = candidates;
  for (TopK& sink : sinks) {
    unlisted -= sink.listed();
    if (sink.held_ >= sink.k_) sink.compact();
    sink.flush_surplus();
    if (&sink == &all) continue;
    all.blocks_.insert(all.blocks_.end(), sink.blocks_.begin(), sink.blocks_.end());
    sink.blocks_ = std::vector<Block>();
  }
  // Skipped pairs inflate this count, but then the cut lies above the rest score.
  if (unlisted > 0) all.blocks_.push_back({kRestBlock, kRestBlock, all.scale().rest, unlisted});
  all.compact();
  all.flush_surplus();

  Ranking ranking;
  ranking.cut = all.cut_;
  ranking.tied.assign(all.blocks_.begin() + all.above_blocks_, all.blocks_.end());
  ranking.above = std::move(all.blocks_);
  ranking.above.resize(all.above_blocks_);
  ranking.above_count = total_count(ranking.above.begin(), ranking.above.end());
  ranking.tied_count = total_count(ranking.tied.begin(), ranking.tied.end());
  return ranking;
}

}  // namespace linklimit
