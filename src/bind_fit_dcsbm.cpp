#include "bind_convert.h"
#include "fitting/dcsbm/block_parameters.h"
#include "fitting/dcsbm/partition_chain.h"

using namespace linklimit;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_partitions(const Rcpp::List& net, int chains, int sweeps, int draws,
                                 double key, const Rcpp::List& runtime) {
  Rcpp::List result;
  for (const PartitionChain& chain : sample_partitions(graph_from_r(net), chains, sweeps, draws,
                                                       key_from_r(key), runtime_from_r(runtime))) {
    Rcpp::List best;
    for (const auto& [groups, found] : chain.best) {
      best.push_back(Rcpp::List::create(Rcpp::Named("groups") = groups,
                                        Rcpp::Named("log_posterior") = found.log_posterior,
                                        Rcpp::Named("partition") = ids_to_r(found.partition)));
    }
    Rcpp::List partitions(length(chain.draws));
    for (Count i = 0; i < length(chain.draws); ++i) partitions[i] = ids_to_r(chain.draws[i]);
    result.push_back(
        Rcpp::List::create(Rcpp::Named("best") = best, Rcpp::Named("draws") = partitions,
                           Rcpp::Named("groups") = chain.groups, Rcpp::Named("mass") = chain.mass));
  }
  return result;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_draw_block_parameters(const Rcpp::List& net, const Rcpp::List& partitions, double q0,
                                     double key, const Rcpp::List& runtime) {
  const Graph graph = graph_from_r(net);
  const Runtime threads = runtime_from_r(runtime);
  std::vector<Partition> groups;
  for (const Rcpp::IntegerVector partition : partitions) {
    if (partition.size() != graph.nodes()) throw Refusal("A partition has the wrong length.");
    groups.push_back(ids_from_r(partition, graph.nodes()));
  }
  std::vector<BlockParameters> draws(groups.size());
  threads.for_each(length(groups), [&](Count i, int) {
    draws[i] = draw_block_parameters(graph, groups[i], q0, derive(key_from_r(key), i), threads);
    threads.advance(1 / static_cast<double>(groups.size()));
  });
  Rcpp::List result(length(draws));
  for (Count i = 0; i < length(draws); ++i) {
    result[i] = Rcpp::List::create(Rcpp::Named("weight") = draws[i].weight,
                                   Rcpp::Named("omega") = draws[i].omega);
  }
  return result;
}
