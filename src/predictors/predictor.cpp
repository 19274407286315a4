#include "predictors/predictor.h"

#include <algorithm>
#include <tuple>
#include <unordered_set>

namespace linklimit {
namespace {

// Turns blocks into pairs of nodes.
class BlockSampler {
 public:
  BlockSampler(const Predictor& predictor, Key key, const Runtime& runtime)
      : predictor_(predictor),
        runtime_(runtime),
        random_(key),
        everyone_(first_ids(predictor.graph().nodes())) {}

  // Adds a uniform sample of `count` of the block's pairs.
  void draw(const Block& block, Count count, std::vector<ScoredPair>& result) {
    if (block.from >= 0 && predictor_.classes() == nullptr)
      return add(block, {block.from, block.to}, result);
    const Count area = members(block.from).size() * members(block.to).size();
    if (2 * count > block.count || 16 * block.count < area) {
      enumerate(block, count, result);
    } else {
      reject(block, count, result);
    }
  }

 private:
  static void add(const Block& block, Pair pair, std::vector<ScoredPair>& result) {
    result.push_back({std::min(pair.from, pair.to), std::max(pair.from, pair.to), block.score});
  }

  Span<Node> members(Node id) const {
    if (id == kRestBlock) return {everyone_.data(), everyone_.data() + everyone_.size()};
    return (*predictor_.classes())[id];
  }

  std::vector<Pair> in_block(const Block& block, const std::vector<Pair>& pairs) const {
    runtime_.check();
    const bool rest = block.from == kRestBlock;
    const std::vector<double> scores =
        rest ? predictor_.score(pairs, runtime_) : std::vector<double>();
    const Scale scale = predictor_.scale();
    std::vector<Pair> kept;
    for (Count i = 0; i < length(pairs); ++i) {
      if (predictor_.graph().linked(pairs[i].from, pairs[i].to)) continue;
      if (!rest || scale.is_rest(scores[i])) kept.push_back(pairs[i]);
    }
    return kept;
  }

  void enumerate(const Block& block, Count count, std::vector<ScoredPair>& result) {
    const bool all = count == block.count;
    const std::vector<Count> chosen =
        all ? std::vector<Count>() : random_.distinct(count, block.count);
    Count seen = 0;
    Count taken = 0;
    for (const Node from : members(block.from)) {
      std::vector<Pair> row;
      for (const Node to : members(block.to)) {
        if (block.from != block.to || from < to) row.push_back({from, to});
      }
      for (const Pair& pair : in_block(block, row)) {
        if (all || chosen[taken] == seen++) {
          add(block, pair, result);
          if (++taken == count) return;
        }
      }
    }
  }

  void reject(const Block& block, Count count, std::vector<ScoredPair>& result) {
    const Span<Node> rows = members(block.from);
    const Span<Node> columns = members(block.to);
    std::unordered_set<std::uint64_t> taken;
    while (length(taken) < count) {
      std::vector<Pair> proposals;
      while (length(proposals) < count + 16) {
        const Pair pair{rows[random_.below(rows.size())], columns[random_.below(columns.size())]};
        if (pair.from != pair.to) proposals.push_back(pair);
      }
      for (const Pair& pair : in_block(block, proposals)) {
        if (length(taken) < count && taken.insert(pair_code(pair.from, pair.to)).second) {
          add(block, pair, result);
        }
      }
    }
  }

  const Predictor& predictor_;
  const Runtime& runtime_;
  Random random_;
  std::vector<Node> everyone_;
};

}  // namespace

Ranking Predictor::rank(Count k, const Runtime& runtime, Key key) const {
  if (k < 1 || k > graph_.unlinked_count())
    throw Refusal("There are too few unlinked pairs to rank.");
  std::vector<TopK> sinks(runtime.threads(), TopK(k, scale(), key));
  scan(pointers_to(sinks), runtime);
  return TopK::finish(sinks, graph_.unlinked_count());
}

std::vector<ScoredPair> Predictor::top_pairs(Count k, Key key, const Runtime& runtime) const {
  const Key order_key = derive(key, 0);
  Ranking ranking = rank(k, runtime, order_key);
  BlockSampler sampler(*this, derive(key, 1), runtime);
  std::vector<ScoredPair> result;
  result.reserve(k);
  for (const Block& block : ranking.above) sampler.draw(block, block.count, result);

  // Places in the tie group are drawn uniformly: large blocks first, then single pairs, whose
  // first few in tie order are a uniform sample already.
  const auto place = [order_key](const Block& block) {
    const bool single = block.count == 1 && block.from != kRestBlock;
    return std::make_tuple(block.from == kSurplusBlock, single,
                           tie_order(order_key, block.from, block.to));
  };
  std::sort(ranking.tied.begin(), ranking.tied.end(),
            [&place](const Block& a, const Block& b) { return place(a) < place(b); });
  const std::vector<Count> chosen =
      Random(derive(key, 2)).distinct(k - ranking.above_count, ranking.tied_count);
  auto next = chosen.begin();
  Count passed = 0;
  for (const Block& block : ranking.tied) {
    if (next == chosen.end() || block.from == kSurplusBlock) break;
    passed += block.count;
    const auto last =
        std::get<1>(place(block)) ? next + 1 : std::lower_bound(next, chosen.end(), passed);
    if (last != next) sampler.draw(block, last - next, result);
    next = last;
  }

  const Key final_key = derive(key, 3);
  std::sort(result.begin(), result.end(), [final_key](const ScoredPair& a, const ScoredPair& b) {
    if (a.score != b.score) return a.score > b.score;
    return tie_order(final_key, a.from, a.to) < tie_order(final_key, b.from, b.to);
  });
  return result;
}

}  // namespace linklimit
