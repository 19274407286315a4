#ifndef LINKLIMIT_CORE_PAIR_SAMPLER_H
#define LINKLIMIT_CORE_PAIR_SAMPLER_H

#include <functional>
#include <optional>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// A set of candidates, described without listing them.
struct PairPool {
  struct Classes {
    Span<Node> first;
    Span<Node> second;
    // Whether the two are one class. Else they have no node in common.
    bool same;
  };
  // Removes from a list of candidates those that are not in the pool, and keeps the order.
  using Filter = std::function<void(std::vector<Pair>&)>;

  // The pool's pairs have a node in each of these or, without them, may be anywhere.
  std::optional<Classes> classes;
  // Null to keep all.
  Filter filter;
  // The exact number of pairs in the pool. With a wrong one, a draw may never end.
  Count size;
};

// Draws uniform samples from pools of one graph, which must outlive it. Time and memory follow the
// sample, unless that is a large part of the pool or the pool a small part of its classes' pairs.
class PairSampler {
 public:
  PairSampler(const Graph& graph, Key key, const Runtime& runtime)
      : graph_(graph), runtime_(runtime), random_(key) {}

  // `count` different pairs, at most the pool's size, each in its canonical form.
  std::vector<Pair> draw(const PairPool& pool, Count count);

 private:
  void keep_members(const PairPool& pool, std::vector<Pair>& pairs) const;
  std::vector<Pair> row_of(const PairPool& pool, Count row) const;
  Pair propose(const PairPool& pool);
  std::vector<Pair> enumerate(const PairPool& pool, Count count);
  std::vector<Pair> reject(const PairPool& pool, Count count);

  const Graph& graph_;
  const Runtime& runtime_;
  Random random_;
};

// The streams that a list of chosen pairs takes from its key.
enum PairStream : std::uint8_t {
  kTieOrderStream,
  kSamplerStream,
  kTiePlacesStream,
  kListOrderStream
};

// A pair's place in the random order that `key` names.
inline std::uint64_t random_place(Key key, std::uint64_t code) { return scramble(key ^ code); }

// A uniform sample of `count` of the graph's candidates, in random order.
std::vector<Pair> sample_unlinked(const Graph& graph, Count count, Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
