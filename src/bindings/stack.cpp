#include <cstring>

#include "bindings/convert.h"
#include "bindings/lapack.h"
#include "predictors/stack/effects.h"
#include "predictors/stack/stacked.h"

using namespace linklimit;
using namespace linklimit::stack;

namespace {

// R has no floats, and doubles would take twice the memory.
Rcpp::RawVector floats_to_r(const std::vector<float>& values) {
  const auto* bytes = reinterpret_cast<const Rbyte*>(values.data());
  return {bytes, bytes + values.size() * sizeof(float)};
}

void append_floats(std::vector<float>& values, const Rcpp::RawVector& bytes) {
  const std::size_t count = bytes.size() / sizeof(float);
  values.resize(values.size() + count);
  if (count > 0) std::memcpy(&values[values.size() - count], bytes.begin(), count * sizeof(float));
}

template <typename T, typename Source>
void append(std::vector<T>& values, const Source& more) {
  values.insert(values.end(), more.begin(), more.end());
}

// Adds what cpp_stack_examples() gave for one training graph, with its `ratio`.
void add_lessons(const Rcpp::List& examples, const PairSpace& space, Lessons& lessons) {
  const RRecord fields(examples);
  const std::vector<Pair> pairs = fields.part("pairs")->pairs(space.nodes());
  const std::vector<double> rates = fields.parameters("rates", length(pairs));
  const Count removed = fields.count("removed", 0);
  const double ratio = fields.number("ratio");
  for (Count i = 0; i < length(pairs); ++i) {
    lessons.codes.push_back(space.code(pairs[i].from, pairs[i].to));
    lessons.removed.push_back(i < removed);
    lessons.exposure.push_back(ratio / rates[i]);
  }
  append_floats(lessons.description.features, examples["features"]);
  const Rcpp::List scores = examples["scores"];
  if (scores.size() == 0) return;
  Opinions& opinions = lessons.description.opinions;
  append(opinions.apart, fields.numbers("apart", length(pairs)));
  for (Count member = 0; member < length(opinions.scores); ++member) {
    append(opinions.scores[member], Rcpp::NumericVector(scores.at(member)));
    if (opinions.scores[member].size() != lessons.codes.size())
      throw Refusal("The graphs that the members scored must come first.");
  }
}

Rcpp::List polyline_to_r(const Polyline& line) {
  return Rcpp::List::create(Rcpp::Named("x") = line.x, Rcpp::Named("y") = line.y);
}

Rcpp::List blend_to_r(const Blend& blend) {
  Rcpp::List members;
  for (const Blend::Member& member : blend.members) {
    members.push_back(Rcpp::List::create(
        Rcpp::Named("scale") = polyline_to_r(member.scale), Rcpp::Named("usual") = member.usual,
        Rcpp::Named("slope") = member.slope, Rcpp::Named("weight") = member.weight));
  }
  return Rcpp::List::create(Rcpp::Named("base") = polyline_to_r(blend.base),
                            Rcpp::Named("members") = members);
}

Rcpp::List learner_to_r(const Learner& learner) {
  std::vector<Node> columns;
  std::vector<double> cuts;
  std::vector<double> leaves;
  for (const std::vector<Tree>& forest : learner.forests) {
    for (const Tree& tree : forest) {
      append(columns, tree.columns);
      append(cuts, tree.cuts);
      append(leaves, tree.leaves);
    }
  }
  std::vector<double> regressions;
  for (const std::vector<double>& one : learner.regressions) append(regressions, one);
  return Rcpp::List::create(Rcpp::Named("key") = static_cast<double>(learner.key),
                            Rcpp::Named("columns") = ids_to_r(learner.scaling.columns),
                            Rcpp::Named("centre") = learner.scaling.centre,
                            Rcpp::Named("spread") = learner.scaling.spread,
                            Rcpp::Named("blend") = blend_to_r(learner.blend),
                            Rcpp::Named("regressions") = regressions,
                            Rcpp::Named("split_columns") = ids_to_r(columns),
                            Rcpp::Named("cuts") = cuts, Rcpp::Named("leaves") = leaves,
                            Rcpp::Named("calibration") = polyline_to_r(learner.calibration));
}

// Calls choose(graph, describer, runtime) for the examples, and describes them.
template <typename Choose>
Rcpp::List examples_to_r(const Rcpp::List& net, const Rcpp::List& recipe, double key,
                         const Rcpp::List& runtime, const Choose& choose) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  const RLapack lapack;
  const Describer describer({graph, 0, predictor_key(key_from_r(key)), lapack.get(), threads},
                            Recipe(RRecord(recipe), graph.nodes()));
  const Examples examples = choose(graph, describer, threads);
  const Description description = describer.describe(examples.pairs, threads);
  return Rcpp::List::create(
      Rcpp::Named("pairs") = pairs_to_r(examples.pairs),
      Rcpp::Named("removed") = static_cast<double>(examples.removed),
      Rcpp::Named("rates") = examples.rates,
      Rcpp::Named("features") = floats_to_r(description.features),
      Rcpp::Named("names") = describer.names(), Rcpp::Named("inputs") = describer.inputs(),
      Rcpp::Named("scores") = description.opinions.scores,
      Rcpp::Named("apart") = description.opinions.apart,
      Rcpp::Named("components") = static_cast<double>(describer.components()));
}

// The `test` of each of some `inputs`, which `read` takes from its fields.
template <typename Read, typename Test>
std::vector<double> evidence_for_each(const Rcpp::List& net, const Rcpp::List& inputs, double key,
                                      const Rcpp::List& runtime, const Read& read,
                                      const Test& test) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  std::vector<std::invoke_result_t<Read, const Record&, Node>> all;
  for (const auto& fields : records_from_r(inputs)) all.push_back(read(*fields, graph.nodes()));
  std::vector<double> evidence(all.size());
  threads.for_each(length(all), [&](Count i, int) {
    evidence[i] = test(graph, all[i], key_from_r(key), threads);
  });
  return evidence;
}

}  // namespace

// The examples of the training graph `net`, which lacks the links `removed`: their `pairs`, how
// many of the first were `removed`, their `rates`, their `features` as raw floats with those
// `names` and `inputs`, the members' `scores`, whether each is `apart`, and the number of the
// graph's `components`. `plan` has the fields of a SamplingPlan.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_stack_examples(const Rcpp::List& net, const Rcpp::List& recipe,
                              const Rcpp::List& removed, const Rcpp::List& plan, double key,
                              const Rcpp::List& runtime) {
  const SamplingPlan sampling{RRecord(plan)};
  return examples_to_r(net, recipe, key, runtime,
                       [&](const Graph& graph, const Describer& describer, const Runtime& threads) {
                         return draw_examples(graph, describer, describer.propose(sampling.depth),
                                              pairs_from_r(removed, graph.space()), sampling,
                                              choice_key(key_from_r(key)), threads);
                       });
}

// The same for examples that are `listed`, with the fields `from`, `to`, `removed` and `rate`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_stack_listed_examples(const Rcpp::List& net, const Rcpp::List& recipe,
                                     const Rcpp::List& listed, double key,
                                     const Rcpp::List& runtime) {
  const RRecord fields(listed);
  return examples_to_r(net, recipe, key, runtime,
                       [&](const Graph& graph, const Describer&, const Runtime&) {
                         const std::vector<Pair> pairs = pairs_from_r(listed, graph.space());
                         return Examples{pairs, fields.count("removed", 0),
                                         std::vector<double>(pairs.size(), fields.number("rate"))};
                       });
}

// The `learner` for a list of such examples, and the `effects` of its inputs. `settings` has the
// fields of that struct, and for each member whether it `gives_probabilities`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_stack_learner(const Rcpp::List& net, const Rcpp::List& examples,
                             const Rcpp::List& settings, double key, const Rcpp::List& runtime) {
  const RRecord fields(settings);
  const PairSpace space = space_from_r(net);
  Lessons lessons;
  Opinions& opinions = lessons.description.opinions;
  append(opinions.is_model, fields.numbers("gives_probabilities"));
  opinions.scores.resize(opinions.is_model.size());
  Count bytes = 0;
  for (const Rcpp::List some : examples) bytes += Rf_xlength(some["features"]);
  lessons.description.features.reserve(bytes / sizeof(float));
  for (const Rcpp::List some : examples) add_lessons(some, space, lessons);
  const Runtime threads = runtime_from_r(runtime);
  const Effects effects(lessons);
  const Learner learner =
      Learner::of(std::move(lessons),
                  {fields.count("trees", 0), fields.number("tree_rate"), fields.number("ratio"),
                   fields.number("repeats"), fields.number("base_log_odds"),
                   fields.number("has_prior") != 0, fields.numbers("leeway")},
                  key_from_r(key), threads);
  const auto inputs = Rcpp::as<Names>(Rcpp::List(examples[0])["inputs"]);
  return Rcpp::List::create(Rcpp::Named("learner") = learner_to_r(learner),
                            Rcpp::Named("effects") = effects.of(learner, inputs, threads));
}

// The factor that a query of this stacked `spec` would find under the same key.
// [[Rcpp::export(rng = false)]]
double cpp_stack_factor(const Rcpp::List& net, const Rcpp::List& spec, double key,
                        const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  const RLapack lapack;
  return Stacked({graph, 0, predictor_key(key_from_r(key)), lapack.get(), threads},
                 std::make_shared<const Trained>(RRecord(spec), graph.nodes()))
      .shared_factor();
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_attribute_evidence(const Rcpp::List& net, const Rcpp::List& attributes,
                                           double key, const Rcpp::List& runtime) {
  return evidence_for_each(net, attributes, key, runtime, read_attribute, attribute_evidence);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_similarity_evidence(const Rcpp::List& net, const Rcpp::List& similarities,
                                            double key, const Rcpp::List& runtime) {
  const auto read = [](const Record& fields, Node nodes) { return Similarity(fields, nodes); };
  return evidence_for_each(net, similarities, key, runtime, read, similarity_evidence);
}
