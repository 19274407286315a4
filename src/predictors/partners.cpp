#include "predictors/partners.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/accumulator.h"

namespace linklimit {
namespace {

// Scoring a round passes over all nodes once, so on a large graph it has several pairs for each.
constexpr Count kPairsInRound = 1 << 20;
constexpr Count kPairsForEachNode = 8;

bool is_better(const ScoredPair& a, const ScoredPair& b) { return a.score > b.score; }

// Adds to a `row` the pairs of a node with partners that all have one `score`, until it has
// `count`. They are a uniform sample of the nodes in the `pools` that are `wanted`. The pools are
// shuffled only as far as they are read.
template <typename Wanted>
void add_tied(Node from, const std::vector<Span<Node>>& pools, double score, Count count,
              const Wanted& wanted, Random& random, std::vector<ScoredPair>& row) {
  std::vector<Count> starts = {0};
  for (const Span<Node>& pool : pools) starts.push_back(starts.back() + pool.size());
  std::unordered_map<Count, Count> moved;
  const auto at = [&moved](Count place) { return moved.try_emplace(place, place).first->second; };
  for (Count left = starts.back(); left > 0 && length(row) < count; --left) {
    const Count place = random.below(left);
    const Count drawn = at(place);
    moved[place] = at(left - 1);
    const Count pool = std::upper_bound(starts.begin(), starts.end(), drawn) - starts.begin() - 1;
    const Node to = pools[pool][drawn - starts[pool]];
    if (wanted(to)) row.push_back({from, to, score});
  }
}

// Finds a node's best partners. It scores only those within the predictor's reach, or one of each
// of its classes. The others are tied with some of those, and are sampled.
class PartnerSearch {
 public:
  PartnerSearch(const Predictor& predictor, Count count, Key key)
      : predictor_(predictor),
        graph_(predictor.graph()),
        count_(count),
        key_(key),
        marks_(graph_.nodes()),
        pools_(pools_of(predictor)) {}

  // Adds the pairs whose scores finish() needs.
  void ask(Node from, std::vector<Pair>& pairs) {
    // Only this node's own links are looked at, which stay in the cache.
    const Span<Node> linked = graph_.targets(from);
    const auto add = [&](Node to) {
      if (graph_.space().contains(from, to) &&
          !std::binary_search(linked.begin(), linked.end(), to) && !graph_.is_absent(from, to))
        pairs.push_back({from, to});
    };
    if (predictor_.classes() != nullptr) {
      for (Count pool = partner_side(from); pool < pools_.size(); pool += 2) {
        const Span<Node> members = pools_[pool];
        const Node* other =
            std::find_if(members.begin(), members.end(), [from](Node to) { return to != from; });
        if (other != members.end()) pairs.push_back({from, *other});
      }
    } else if (predictor_.reach() > 0) {
      mark_within_reach(from);
      for (const Node to : marks_.touched()) add(to);
      marks_.clear();
    } else {
      graph_.space().for_each_partner(from, add);
    }
  }

  std::vector<ScoredPair> finish(Node from, std::vector<ScoredPair> row) {
    Random random(derive(key_, from));
    if (predictor_.classes() != nullptr) return from_best_classes(from, std::move(row), random);
    const Scale scale = predictor_.scale();
    if (predictor_.reach() > 0) {
      const auto is_rest = [&scale](const ScoredPair& pair) { return scale.is_rest(pair.score); };
      row.erase(std::remove_if(row.begin(), row.end(), is_rest), row.end());
    }
    keep_best(row, count_, predictor_, key_);
    if (predictor_.reach() > 0) {
      for (const ScoredPair& pair : row) marks_.add(pair.to, 1);
      const auto is_left = [&](Node to) {
        return marks_[to] == 0 && graph_.is_candidate(from, to);
      };
      add_tied(from, {pools_[partner_side(from)]}, scale.rest, count_, is_left, random, row);
      marks_.clear();
    }
    return row;
  }

 private:
  // Pool 2 c + s has the nodes of class c on side s. Without classes, all nodes are of class 0.
  Lists pools_of(const Predictor& predictor) {
    pool_of_.assign(graph_.nodes(), 0);
    const Count classes = predictor.classes() != nullptr ? predictor.classes()->size() : 1;
    for (Node id = 1; id < classes; ++id) {
      for (const Node node : (*predictor.classes())[id]) pool_of_[node] = 2 * id;
    }
    for (Node node = 0; node < graph_.nodes(); ++node) pool_of_[node] += graph_.space().side(node);
    return Lists::by_label(pool_of_, 2 * classes);
  }

  int partner_side(Node node) const {
    return graph_.space().partner_side(graph_.space().side(node));
  }

  void mark_within_reach(Node from) {
    marks_.add(from, 1);
    for (Count step = 0, next = 0; step < predictor_.reach(); ++step) {
      for (const Count end = marks_.touched().size(); next < end; ++next)
        marks_.add_below(graph_.neighbours(marks_.touched()[next]), graph_.nodes(), 1);
    }
  }

  std::vector<ScoredPair> from_best_classes(Node from, std::vector<ScoredPair> leaders,
                                            Random& random) const {
    std::stable_sort(leaders.begin(), leaders.end(), is_better);
    const auto is_open = [&](Node to) { return graph_.is_candidate(from, to); };
    std::vector<ScoredPair> row;
    for (auto next = leaders.begin(); next != leaders.end() && length(row) < count_;) {
      const double score = next->score;
      std::vector<Span<Node>> tied;
      for (; next != leaders.end() && next->score >= predictor_.scale().lowest_tied(score); ++next)
        tied.push_back(pools_[pool_of_[next->to]]);
      add_tied(from, tied, score, count_, is_open, random, row);
    }
    return row;
  }

  const Predictor& predictor_;
  const Graph& graph_;
  Count count_;
  Key key_;
  Accumulator marks_;
  std::vector<Node> pool_of_;
  Lists pools_;
};

}  // namespace

void keep_best(std::vector<ScoredPair>& pairs, Count count, const Predictor& predictor, Key key) {
  if (pairs.empty()) return;
  const Scale scale = predictor.scale();
  const TieOrder order(predictor.graph().space(), key);
  const auto by_chance = [&order](const ScoredPair& a, const ScoredPair& b) {
    return order(a.from, a.to) < order(b.from, b.to);
  };
  const auto end = pairs.begin() + std::min(count, length(pairs));
  std::partial_sort(pairs.begin(), end, pairs.end(), is_better);
  // The last tie group may have further members among the pairs that are not sorted.
  for (auto first = pairs.begin(); first < end;) {
    const auto is_tied = [least = scale.lowest_tied(first->score)](const ScoredPair& pair) {
      return pair.score >= least;
    };
    auto last = std::partition_point(first, end, is_tied);
    if (last == end) last = std::partition(end, pairs.end(), is_tied);
    std::partial_sort(first, std::min(last, end), last, by_chance);
    first = last;
  }
  pairs.erase(end, pairs.end());
}

std::vector<ScoredPair> Predictor::best_partners(const std::vector<Node>& nodes, Count count,
                                                 Key key, const Runtime& runtime) const {
  PartnerSearch search(*this, count, key);
  const Count in_round = std::max(kPairsInRound, kPairsForEachNode * graph().nodes());
  std::vector<ScoredPair> best;
  for (Count next = 0; next < length(nodes);) {
    std::vector<Pair> pairs;
    std::vector<Count> row_ends;
    Count row_number = next;
    for (; next < length(nodes) && length(pairs) < in_round; ++next) {
      search.ask(nodes[next], pairs);
      row_ends.push_back(length(pairs));
    }
    const std::vector<double> scores = score(pairs, runtime);
    Count i = 0;
    for (const Count end : row_ends) {
      std::vector<ScoredPair> row;
      for (; i < end; ++i) row.push_back({pairs[i].from, pairs[i].to, scores[i]});
      row = search.finish(nodes[row_number++], std::move(row));
      best.insert(best.end(), row.begin(), row.end());
    }
    runtime.check();
  }
  return best;
}

}  // namespace linklimit
