#include "bindings/convert.h"
#include "families/dcsbm/directed/posterior.h"
#include "families/dcsbm/partition_chain.h"
#include "families/dcsbm/posterior.h"

using namespace linklimit;

namespace {

Partition partition_from_r(const Rcpp::IntegerVector& ids, const PairSpace& space) {
  const Node nodes = space.nodes();
  if (ids.size() != nodes) throw Refusal("A partition has the wrong length.");
  Partition partition = ids_from_r(ids, nodes);
  const Lists members =
      Lists::by_label(partition, *std::max_element(partition.begin(), partition.end()) + 1);
  for (Node r = 0; r < members.size(); ++r) {
    if (members[r].empty()) throw Refusal("A partition has an empty group.");
    const PairSpace::Headcount heads = space.headcount(members[r]);
    if (heads.rows > 0 && heads.columns > 0) throw Refusal("A group lies on both sides.");
  }
  return partition;
}

PartitionSearch search_from_r(const Rcpp::List& search) {
  const RRecord fields(search);
  return {fields.number("draw_rates") != 0, fields.count("most_groups", 1)};
}

// A list of `partitions` and whether they are `fixed`, or of an undirected `net` and its `search`.
StartingGroups starts_from_r(const Rcpp::List& starts, const PairSpace& space, double effort) {
  if (starts.containsElementNamed("search")) {
    Graph searched = undirected_graph_to_fit(starts["net"]);
    if (searched.nodes() != space.nodes()) throw Refusal("The search is for another graph.");
    return {std::move(searched), search_from_r(starts["search"]), effort};
  }
  std::vector<Partition> partitions;
  for (const Rcpp::IntegerVector ids : Rcpp::List(starts["partitions"]))
    partitions.push_back(partition_from_r(ids, space));
  if (partitions.empty()) throw Refusal("The sampler needs a partition to start from.");
  return {std::move(partitions), Rcpp::as<bool>(starts["fixed"]) || space.nodes() < 3};
}

Rcpp::List directed_to_r(const directed_blocks::Parameters& parameters) {
  Rcpp::NumericMatrix log_omega(parameters.groups(), parameters.groups());
  for (Node r = 0; r < parameters.groups(); ++r) {
    for (Node s = 0; s < parameters.groups(); ++s) log_omega(r, s) = parameters.log_omega[r][s];
  }
  std::vector<double> log_weight = parameters.sending;
  for (Node node = 0; node < parameters.nodes(); ++node)
    log_weight.push_back(parameters.receiving(node));
  return Rcpp::List::create(Rcpp::Named("group") = ids_to_r(parameters.group),
                            Rcpp::Named("log_weight") = log_weight,
                            Rcpp::Named("log_omega") = log_omega,
                            Rcpp::Named("reciprocity") = parameters.reciprocity.factor,
                            Rcpp::Named("echo") = parameters.reciprocity.echo);
}

Rcpp::List parameters_to_r(const dcsbm::Parameters& parameters) {
  Rcpp::NumericMatrix log_omega(parameters.groups(), parameters.groups());
  auto next = log_omega.begin();
  for (const std::vector<double>& row : parameters.log_omega) {
    next = std::copy(row.begin(), row.end(), next);
  }
  return Rcpp::List::create(Rcpp::Named("group") = ids_to_r(parameters.group),
                            Rcpp::Named("log_weight") = parameters.log_weight,
                            Rcpp::Named("log_omega") = log_omega);
}

}  // namespace

// Unless `sweeps` is 0, it replaces the schedule, and half of it is the burn-in.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_partition(const Rcpp::List& net, const Rcpp::List& sampling,
                             const Rcpp::List& search, double sweeps, double key,
                             const Rcpp::List& runtime) {
  const Graph graph = undirected_graph_to_fit(net);
  ChainPlan plan = plan_chains(kPartitionSchedule, graph.nodes(), sampling_from_r(sampling));
  if (sweeps > 0) {
    plan.burn_in = static_cast<Count>(sweeps / 2);
    plan.sweeps = static_cast<Count>(sweeps) - plan.burn_in;
  }
  const PartitionFit fit =
      fit_partition(graph, search_from_r(search), plan, key_from_r(key), runtime_from_r(runtime));
  Rcpp::List result = posterior_to_r(fit.posterior, ids_to_r);
  result["best"] = ids_to_r(fit.best);
  result["groups_probability"] = fit.groups_probability;
  return result;
}

// In a directed graph, a draw has a log weight for each role.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_dcsbm(const Rcpp::List& net, const Rcpp::List& sampling,
                            const Rcpp::List& starts, double key, const Rcpp::List& runtime) {
  const Graph graph = graph_to_fit(net);
  const Sampling asked = sampling_from_r(sampling);
  const StartingGroups groups = starts_from_r(starts, graph.space(), asked.effort);
  const Runtime running = runtime_from_r(runtime);
  if (graph.space().is_ordered()) {
    return posterior_to_r(
        directed_blocks::sample_posterior(graph, groups, asked, key_from_r(key), running),
        directed_to_r);
  }
  return posterior_to_r(dcsbm::sample_posterior(graph, groups, asked, key_from_r(key), running),
                        parameters_to_r);
}
