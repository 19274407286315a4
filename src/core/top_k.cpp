#include "core/top_k.h"

#include <algorithm>
#include <numeric>

namespace linklimit {
namespace {

// From this k on, the buffer's memory matters more than the time of compacting it.
constexpr Count kLargeSelection = 100'000;
// Keeps a small k from compacting at every entry.
constexpr Count kLeastBatch = 32;

using Iterator = std::vector<TiedPairs>::iterator;

Count total_count(Iterator first, Iterator last) {
  return std::accumulate(first, last, Count{0},
                         [](Count sum, const TiedPairs& entry) { return sum + entry.count; });
}

// The score of the k-th best pair, by halving in linear time.
double kth_score(Iterator first, Iterator last, Count k) {
  bool first_try = true;
  while (last - first > 1) {
    // Where most entries are single pairs, the k-th entry is the answer at the first try.
    const auto split = first + (k < last - first && first_try ? k : (last - first + 1) / 2);
    first_try = false;
    std::nth_element(first, split - 1, last,
                     [](const TiedPairs& a, const TiedPairs& b) { return a.score > b.score; });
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

void TopK::accept(const TiedPairs& entry) {
  if (entry.count == 1 && entry.score <= highest_tied_ &&
      order_(entry.from, entry.to) > last_kept_order_) {
    ++surplus_;
    return;
  }
  entries_.push_back(entry);
  held_ += entry.count;
  // Compacts once the buffer has doubled or, where memory counts, grown by half.
  const Count parts = k_ < kLargeSelection ? 2 : 3;
  if (held_ >= k_ && ++fresh_ > length(entries_) / parts + kLeastBatch) compact();
}

void TopK::flush_surplus() {
  if (surplus_ > 0) entries_.push_back({kSurplus, kSurplus, cut_, surplus_});
  surplus_ = 0;
}

void TopK::compact() {
  flush_surplus();
  fresh_ = 0;
  cut_ = kth_score(entries_.begin(), entries_.end(), k_);
  set_floor(scale().lowest_tied(cut_));
  highest_tied_ = scale().highest_tied(cut_);

  const auto end = std::remove_if(entries_.begin(), entries_.end(), [this](const TiedPairs& entry) {
    if (entry.score < floor()) return true;
    if (entry.from == kSurplus) surplus_ += entry.count;
    return entry.from == kSurplus;
  });
  const auto tied = std::partition(entries_.begin(), end,
                                   [this](const TiedPairs& b) { return b.score > highest_tied_; });
  above_entries_ = tied - entries_.begin();
  const Count needed = k_ - total_count(entries_.begin(), tied);
  const auto singles = std::partition(
      tied, end, [](const TiedPairs& b) { return b.count > 1 || b.from == kUnlisted; });
  auto kept_end = end;
  last_kept_order_ = ~0ULL;
  if (end - singles > needed) {
    kept_end = singles + needed;
    std::nth_element(singles, kept_end - 1, end, [this](const TiedPairs& a, const TiedPairs& b) {
      return order_(a.from, a.to) < order_(b.from, b.to);
    });
    last_kept_order_ = order_((kept_end - 1)->from, (kept_end - 1)->to);
    surplus_ += end - kept_end;
  }
  entries_.erase(kept_end, entries_.end());
}

Ranking TopK::finish(std::vector<TopK>& sinks, Count candidates) {
  TopK& all = sinks.front();
  Count unlisted = candidates;
  for (TopK& sink : sinks) {
    unlisted -= sink.listed();
    if (sink.held_ >= sink.k_) sink.compact();
    sink.flush_surplus();
    if (&sink == &all) continue;
    all.entries_.insert(all.entries_.end(), sink.entries_.begin(), sink.entries_.end());
    sink.entries_ = std::vector<TiedPairs>();
  }
  // This also counts the pairs that a scan skipped below the floor. But a scan skips only once the
  // floor is above the rest score, and then this entry falls below the cut.
  if (unlisted > 0) all.entries_.push_back({kUnlisted, kUnlisted, all.scale().rest, unlisted});
  all.compact();
  all.flush_surplus();

  Ranking ranking;
  ranking.cut = all.cut_;
  ranking.tied.assign(all.entries_.begin() + all.above_entries_, all.entries_.end());
  ranking.above = std::move(all.entries_);
  ranking.above.resize(all.above_entries_);
  ranking.above_count = total_count(ranking.above.begin(), ranking.above.end());
  ranking.tied_count = total_count(ranking.tied.begin(), ranking.tied.end());
  return ranking;
}

}  // namespace linklimit
