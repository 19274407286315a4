#include "predictors/stack/stacked.h"

#include <algorithm>
#include <utility>

namespace linklimit::stack {
namespace {

// Takes the odds of a probability v, times a factor, for the mean of a pair's rate, and gives the
// chance of any event. The rate is a gamma variable of this shape; with 1, the odds are multiplied.
double rescaled(double v, double factor, double shape) {
  return -std::expm1(-shape * std::log1p(factor * v / (1 - v) / shape));
}

// The factor at which the rescaled probabilities, each counted 1 / its chance times, add up to
// `total`.
double factor_for_total(const std::vector<double>& probabilities,
                        const std::vector<double>& chances, double total, double shape) {
  double low = -60;
  double high = 60;
  while (high - low > 1e-4) {
    const double middle = (low + high) / 2;
    const double factor = std::exp(middle);
    double sum = 0;
    for (Count i = 0; i < length(chances); ++i)
      sum += rescaled(probabilities[i], factor, shape) / chances[i];
    (sum < total ? low : high) = middle;
  }
  return std::exp(low);
}

}  // namespace

Expert::Expert(const Record& fields)
    : learner(Learner::read(*fields.part("learner"))),
      new_from(fields.numbers("new", 2)[0] != 0),
      new_to(fields.numbers("new", 2)[1] != 0),
      splitting{fields.parameters("growth", 1).front(), fields.parameters("ratio", 1).front()} {
  if (!fields.numbers("factor").empty()) factor = fields.parameters("factor", 1).front();
}

Trained::Trained(const Record& spec, Node nodes)
    : recipe(*spec.part("recipe"), nodes),
      novelty(spec.parameters("novelty", nodes, 1)),
      shape(spec.parameters("shape", 1).front()),
      census(*spec.part("census")),
      hidden(build_factory(*spec.part("hidden"), nodes)) {
  for (const auto& fields : spec.parts("experts")) experts.emplace_back(*fields);
}

Stacked::Stacked(const Evidence& evidence, std::shared_ptr<const Trained> trained)
    : Predictor(evidence.graph),
      trained_(std::move(trained)),
      describer_(evidence, trained_->recipe),
      hidden_(trained_->hidden(evidence)) {
  const auto lacks_factor = [](const Expert& expert) { return !expert.factor; };
  if (std::any_of(trained_->experts.begin(), trained_->experts.end(), lacks_factor))
    take_census(evidence.runtime);
}

// The graph has more links than those that the learners saw, which shifts its features. But it is
// known how many links are missing, and so what the probabilities must add up to.
void Stacked::take_census(const Runtime& runtime) {
  const std::vector<Expert>& experts = trained_->experts;
  const SamplingPlan& census = trained_->census;
  proposals_ = describer_.propose(census.depth);
  const Examples sample = draw_examples(graph(), describer_, *proposals_, {}, census,
                                        experts.front().learner.key, runtime);
  const std::vector<std::vector<double>> stated = probabilities(sample.pairs, runtime);
  std::vector<double> counted;
  std::vector<double> chances;
  for (Count expert = 0; expert < length(experts); ++expert) {
    for (Count i = 0; i < length(sample.pairs) && !experts[expert].factor; ++i) {
      const double say = say_of(experts[expert], sample.pairs[i]);
      if (say == 0) continue;
      counted.push_back(stated[expert][i]);
      chances.push_back(sample.rates[i] * census.kept / say);
    }
  }
  if (counted.empty()) return;
  const double q0 = trained_->recipe.q0;
  shared_factor_ = factor_for_total(
      counted, chances, q0 / (1 - q0) * static_cast<double>(graph().link_count()), trained_->shape);
}

std::vector<double> Stacked::score(const std::vector<Pair>& pairs, const Runtime& runtime) const {
  const std::vector<Expert>& experts = trained_->experts;
  const std::vector<std::vector<double>> stated = probabilities(pairs, runtime);
  std::vector<double> scores = hidden_->score(pairs, runtime);
  for (Count i = 0; i < length(scores); ++i) {
    if (scores[i] > 0) continue;
    for (Count expert = 0; expert < length(experts); ++expert) {
      scores[i] += say_of(experts[expert], pairs[i]) *
                   rescaled(stated[expert][i], experts[expert].factor.value_or(shared_factor_),
                            trained_->shape);
    }
  }
  return scores;
}

void Stacked::scan(const Sinks& sinks, const Runtime& runtime) const {
  for_each_round([&](const std::vector<Pair>& pairs) { list(pairs, *sinks.front(), runtime); });
}

void Stacked::for_each_round(const std::function<void(const std::vector<Pair>&)>& visit) const {
  std::vector<Pair> pairs;
  for (Node from = 0; from < graph().nodes(); ++from) {
    if (length(pairs) + graph().nodes() > kPairsInRound) visit(std::exchange(pairs, {}));
    graph().for_each_in_lower_row(from, [&](Node to, bool linked) {
      if (!linked && !graph().is_absent(from, to)) pairs.push_back({from, to});
    });
  }
  visit(pairs);
}

std::vector<Proposal> Stacked::proposals(Count depth) const {
  const Count least = trained_->census.depth;
  return proposals_ && depth <= least ? *proposals_ : describer_.propose(std::max(depth, least));
}

double Stacked::say_of(const Expert& expert, Pair pair) const {
  pair = graph().space().canonical(pair.from, pair.to);
  const auto chance = [this](Node node, bool is_new) {
    return is_new ? trained_->novelty[node] : 1 - trained_->novelty[node];
  };
  const double say = chance(pair.from, expert.new_from) * chance(pair.to, expert.new_to);
  const bool either_way = graph().space().is_one_mode() && expert.new_from != expert.new_to;
  return either_way ? say + chance(pair.to, expert.new_from) * chance(pair.from, expert.new_to)
                    : say;
}

std::vector<std::vector<double>> Stacked::probabilities(const std::vector<Pair>& pairs,
                                                        const Runtime& runtime) const {
  const std::vector<Expert>& experts = trained_->experts;
  // Pairs of one row share most of their work, so they go into the same round.
  std::vector<Node> order = first_ids(length(pairs));
  const auto row_of = [&pairs](Node i) { return std::max(pairs[i].from, pairs[i].to); };
  std::stable_sort(order.begin(), order.end(),
                   [&](Node a, Node b) { return row_of(a) < row_of(b); });
  std::vector<std::vector<double>> result(experts.size(), std::vector<double>(pairs.size(), 0));
  for (Count first = 0; first < length(pairs); first += kPairsInRound) {
    std::vector<Pair> round(std::min(kPairsInRound, length(pairs) - first));
    std::vector<std::uint64_t> codes(round.size());
    for (Count i = 0; i < length(round); ++i) {
      round[i] = pairs[order[first + i]];
      codes[i] = graph().space().code(round[i].from, round[i].to);
    }
    const Description description = describer_.describe(round, runtime);
    for (Count own = 0; own < length(experts); ++own) {
      const Expert& expert = experts[own];
      const auto has_say = [&](Pair pair) {
        return describer_.admits(pair) && say_of(expert, pair) > 0;
      };
      if (std::none_of(round.begin(), round.end(), has_say)) continue;
      const std::vector<float> log_odds = expert.learner.log_odds(description, codes, runtime);
      for (Count i = 0; i < length(round); ++i) {
        const double v = has_say(round[i]) ? logistic(log_odds[i]) : 0;
        result[own][order[first + i]] =
            description.opinions.apart[i] ? expert.splitting.corrected(v) : v;
      }
    }
  }
  return result;
}

}  // namespace linklimit::stack
