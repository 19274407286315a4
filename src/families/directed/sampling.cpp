#include "families/directed/sampling.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/roles.h"
#include "families/product_model.h"

// At odds a and b, a dyad is empty with the chance 1 / Z, where Z = 1 + k (a + b) + factor a b and
// k = 1 + echo. In K samples of the roles it is never met with the chance 1 / ((1 + a) (1 + b))^K.
// Where that is no more, thinning the dyads that were met gives the model's law. It is no more if
// K >= k and either K^2 >= factor, or neither odds is above 2 (K - k) / factor. The dyads above
// that bound are found by a scan, and are drawn one by one.
namespace linklimit {
namespace {

// Draws the links of a dyad that has some, for `share` uniform below its total less 1.
void add_links(const Dyad& dyad, Pair pair, double share, std::vector<Pair>& links) {
  if (share >= dyad.backward) links.push_back(pair);
  if (share < dyad.backward || share >= dyad.backward + dyad.forward)
    links.push_back({pair.to, pair.from});
}

// For a dyad that is looked at with this `chance`.
void draw_dyad(const Dyad& dyad, Pair pair, double chance, Random& random,
               std::vector<Pair>& links) {
  const double linked = dyad.forward + dyad.backward + dyad.mutual;
  const double share = random.uniform() * chance * dyad.total();
  if (share < linked) add_links(dyad, pair, share, links);
}

std::vector<Pair> sample_alike(const Dyad& dyad, Node nodes, Key key, const Runtime& runtime) {
  const double linked = dyad.total() - 1;
  const ProductModel dyads(std::vector<double>(nodes, 1), linked, ProductModel::Form::kOdds);
  Random random(derive(key, 0));
  std::vector<Pair> links;
  for (const Pair& pair : dyads.sample(PairSpace::one_mode(nodes), derive(key, 1), runtime))
    add_links(dyad, pair, random.uniform() * linked, links);
  return links;
}

std::vector<Pair> sample_each(const DirectedModel& model, Key key, const Runtime& runtime) {
  return sample_parts(model.nodes(), key, runtime,
                      [&](Count row, Random& random, std::vector<Pair>& links) {
                        const auto a = static_cast<Node>(row);
                        for (Node b = 0; b < a; ++b)
                          draw_dyad(model.dyad(a, b), {a, b}, 1, random, links);
                      });
}

// Takes the pairs of a scan down to a floor, and gives up at more than `most`.
class Collector : public ScoreSink {
 public:
  Collector(double floor, double most) : ScoreSink(Scale()), most_(most) { set_floor(floor); }
  std::vector<Pair> pairs;

 private:
  void accept(const TiedPairs& entry) override {
    pairs.push_back({entry.from, entry.to});
    if (static_cast<double>(pairs.size()) > most_) set_floor(kInfinity);
  }
  double most_;
};

// The pairs whose odds may be above `odds`, unless they are more than `most`.
std::optional<std::vector<Pair>> pairs_above(const DirectedModel& model, double odds, double most,
                                             const Runtime& runtime) {
  // The margin keeps rounding from hiding a pair at the bound.
  const double floor = (1 - 1e-6) * odds / (1 + odds);
  std::vector<Collector> collectors(runtime.threads(), Collector(floor, most));
  RoleSinks relay(
      pointers_to(collectors), model.nodes(), model.roles().classes(), Scale(),
      [](ScoreSink& sink, Node from, Node to, double score) { sink.add(from, to, score); },
      [](double own) { return std::min(own, 1.0); });
  model.roles().scan(Graph(role_space(model.nodes()), {}), relay.sinks(), runtime);
  std::vector<Pair> pairs;
  for (const Collector& own : collectors)
    pairs.insert(pairs.end(), own.pairs.begin(), own.pairs.end());
  if (static_cast<double>(pairs.size()) > most) return std::nullopt;
  return pairs;
}

// `pairs` must hold all whose odds are above the `bound`.
std::vector<Pair> sample_by_thinning(const DirectedModel& model, Count samples, double bound,
                                     std::vector<Pair> pairs, Key key, const Runtime& runtime) {
  const Node nodes = model.nodes();
  const auto is_above = [bound](const Dyad& dyad) {
    return std::max(dyad.forward, dyad.backward) > bound;
  };
  pairs.erase(std::remove_if(pairs.begin(), pairs.end(),
                             [&](Pair pair) { return !is_above(model.dyad(pair.from, pair.to)); }),
              pairs.end());
  for (Count sample = 1; sample <= samples; ++sample) {
    for (const auto [a, b] :
         model.roles().sample(role_space(nodes), derive(key, sample), runtime)) {
      const Pair pair{std::min(a, b), std::max(a, b) - nodes};
      if (pair.from != pair.to) pairs.push_back(pair);
    }
  }
  std::vector<Count> codes;
  codes.reserve(pairs.size());
  for (const auto [a, b] : pairs) codes.push_back(Count{std::max(a, b)} * nodes + std::min(a, b));
  std::sort(codes.begin(), codes.end());
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());

  const Count parts = (length(codes) + kPairsAtATime - 1) / kPairsAtATime;
  return sample_parts(
      parts, derive(key, 0), runtime, [&](Count part, Random& random, std::vector<Pair>& links) {
        for (Count i = part * kPairsAtATime;
             i < std::min((part + 1) * kPairsAtATime, length(codes)); ++i) {
          const Pair pair{static_cast<Node>(codes[i] / nodes), static_cast<Node>(codes[i] % nodes)};
          const Dyad dyad = model.dyad(pair.from, pair.to);
          const double rate = std::log1p(dyad.forward) + std::log1p(dyad.backward);
          const double met = -std::expm1(-static_cast<double>(samples) * rate);
          draw_dyad(dyad, pair, is_above(dyad) ? 1 : met, random, links);
        }
      });
}

}  // namespace

std::vector<Pair> sample_dyads(const DirectedModel& model, Key key, const Runtime& runtime) {
  const Node nodes = model.nodes();
  const std::optional<Dyad>& common = model.common_dyad();
  if (common) return sample_alike(*common, nodes, key, runtime);
  if (!model.roles().samples_by_links()) return sample_each(model, key, runtime);

  // This sample only sizes the work. Were it used too, the choice below would bias it.
  const auto work = static_cast<double>(
      nodes + length(model.roles().sample(role_space(nodes), derive(key, 0), runtime)));
  const auto [factor, echo] = model.reciprocity();
  const auto all = static_cast<double>(pairs_among(nodes));
  // More samples leave fewer pairs to the scan. They double until it takes no longer than they do.
  for (Count doubling = 0;; ++doubling) {
    const double samples = std::ldexp(std::ceil(1 + echo), static_cast<int>(doubling));
    if (samples * work > all) return sample_each(model, derive(key, 1), runtime);
    const double bound = square(samples) >= factor ? kInfinity : 2 * (samples - 1 - echo) / factor;
    if (bound == 0) continue;
    const std::optional<std::vector<Pair>> above =
        std::isfinite(bound) ? pairs_above(model, bound, samples * work, runtime)
                             : std::vector<Pair>();
    if (above)
      return sample_by_thinning(model, static_cast<Count>(samples), bound, *above, derive(key, 1),
                                runtime);
  }
}

}  // namespace linklimit
