#include <string>

#include "bindings/convert.h"
#include "bindings/lapack.h"
#include "curves/dyad_levels.h"
#include "curves/experiment.h"
#include "curves/isolated_nodes.h"
#include "curves/optimal_strategy.h"
#include "curves/removals.h"

using namespace linklimit;

namespace {

struct TaskFailure : std::runtime_error {
  TaskFailure(Count failed, const char* problem) : std::runtime_error(problem), task(failed) {}
  Count task;
};

// Two types are measured in ways of their own.
Trial trial_of(const Experiment& experiment, const Record& spec, const Runtime& runtime) {
  const std::string type = spec.text("type");
  const Node nodes = experiment.space.nodes();
  if (type == "consistency") return experiment.of_consistency();
  if (type == "model") return experiment.of_model(build_model(*spec.part("model"), nodes), runtime);
  return experiment.of_predictor(build_factory(spec, nodes));
}

// The tasks of a batch differ in length, but the perturbations of one task do not.
bool shares_inside(const Record& spec, const PairSpace& space, const Runtime& runtime) {
  constexpr Node kFewestNodes = 500;
  return spec.text("type") == "spm" && space.nodes() >= kFewestNodes &&
         spec.count("perturbations", 1) % runtime.threads() == 0;
}

// The two streams of one task. R takes further ones.
enum TaskStream : std::uint8_t { kRemovalStream, kTrialStream };

// With `held_out`, the missing links are the last ones, not a random choice.
std::vector<Node> task_rows(Count links, Count count, double key, bool held_out) {
  if (count < 1 || count > links) throw Refusal("The number of links to remove is out of range.");
  if (!held_out) return removed_rows(links, count, derive(key_from_r(key), kRemovalStream));
  std::vector<Node> rows(count);
  std::iota(rows.begin(), rows.end(), static_cast<Node>(links - count));
  return rows;
}

Wanted wanted_from_r(const Rcpp::List& list, const PairSpace& space) {
  const auto counts = [&list](const char* name) {
    const Rcpp::IntegerVector values = list[name];
    return std::vector<Count>(values.begin(), values.end());
  };
  const auto pairs = [&](const char* name) -> std::optional<std::vector<Pair>> {
    if (!list.containsElementNamed(name)) return std::nullopt;
    return pairs_from_r(Rcpp::as<Rcpp::List>(list[name]), space);
  };
  return {Rcpp::as<bool>(list["order"]),
          counts("hits"),
          counts("precision"),
          counts("ndcg"),
          pairs("rivals"),
          pairs("negatives")};
}

template <typename Recursion>
std::vector<double> curve_of(const Recursion& levels, std::vector<double> q,
                             const Runtime& runtime) {
  for (double& share : q) {
    runtime.check();
    share = levels.precision(share);
  }
  return q;
}

std::vector<double> dyad_curve(const std::shared_ptr<const DirectedModel>& model,
                               const Graph& graph, const DyadLevels::Setting& setting,
                               const std::vector<double>& q, const Runtime& runtime) {
  return curve_of(DyadLevels(model, graph, setting, runtime), q, runtime);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_removed_rows(int links, int count, double key, bool held_out) {
  return ids_to_r(task_rows(links, count, key, held_out));
}

// At most `count` rows, whose removal leaves each node a link or keeps the components `connected`.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_sparing_rows(const Rcpp::List& net, int count, double key, bool connected) {
  const PairSpace space = space_from_r(net);
  const auto choose = connected ? rows_keeping_components : rows_keeping_degrees;
  return ids_to_r(choose(space.nodes(), pairs_from_r(net, space), count,
                         derive(key_from_r(key), kRemovalStream)));
}

// A list of `metrics`: precision, AUC, AUPR, MRR and those at each K, for each task. If a task
// cannot be done, a list of `failed`, its position, and `problem`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_run_tasks(const Rcpp::List& net, const Rcpp::List& spec,
                         const std::vector<int>& counts, const std::vector<double>& keys,
                         bool held_out, const Rcpp::List& wanted, bool dense,
                         const Rcpp::List& runtime) {
  const Runtime threads = runtime_from_r(runtime);
  const RLapack lapack;
  const PairSpace space = space_from_r(net);
  const Experiment experiment{space, pairs_from_r(net, space), absent_from_r(net, space),
                              wanted_from_r(wanted, space), lapack.get()};
  const Trial trial = trial_of(experiment, RRecord(spec), threads);

  // Threads take whole tasks if there are enough, and else share the work inside each.
  const bool in_turn =
      dense && (!lapack.get().concurrent || shares_inside(RRecord(spec), space, threads));
  const bool by_task = length(keys) >= threads.threads() && !in_turn;
  const Runtime outer = by_task ? threads : threads.serial();
  const Runtime inner = by_task ? threads.serial() : threads;
  const Wanted& asked = experiment.wanted;
  const Count width =
      4 + length(asked.cutoffs) + length(asked.precision_depths) + length(asked.ndcg_depths);
  std::vector<double> results(width * length(keys));
  const auto run_task = [&](Count task) {
    Removal removal(experiment,
                    task_rows(length(experiment.links), counts[task], keys[task], held_out));
    const Metrics metrics = trial(removal, derive(key_from_r(keys[task]), kTrialStream), inner);
    std::vector<double> values{metrics.precision, metrics.auc, metrics.aupr, metrics.mrr};
    values.insert(values.end(), metrics.at_k.begin(), metrics.at_k.end());
    std::copy(values.begin(), values.end(), results.begin() + width * task);
  };
  try {
    outer.for_each(length(keys), [&](Count task, int) {
      try {
        run_task(task);
      } catch (const Refusal& refusal) {
        throw TaskFailure(task, refusal.what());
      } catch (const std::bad_alloc&) {
        throw TaskFailure(task, "There is not enough memory for this.");
      }
    });
  } catch (const TaskFailure& failure) {
    return Rcpp::List::create(Rcpp::Named("failed") = static_cast<double>(failure.task + 1),
                              Rcpp::Named("problem") = failure.what());
  }
  return Rcpp::List::create(Rcpp::Named("metrics") = results);
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_theoretical_curve(const Rcpp::List& model, std::vector<double> q,
                                          double expected_links, const Rcpp::List& runtime) {
  const Runtime threads = runtime_from_r(runtime);
  const ModelPtr rule = build_model(RRecord(model));
  const PairSpace space = space_from_r(model);
  if (const auto directed = as_directed(rule))
    return dyad_curve(directed, {space, {}}, {1, 1, expected_links, false}, q, threads);
  const Levels levels(rule, space, expected_links, {}, threads);
  for (double& share : q) share = levels.theoretical_precision(share, expected_links);
  return q;
}

// The precision at each q, for each model in turn.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_observed_curves(const Rcpp::List& models, const Rcpp::List& net,
                                        const std::vector<double>& q, double q0,
                                        double complete_links, const Rcpp::List& runtime) {
  const Runtime threads = runtime_from_r(runtime);
  const PairSpace space = space_from_r(net);
  const std::vector<Pair> links = pairs_from_r(net, space);
  std::vector<double> precisions;
  for (const Rcpp::List model : models) {
    const ModelPtr rule = build_model(RRecord(model), space.nodes());
    if (const auto directed = as_directed(rule)) {
      const std::vector<double> curve =
          dyad_curve(directed, {space, links}, {1, q0, complete_links, false}, q, threads);
      precisions.insert(precisions.end(), curve.begin(), curve.end());
    } else {
      const Levels levels(rule, space, complete_links, links, threads);
      for (const double share : q)
        precisions.push_back(levels.observed_precision(share, q0, complete_links));
    }
    threads.advance(1.0 / static_cast<double>(models.size()));
  }
  return precisions;
}

// The same for a strategy that knows that no node is isolated; see InformedLevels.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_informed_curves(const Rcpp::List& models, const Rcpp::List& net,
                                        const std::vector<double>& q, double kept, double q0,
                                        const Rcpp::List& runtime) {
  const Runtime threads = runtime_from_r(runtime);
  const PairSpace space = space_from_r(net);
  const std::vector<Pair> links = pairs_from_r(net, space);
  const std::vector<ModelPtr> draws = build_models(records_from_r(models), space.nodes());
  std::vector<double> precisions(draws.size() * q.size());
  threads.for_each(length(draws), [&](Count draw, int) {
    const auto directed = as_directed(draws[draw]);
    const double complete = static_cast<double>(links.size()) / (1 - q0);
    const Runtime own = threads.serial();
    const std::vector<double> curve =
        directed ? dyad_curve(directed, {space, links}, {kept, q0, complete, true}, q, own)
                 : curve_of(InformedLevels(draws[draw], space, links, kept, q0, own), q, own);
    std::copy(curve.begin(), curve.end(), precisions.begin() + draw * length(q));
    threads.advance(1.0 / static_cast<double>(draws.size()));
  });
  return precisions;
}

// [[Rcpp::export(rng = false)]]
double cpp_mean_top_posterior(const Rcpp::List& model, const Rcpp::List& net, double q0,
                              double guesses, const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  return mean_top_posterior(build_model(RRecord(model), graph.nodes()), graph, q0,
                            static_cast<Count>(guesses), runtime_from_r(runtime));
}
