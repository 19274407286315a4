#include "bindings/convert.h"
#include "families/dcsbm/partition_chain.h"
#include "families/dcsbm/posterior.h"

using namespace linklimit;

namespace {

Rcpp::List partitions_to_r(const std::vector<Partition>& partitions) {
  Rcpp::List result(length(partitions));
  for (Count i = 0; i < length(partitions); ++i) result[i] = ids_to_r(partitions[i]);
  return result;
}

Partition partition_from_r(const Rcpp::IntegerVector& ids, Node nodes) {
  if (ids.size() != nodes) throw Refusal("A partition has the wrong length.");
  Partition partition = ids_from_r(ids, nodes);
  const Lists members =
      Lists::by_label(partition, *std::max_element(partition.begin(), partition.end()) + 1);
  for (Node r = 0; r < members.size(); ++r) {
    if (members[r].empty()) throw Refusal("A partition has an empty group.");
  }
  return partition;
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

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_search_partitions(const Rcpp::List& net, int chains, int sweeps, double key,
                                 const Rcpp::List& runtime) {
  return partitions_to_r(search_partitions(one_mode_graph_from_r(net), chains, sweeps,
                                           key_from_r(key), runtime_from_r(runtime)));
}

// The first half of the `sweeps` is the burn-in. With `extend`, more follow if they are needed.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_partition(const Rcpp::List& net, int chains, int sweeps, bool extend, int draws,
                             double key, const Rcpp::List& runtime) {
  const Graph graph = one_mode_graph_from_r(net);
  const Rounds rounds{chains, sweeps - sweeps / 2, extend ? affordable_extensions(graph, 1) : 0};
  const PartitionFit fit =
      fit_partition(graph, sweeps / 2, rounds, draws, key_from_r(key), runtime_from_r(runtime));
  return Rcpp::List::create(Rcpp::Named("best") = ids_to_r(fit.best),
                            Rcpp::Named("groups_probability") = fit.groups_probability,
                            Rcpp::Named("draws") = partitions_to_r(fit.draws),
                            Rcpp::Named("convergence") = convergence_to_r(fit.convergence));
}

// One chain starts from each partition of `starts`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_dcsbm(const Rcpp::List& net, double q0, const Rcpp::List& starts,
                            bool fixed_groups, int draws, double effort, double key,
                            const Rcpp::List& runtime) {
  const Graph graph = one_mode_graph_from_r(net);
  std::vector<Partition> partitions;
  for (const Rcpp::IntegerVector ids : starts) {
    partitions.push_back(partition_from_r(ids, graph.nodes()));
  }
  if (partitions.empty() || graph.link_count() == 0)
    throw Refusal("The sampler needs a link, and a partition to start from.");
  const dcsbm::Posterior posterior = dcsbm::sample_posterior(
      {graph, q0}, partitions, {fixed_groups || graph.nodes() < 3, draws, effort}, key_from_r(key),
      runtime_from_r(runtime));
  Rcpp::List result(length(posterior.draws));
  for (Count i = 0; i < result.size(); ++i) result[i] = parameters_to_r(posterior.draws[i]);
  return Rcpp::List::create(Rcpp::Named("draws") = result,
                            Rcpp::Named("convergence") = convergence_to_r(posterior.convergence));
}
