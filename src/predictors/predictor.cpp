#include "predictors/predictor.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/candidate_sinks.h"
#include "core/pair_sampler.h"

namespace linklimit {
namespace {

// The candidates that an entry of a ranking stands for, unless that is a single pair of nodes.
PairPool pool_of(const Predictor& predictor, const TiedPairs& entry, const Runtime& runtime) {
  if (entry.from != kUnlisted) {
    const Lists& classes = *predictor.classes();
    return {PairPool::Classes{classes[entry.from], classes[entry.to], entry.from == entry.to},
            nullptr, entry.count};
  }
  const auto keep_unlisted = [&predictor, &runtime](std::vector<Pair>& pairs) {
    const std::vector<double> scores = predictor.score(pairs, runtime);
    const Scale scale = predictor.scale();
    Count kept = 0;
    for (Count i = 0; i < length(scores); ++i) {
      if (scale.is_rest(scores[i])) pairs[kept++] = pairs[i];
    }
    pairs.resize(kept);
  };
  return {std::nullopt, keep_unlisted, entry.count};
}

}  // namespace

PredictorFactory build_factory(const Record& spec, Node nodes) {
  return PredictorRegistration::build(spec.text("type"), "type of predictor", spec, nodes);
}

PredictorRegistration::Builder without_settings(PredictorFactory factory) {
  return [factory = std::move(factory)](const Record&, Node) { return factory; };
}

PredictorRegistration::Builder with_setting(const char* name,
                                            PredictorPtr (*make)(const Evidence&, double)) {
  return [name, make](const Record& spec, Node) {
    return [make, value = spec.number(name)](const Evidence& e) { return make(e, value); };
  };
}

void Predictor::scan(const Sinks& sinks, const Runtime& runtime) const {
  runtime.for_each(graph_.nodes(), [&](Count index, int worker) {
    const auto from = static_cast<Node>(index);
    std::vector<Pair> row;
    graph_.for_each_in_lower_row(from, [&](Node to, bool linked) {
      if (!linked && !graph_.is_absent(from, to)) row.push_back({from, to});
    });
    list(row, *sinks[worker], runtime.serial());
  });
}

void Predictor::list(const std::vector<Pair>& pairs, ScoreSink& sink,
                     const Runtime& runtime) const {
  const std::vector<double> scores = score(pairs, runtime);
  for (Count i = 0; i < length(pairs); ++i) sink.add(pairs[i].from, pairs[i].to, scores[i]);
}

void Predictor::list_reverse_links(const Sinks& sinks, const Runtime& runtime) const {
  if (graph_.space().is_ordered()) list(graph_.unlinked_reverses(), *sinks.front(), runtime);
}

void Predictor::scan_candidates(const Sinks& sinks, const Runtime& runtime) const {
  if (graph_.absent() == nullptr) return scan(sinks, runtime);
  CandidateSinks filter(sinks, graph_, classes(), scale());
  scan(filter.sinks(), runtime);
}

Ranking Predictor::rank(Count k, const Runtime& runtime, Key key) const {
  if (k < 1 || k > graph_.candidate_count())
    throw Refusal("There are too few unlinked pairs to rank.");
  std::vector<TopK> sinks(runtime.threads(), TopK(k, scale(), TieOrder(graph_.space(), key)));
  scan_candidates(pointers_to(sinks), runtime);
  return TopK::finish(sinks, graph_.candidate_count());
}

std::vector<ScoredPair> Predictor::top_pairs(Count k, Key key, const Runtime& runtime) const {
  const PairSpace& space = graph_.space();
  Ranking ranking = rank(k, runtime, derive(key, kTieOrderStream));
  PairSampler sampler(graph_, derive(key, kSamplerStream), runtime);
  std::vector<ScoredPair> result;
  result.reserve(k);
  const auto take = [&](const TiedPairs& entry, Count count) {
    const auto add = [&](Pair pair) { result.push_back({pair.from, pair.to, entry.score}); };
    if (entry.from != kUnlisted && classes() == nullptr) {
      return add(space.canonical(entry.from, entry.to));
    }
    for (const Pair& pair : sampler.draw(pool_of(*this, entry, runtime), count)) add(pair);
  };
  for (const TiedPairs& entry : ranking.above) take(entry, entry.count);

  // The guesses that are left fall uniformly on the places of the tie group. Entries of many pairs
  // hold the first places, and each gives a sample of as many pairs as fell on it. All other
  // guesses go to the first single pairs in tie order, which are a uniform sample already.
  const auto is_single = [](const TiedPairs& entry) {
    return entry.count == 1 && entry.from != kUnlisted;
  };
  const auto place = [&, order = TieOrder(space, derive(key, kTieOrderStream))](
                         const TiedPairs& entry) {
    return std::make_tuple(entry.from == kSurplus, is_single(entry), order(entry.from, entry.to));
  };
  std::sort(ranking.tied.begin(), ranking.tied.end(),
            [&place](const TiedPairs& a, const TiedPairs& b) { return place(a) < place(b); });
  const std::vector<Count> chosen =
      Random(derive(key, kTiePlacesStream)).distinct(k - ranking.above_count, ranking.tied_count);
  auto next = chosen.begin();
  Count passed = 0;
  for (const TiedPairs& entry : ranking.tied) {
    if (next == chosen.end() || entry.from == kSurplus) break;
    passed += entry.count;
    const auto last = is_single(entry) ? next + 1 : std::lower_bound(next, chosen.end(), passed);
    if (last != next) take(entry, last - next);
    next = last;
  }

  const TieOrder order(space, derive(key, kListOrderStream));
  std::sort(result.begin(), result.end(), [&order](const ScoredPair& a, const ScoredPair& b) {
    if (a.score != b.score) return a.score > b.score;
    return order(a.from, a.to) < order(b.from, b.to);
  });
  return result;
}

}  // namespace linklimit
