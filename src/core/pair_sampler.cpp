#include "core/pair_sampler.h"

#include <algorithm>
#include <unordered_set>

namespace linklimit {
namespace {

// Rejection is left for enumeration when it would take more proposals than this for each pair.
constexpr Count kMostProposals = 16;
// Proposals beyond the sample's size in each batch, so that its last few pairs need few batches.
constexpr Count kSpareProposals = 16;

}  // namespace

std::vector<Pair> PairSampler::draw(const PairPool& pool, Count count) {
  const PairSpace& space = graph_.space();
  // The ordered pairs of nodes among which a proposal falls.
  Count area = space.is_one_mode() ? Count{space.nodes()} * space.nodes() : space.size();
  if (pool.classes) area = pool.classes->first.size() * pool.classes->second.size();
  std::vector<Pair> pairs = 2 * count > pool.size || kMostProposals * pool.size < area
                                ? enumerate(pool, count)
                                : reject(pool, count);
  for (Pair& pair : pairs) pair = space.canonical(pair.from, pair.to);
  return pairs;
}

void PairSampler::keep_members(const PairPool& pool, std::vector<Pair>& pairs) const {
  runtime_.check();
  pairs.erase(
      std::remove_if(pairs.begin(), pairs.end(),
                     [this](Pair pair) { return !graph_.is_candidate(pair.from, pair.to); }),
      pairs.end());
  if (pool.filter) pool.filter(pairs);
}

// The rows of a pool hold each of its pairs once.
std::vector<Pair> PairSampler::row_of(const PairPool& pool, Count row) const {
  const PairSpace& space = graph_.space();
  std::vector<Pair> pairs;
  const auto add = [&pairs](Node from, Node to) { pairs.push_back({from, to}); };
  if (pool.classes) {
    const Node from = pool.classes->first[row];
    for (const Node to : pool.classes->second) {
      if (!pool.classes->same || from < to) space.for_each_pair_of(from, to, add);
    }
  } else {
    const auto from = static_cast<Node>(row);
    space.for_each_in_row(from, [&](Node to) { add(from, to); });
  }
  keep_members(pool, pairs);
  return pairs;
}

Pair PairSampler::propose(const PairPool& pool) {
  if (!pool.classes) return graph_.space().draw(random_);
  const Span<Node> first = pool.classes->first;
  const Span<Node> second = pool.classes->second;
  while (true) {
    const Pair pair{first[random_.below(first.size())], second[random_.below(second.size())]};
    if (pair.from == pair.to) continue;
    const bool reverse = graph_.space().is_ordered() && random_.below(2) == 0;
    return reverse ? Pair{pair.to, pair.from} : pair;
  }
}

std::vector<Pair> PairSampler::enumerate(const PairPool& pool, Count count) {
  const bool all = count == pool.size;
  const std::vector<Count> chosen = all ? std::vector<Count>() : random_.distinct(count, pool.size);
  const Count rows = pool.classes ? pool.classes->first.size() : graph_.nodes();
  std::vector<Pair> taken;
  for (Count row = 0, seen = 0; row < rows && length(taken) < count; ++row) {
    for (const Pair& pair : row_of(pool, row)) {
      if (length(taken) < count && (all || chosen[taken.size()] == seen++)) taken.push_back(pair);
    }
  }
  return taken;
}

std::vector<Pair> PairSampler::reject(const PairPool& pool, Count count) {
  std::unordered_set<std::uint64_t> codes;
  std::vector<Pair> taken;
  while (length(taken) < count) {
    std::vector<Pair> proposals(count + kSpareProposals);
    for (Pair& pair : proposals) pair = propose(pool);
    keep_members(pool, proposals);
    for (const Pair& pair : proposals) {
      if (length(taken) < count && codes.insert(graph_.space().code(pair.from, pair.to)).second) {
        taken.push_back(pair);
      }
    }
  }
  return taken;
}

std::vector<Pair> sample_unlinked(const Graph& graph, Count count, Key key,
                                  const Runtime& runtime) {
  if (count < 0 || count > graph.candidate_count()) {
    throw Refusal("There are too few unlinked pairs to sample.");
  }
  std::vector<Pair> pairs = PairSampler(graph, derive(key, kSamplerStream), runtime)
                                .draw({std::nullopt, nullptr, graph.candidate_count()}, count);
  const auto place = [&graph, order = derive(key, kListOrderStream)](Pair pair) {
    return random_place(order, graph.space().code(pair.from, pair.to));
  };
  std::sort(pairs.begin(), pairs.end(), [&place](Pair a, Pair b) { return place(a) < place(b); });
  return pairs;
}

}  // namespace linklimit
