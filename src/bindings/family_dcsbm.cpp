#include "bindings/convert.h"
#include "families/dcsbm/directed/posterior.h"
#include "families/dcsbm/partition_chain.h"
#include "families/dcsbm/posterior.h"

using namespace linklimit;

namespace {

Rcpp::List partitions_to_r(const std::vector<Partition>& partitions) {
  Rcpp::List result(length(partitions));
  for (Count i = 0; i < length(partitions); ++i) result[i] = ids_to_r(partitions[i]);
  return result;
}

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

std::vector<Partition> starts_from_r(const Rcpp::List& starts, const PairSpace& space) {
  if (starts.size() == 0) throw Refusal("The sampler needs a partition to start from.");
  std::vector<Partition> partitions;
  for (const Rcpp::IntegerVector ids : starts) partitions.push_back(partition_from_r(ids, space));
  return partitions;
}

PartitionSearch search_from_r(const Rcpp::List& search) {
  const RRecord fields(search);
  return {fields.number("draw_rates") != 0, fields.count("most_groups", 1)};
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

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_search_partitions(const Rcpp::List& net, const Rcpp::List& search, int chains,
                                 int sweeps, double key, const Rcpp::List& runtime) {
  return partitions_to_r(search_partitions(undirected_graph_to_fit(net), search_from_r(search),
                                           chains, sweeps, key_from_r(key),
                                           runtime_from_r(runtime)));
}

// The first half of the `sweeps` is the burn-in. With `extend`, more follow if they are needed.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_fit_partition(const Rcpp::List& net, const Rcpp::List& search, int chains,
                             int sweeps, bool extend, int draws, double key,
                             const Rcpp::List& runtime) {
  const Graph graph = undirected_graph_to_fit(net);
  const Rounds rounds{chains, sweeps - sweeps / 2, extend ? affordable_extensions(graph, 1) : 0};
  const PartitionFit fit = fit_partition(graph, search_from_r(search), sweeps / 2, rounds, draws,
                                         key_from_r(key), runtime_from_r(runtime));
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
  const Graph graph = undirected_graph_to_fit(net);
  const std::vector<Partition> partitions = starts_from_r(starts, graph.space());
  return posterior_to_r(dcsbm::sample_posterior({graph, q0}, partitions,
                                                {fixed_groups || graph.nodes() < 3, draws, effort},
                                                key_from_r(key), runtime_from_r(runtime)),
                        parameters_to_r);
}

// The chains start from the partitions of `starts` in turn. A draw has a log weight for each role.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_directed_blocks(const Rcpp::List& net, const Rcpp::List& starts,
                                      bool fixed_groups, const Rcpp::List& sampling, double key,
                                      const Rcpp::List& runtime) {
  const Graph graph = graph_to_fit(net, {PairSpace::Kind::kOrdered});
  return posterior_to_r(
      directed_blocks::sample_posterior(
          graph, starts_from_r(starts, graph.space()), fixed_groups || graph.nodes() < 3,
          sampling_from_r(sampling), key_from_r(key), runtime_from_r(runtime)),
      directed_to_r);
}
