#ifndef LINKLIMIT_CORE_CHAIN_ROUNDS_H
#define LINKLIMIT_CORE_CHAIN_ROUNDS_H

#include <numeric>
#include <utility>
#include <vector>

#include "core/convergence.h"
#include "core/packing.h"

namespace linklimit {

template <typename Outcome>
struct ChainResults {
  // Of each chain.
  std::vector<Outcome> outcomes;
  Convergence convergence;
};

// A chain's state is not sent, so one that must go on is repeated from its start.
template <typename Outcome>
ChainResults<Outcome> fetch_chains(const Rounds& rounds, const std::vector<Tolerance>& tolerances,
                                   const ChainExchange& exchange) {
  ChainResults<Outcome> results{std::vector<Outcome>(rounds.chains), {}};
  std::vector<Traces> traces(rounds.chains);
  for (int round = 0;; ++round) {
    const std::vector<Bytes> packed = exchange.fetch(rounds.chains, round);
    for (Count chain = 0; chain < rounds.chains; ++chain) {
      Unpacker unpack(packed.at(chain));
      unpack(traces[chain].mass, traces[chain].watched, results.outcomes[chain]);
    }
    results.convergence = assess(traces, tolerances);
    results.convergence.sweeps = rounds.first_sweeps << round;
    if (results.convergence.converged || round == rounds.extensions) return results;
  }
}

// Samples round after round, until the chains have converged or no extension is left. The earlier
// rounds then count as burn-in. The runtime's ChainExchange says where the chains run.
//
// Each function is called from any thread, but for one chain at a time.
// * start(index) returns a pointer to a chain that is burnt in.
// * sample(chain, sweeps) continues it, replaces the draws that it kept before, and returns Traces.
// * finish(chain) returns what is wanted of it, in a form that Packer takes.
template <typename Outcome, typename Start, typename Sample, typename Finish>
ChainResults<Outcome> run_until_converged(const Rounds& rounds,
                                          const std::vector<Tolerance>& tolerances,
                                          const Start& start, const Sample& sample,
                                          const Finish& finish, const Runtime& runtime) {
  const ChainExchange& exchange = runtime.exchange();
  if (exchange.fetch) return fetch_chains<Outcome>(rounds, tolerances, exchange);
  std::vector<Count> indices(rounds.chains);
  std::iota(indices.begin(), indices.end(), 0);
  if (exchange.deliver) indices = exchange.chains;

  const Count count = length(indices);
  std::vector<decltype(start(0))> chains(count);
  std::vector<Traces> traces(count);
  ChainResults<Outcome> results{std::vector<Outcome>(count), {}};
  for (int round = 0;; ++round) {
    const Count sweeps = rounds.first_sweeps << round;
    runtime.for_each(count, [&](Count i, int) {
      if (round == 0) chains[i] = start(indices[i]);
      traces[i] = sample(*chains[i], sweeps);
    });
    results.convergence = assess(traces, tolerances);
    results.convergence.sweeps = sweeps;
    const bool is_done = results.convergence.converged || round == rounds.extensions;
    if (exchange.deliver ? round == exchange.last_round : is_done) break;
  }
  runtime.for_each(count, [&](Count i, int) { results.outcomes[i] = finish(*chains[i]); });
  for (Count i = 0; i < count && exchange.deliver; ++i) {
    Packer pack;
    pack(traces[i].mass, traces[i].watched, results.outcomes[i]);
    exchange.deliver(pack.bytes());
  }
  return results;
}

}  // namespace linklimit

#endif
