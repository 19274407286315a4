#ifndef LINKLIMIT_CORE_CHAINS_H
#define LINKLIMIT_CORE_CHAINS_H

#include <utility>
#include <vector>

#include "core/chain_plan.h"
#include "core/graph.h"
#include "core/packing.h"
#include "core/random.h"

// The one runner of Markov chains. Their length is set beforehand, since a chain that stops when
// it looks settled gives draws that are too alike. R/fit-convergence.R judges the traces.
namespace linklimit {

// What a chain reports after each sweep.
struct Reading {
  // The mean over the graph's links. It is on the scale of the limit, and moves with it.
  double link_probability;
  // Estimates the log of the posterior weight of the region that the chain is in, up to a constant.
  // Chains whose states cannot be compared leave it at 0.
  double mass = 0;
};

// For a chain that has nothing to give but its draws.
struct NoSummary {};

template <typename Draw, typename Summary = NoSummary>
struct Posterior {
  // From the chains that are kept, in their order, and the chain of each.
  std::vector<Draw> draws;
  std::vector<Count> chain_of_draw;
  // See heaviest_chains().
  std::vector<Count> kept;
  // Of every chain.
  std::vector<std::vector<Reading>> traces;
  std::vector<Summary> summaries;
};

// Some chains are stuck if their mean mass is clearly below the best chain's. This lists the
// others.
std::vector<Count> heaviest_chains(const std::vector<std::vector<Reading>>& traces);

template <typename Draw, typename Summary>
struct FinishedChain {
  std::vector<Reading> trace;
  std::vector<Draw> draws;
  Summary summary;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(trace, draws, summary);
  }
};

template <typename Finished, typename Chain>
Finished run_chain(Chain& chain, const ChainPlan& plan, const Runtime& runtime) {
  for (Count done = 0; done < plan.burn_in; ++done) {
    chain.warm_up(done, plan.burn_in);
    runtime.advance(plan.share_of_sweep());
  }
  Finished finished;
  for (Count done = 1; done <= plan.sweeps; ++done) {
    finished.trace.push_back(chain.sweep());
    if (length(finished.draws) < done * plan.held() / plan.sweeps)
      finished.draws.push_back(chain.draw());
    runtime.advance(plan.share_of_sweep());
  }
  finished.summary = chain.finish();
  return finished;
}

// Calls run(index) for each of so many chains, where the runtime's ChainExchange says.
template <typename Finished, typename Run>
std::vector<Finished> exchange_chains(Count count, const Run& run, const Runtime& runtime) {
  const ChainExchange& exchange = runtime.exchange();
  std::vector<Finished> chains(exchange.deliver ? length(exchange.chains) : count);
  if (exchange.fetch) {
    const std::vector<Bytes> packed = exchange.fetch(count);
    for (Count i = 0; i < count; ++i) Unpacker(packed.at(i))(chains[i]);
    return chains;
  }
  runtime.for_each(length(chains), [&](Count i, int) {
    chains[i] = run(exchange.deliver ? exchange.chains[i] : i);
  });
  for (Count i = 0; i < length(chains) && exchange.deliver; ++i) {
    Packer pack;
    pack(chains[i]);
    exchange.deliver(pack.bytes());
  }
  return chains;
}

// start(index, key) returns a pointer to a new chain, from any thread. A chain has:
// * warm_up(done, sweeps): one of so many sweeps of the burn-in, which need not keep the posterior.
// * sweep(), which does, and returns a Reading.
// * draw(): its state.
// * finish(): whatever else is wanted of it. Packer must take this and the draws.
template <typename Start>
auto run_chains(const ChainPlan& plan, const Start& start, Key key, const Runtime& runtime) {
  using Draw = decltype(start(0, key)->draw());
  using Summary = decltype(start(0, key)->finish());
  using Finished = FinishedChain<Draw, Summary>;
  std::vector<Finished> chains = exchange_chains<Finished>(
      plan.chains,
      [&](Count i) { return run_chain<Finished>(*start(i, derive(key, i)), plan, runtime); },
      runtime);

  Posterior<Draw, Summary> posterior;
  for (Finished& chain : chains) {
    posterior.traces.push_back(std::move(chain.trace));
    posterior.summaries.push_back(std::move(chain.summary));
  }
  posterior.kept = heaviest_chains(posterior.traces);
  const Count kept = length(posterior.kept);
  for (Count slot = 0; slot < kept; ++slot) {
    const std::vector<Draw>& held = chains[posterior.kept[slot]].draws;
    const Count share = (plan.draws + kept - 1 - slot) / kept;
    for (Count i = 1; i <= share; ++i) {
      posterior.draws.push_back(held.at((i * length(held) - 1) / share));
      posterior.chain_of_draw.push_back(posterior.kept[slot]);
    }
  }
  return posterior;
}

}  // namespace linklimit

#endif
