#ifndef LINKLIMIT_CORE_SCORE_SINK_H
#define LINKLIMIT_CORE_SCORE_SINK_H

#include <cmath>
#include <vector>

#include "core/pair_space.h"
#include "core/types.h"

namespace linklimit {

// An entry of a ranking: `count` pairs with one score. `from` and `to` are two nodes, or two
// classes of interchangeable nodes.
struct TiedPairs {
  Node from;
  Node to;
  double score;
  Count count;
};

// How to compare one predictor's scores.
struct Scale {
  // The score of every pair that the predictor does not list.
  double rest = 0;
  // Scores this close differ by rounding only, and are tied.
  double relative = 1e-12;
  double absolute = 0;

  double lowest_tied(double score) const { return score - width(score); }
  double highest_tied(double score) const { return score + width(score); }
  bool is_rest(double score) const { return score == rest || std::abs(score - rest) <= absolute; }

 private:
  double width(double score) const {
    return std::isfinite(score) ? relative * std::abs(score) + absolute : 0;
  }
};

// Receives scores from one thread. Aligned so that two threads never share a cache line.
class alignas(128) ScoreSink {
 public:
  explicit ScoreSink(const Scale& scale) : scale_(scale) {}
  virtual ~ScoreSink() = default;

  // Scores below the floor are of no use. Once it is above the rest score, they may be skipped.
  double floor() const { return floor_; }
  // How many of the best pairs are kept, or 0 if every score above the floor matters.
  virtual Count wanted() const { return 0; }
  // How many pairs were added with another score than the rest score, below the floor or not.
  Count listed() const { return listed_; }

  void add(Node from, Node to, double score, Count count = 1) {
    if (scale_.is_rest(score)) return;
    listed_ += count;
    if (score >= floor_) accept({from, to, score, count});
  }
  // For a score that has no direction: adds each pair that the two nodes make in the space.
  void add_symmetric(const PairSpace& space, Node a, Node b, double score) {
    if (space.is_one_mode()) return add(a, b, score);
    add_each_pair(space, a, b, score);
  }

 protected:
  // Gets each entry that reaches the floor and does not have the rest score.
  virtual void accept(const TiedPairs& entry) = 0;
  const Scale& scale() const { return scale_; }
  void set_floor(double floor) { floor_ = floor; }

 private:
  // Apart from add_symmetric(), so that compilers still inline that into the scans.
  void add_each_pair(const PairSpace& space, Node a, Node b, double score);

  Scale scale_;
  double floor_ = -kInfinity;
  Count listed_ = 0;
};

// One sink for each thread.
using Sinks = std::vector<ScoreSink*>;

template <typename Sink>
Sinks pointers_to(std::vector<Sink>& sinks) {
  Sinks pointers;
  for (Sink& sink : sinks) pointers.push_back(&sink);
  return pointers;
}

}  // namespace linklimit

#endif
