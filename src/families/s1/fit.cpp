#include "families/s1/fit.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/chain_rounds.h"

namespace linklimit::s1 {
namespace {

// Sweeps for 1,000 nodes at an effort of 1.
constexpr double kBurnIn = 140;
constexpr double kSampling = 90;
constexpr double kMaximising = 50;
// With fewer, some stage of the burn-in would have no sweep.
constexpr Count kFewestSweeps = 12;

// For beta and for the log-likelihood.
constexpr Tolerance kNegligible{0, 0.02};

struct Schedule {
  Count burn_in;
  Count sampling;
  Count maximising;
};

Schedule schedule_for(Node nodes, const Settings& settings) {
  const double sweeps = settings.effort * sweep_scale(nodes);
  const auto part = [sweeps](double share) {
    return std::max<Count>(std::llround(share * sweeps), kFewestSweeps);
  };
  const Count draws = (settings.draws + settings.chains - 1) / settings.chains;
  return {part(kBurnIn), std::max(part(kSampling), draws),
          settings.maximise ? part(kMaximising) : 0};
}

struct Running {
  Running(const Graph& graph, double q0, Key key, const Runtime& runtime, double progress)
      : chain(graph, q0, key, runtime, progress) {}

  Chain chain;
  Samples round;
};

struct Outcome {
  std::vector<Map> draws;
  std::vector<double> beta;
  Map best;
  double height = 0;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(draws, beta, best, height);
  }
};

}  // namespace

Fit fit(const Graph& graph, const Settings& settings, Key key, const Runtime& runtime) {
  // Published networks often list their nodes by angle, which must not help the fit.
  std::vector<Node> label = first_ids(graph.nodes());
  Random(derive(key, 0)).shuffle(label);
  const Graph shuffled = relabelled(graph, label);

  const Schedule schedule = schedule_for(graph.nodes(), settings);
  const double progress =
      1 / static_cast<double>(schedule.burn_in + schedule.sampling + schedule.maximising) /
      static_cast<double>(settings.chains);
  const auto start = [&](Count index) {
    auto running = std::make_unique<Running>(shuffled, settings.q0, derive(key, index + 1),
                                             runtime.serial(), progress);
    running->chain.burn_in(schedule.burn_in);
    return running;
  };
  // All maps have as many parameters, so the log-likelihood stands in for the mass.
  const auto sample = [&](Running& running, Count sweeps) -> Traces {
    const Samples& round = running.round =
        running.chain.sample(sweeps, std::min(sweeps, settings.draws));
    return {round.log_likelihood, {round.beta, round.log_likelihood}};
  };
  const auto finish = [&](Running& running) {
    Outcome outcome{std::move(running.round.draws), std::move(running.round.beta), {}};
    if (settings.maximise) {
      outcome.height = running.chain.maximise(schedule.maximising);
      outcome.best = running.chain.map();
    }
    return outcome;
  };
  const Tolerance negligible = tolerance_at(kNegligible, settings.effort);
  const ChainResults<Outcome> chains = run_until_converged<Outcome>(
      {settings.chains, schedule.sampling, affordable_extensions(graph, settings.effort)},
      {negligible, negligible}, start, sample, finish, runtime);

  const std::vector<Outcome>& outcomes = chains.outcomes;
  Fit result;
  result.convergence = chains.convergence;
  pool_draws(result.convergence, length(outcomes.front().draws), settings.draws,
             [&](Count chain, Count position) {
               result.draws.push_back(outcomes[chain].draws[position]);
               restore_order(result.draws.back().places, label);
               result.chain_of_draw.push_back(static_cast<Node>(chain));
             });
  for (const Count chain : result.convergence.kept) {
    result.beta.insert(result.beta.end(), outcomes[chain].beta.begin(), outcomes[chain].beta.end());
  }
  if (!settings.maximise) return result;

  const auto is_lower = [](const Outcome& a, const Outcome& b) { return a.height < b.height; };
  result.best = std::max_element(outcomes.begin(), outcomes.end(), is_lower)->best;
  restore_order(result.best.places, label);
  return result;
}

Coordinates coordinates_of(const Map& map, const Graph& graph, double q0) {
  const double nodes = graph.nodes();
  const PairSpace& space = graph.space();
  std::array<double, 2> offset{};
  for (Node node = 0; node < graph.nodes(); ++node) {
    const double degree = graph.degree(node);
    if (degree > 0)
      offset[space.side(node)] += degree * (map.places[node].reach - std::log2(degree / (1 - q0)));
  }
  for (double& sum : offset)
    sum /= 2 * static_cast<double>(graph.link_count()) / space.side_count();

  Coordinates coordinates{
      {}, {}, map.beta, nodes * std::exp2(offset[0] + offset[space.partner_side(0)])};
  for (Node node = 0; node < graph.nodes(); ++node) {
    coordinates.kappa.push_back(std::exp2(map.places[node].reach - offset[space.side(node)]));
    // Two nodes can have the same Angle, and would then be linked with certainty. So each node is
    // moved by its own fraction, below a half, of the smallest step.
    coordinates.theta.push_back(2 * kPi * (map.places[node].angle + node / (2 * nodes)) / kTurn);
  }
  return coordinates;
}

Map map_of(const Coordinates& coordinates) {
  const double scale = std::sqrt(coordinates.mu / static_cast<double>(coordinates.kappa.size()));
  Map map{{}, coordinates.beta};
  for (Node node = 0; node < length(coordinates.kappa); ++node) {
    map.places.push_back({angle_from_turns(coordinates.theta[node] / (2 * kPi)),
                          static_cast<float>(std::log2(coordinates.kappa[node] * scale))});
  }
  return map;
}

}  // namespace linklimit::s1
