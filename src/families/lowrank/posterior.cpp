#include "families/lowrank/posterior.h"

#include <numeric>
#include <cstdio>

#include "families/lowrank/scale_moves.h"
#include "families/lowrank/spectral.h"

namespace linklimit::lowrank {
namespace {

// Sweeps for 1,000 nodes at an effort of 1.
#define kSearching tune("T1", 16)
#define kSettling tune("T2", 8)
#define kSampling tune("T3", 40)
constexpr Count kFewestSweeps = 8;

constexpr Tolerance kProbabilityTolerance{0.04, 0.1};

// A dimension with less variance than this leaves no trace in the graph (the Kesten-Stigum bound).
double detectable_variance(const Graph& graph) {
  const std::vector<double> information = node_information(graph);
  return std::sqrt(
      std::accumulate(information.begin(), information.end(), 0.0) /
      std::inner_product(information.begin(), information.end(), information.begin(), 0.0));
}

class Chain {
 public:
  Chain(const Graph& graph, double q0, Key key, const Runtime& runtime)
      : likelihood_(graph, q0, kernels().back(), runtime),
        hamiltonian_(graph),
        random_(key),
        links_(graph.links()),
        detectable_(detectable_variance(graph)) {
    Parameters& start = state_.parameters;
    const double complete = static_cast<double>(graph.link_count()) / (1 - q0);
    start.centre = std::log(complete / static_cast<double>(graph.space().size())) / 2;
    start.own = starting_log_weights(graph.degrees(), start.own_prior);
    start.level = start.centre - start.own_prior.variance() / 2;
    start.dimensions = spectral_dimensions(graph, tune("D", 16), random_, runtime);
    for (Dimension& dimension : start.dimensions) {
      dimension.rescale(tune("S0", 1.5) * detectable_);
      dimension.damping = kMeanDamping;
      start.level += dimension.damping * dimension.variance;
    }
    state_.cost = likelihood_.cost(start);
  }

  // One sweep without the moves on the rank, and with a steady pull on every variance.
  void search(double pressure) {
    hamiltonian_.move(state_, likelihood_, 0.5, random_);
    stretch_activities(state_, likelihood_, random_);
    state_.parameters.update_priors(random_);
    for (Dimension& dimension : state_.parameters.dimensions) dimension.variance *= pressure;
    report("search");
  }

  void prune(Count sweeps, double pressure) {
    std::vector<Dimension>& dimensions = state_.parameters.dimensions;
    if (dimensions.empty()) return;
    const Node nodes = state_.parameters.nodes();
    const std::vector<double> weight = node_information(likelihood_.graph());
    const Count half = sweeps / 2;
    std::array<std::vector<double>, 2> sums;
    std::vector<double> squares(dimensions.size(), 0);
    for (std::vector<double>& sum : sums) {
      sum.assign(dimensions.size() * nodes, 0);
      for (Count done = 0; done < half; ++done) {
        search(pressure);
        for (Count d = 0; d < length(dimensions); ++d) {
          for (Node node = 0; node < nodes; ++node) {
            sum[d * nodes + node] += dimensions[d].position[node];
            squares[d] += weight[node] * square(dimensions[d].position[node]);
          }
        }
      }
    }
    for (Count d = length(dimensions) - 1; d >= 0; --d) {
      double lasting = 0;
      for (Node node = 0; node < nodes; ++node) {
        lasting += weight[node] * sums[0][d * nodes + node] * sums[1][d * nodes + node];
      }
      const double share = lasting / (squares[d] * static_cast<double>(half) / 2);
      if (tune("V", 0) == 2) std::printf("%.1f:%.2f ", dimensions[d].sign * dimensions[d].variance / detectable_, share);
      if (share >= tune("M", 0.1) || dimensions[d].variance > tune("P3", 4) * detectable_) continue;
      state_.parameters.level -= dimensions[d].damping * dimensions[d].variance;
      dimensions.erase(dimensions.begin() + d);
    }
    if (tune("V", 0) == 2) std::printf("\n");
    state_.cost = likelihood_.cost(state_.parameters);
  }
  void report(const char* phase) {
    if (tune("V", 0) != 1) return;
    std::printf("%s step %.3f cost %.0f p %.3f lv %.2f sp %.2f %.2f |", phase, hamiltonian_.step(), state_.cost, watched()[0], state_.parameters.level, state_.parameters.own_prior.spread[0], state_.parameters.own_prior.spread[1]);
    for (auto& d : state_.parameters.dimensions) std::printf(" %.2f(%.1f)", d.sign * d.variance / detectable_, d.damping);
    std::printf("\n");
  }

  void sweep() {
    // The tuning dies away, so the chain keeps its posterior.
    hamiltonian_.move(state_, likelihood_, 3 / static_cast<double>(10 + sweeps_++), random_);
    stretch_activities(state_, likelihood_, random_);
    stretch_dimension(state_, likelihood_, random_);
    change_rank(state_, likelihood_, random_);
    state_.parameters.update_priors(random_);
    report("sweep");
  }

  const Parameters& parameters() const { return state_.parameters; }

  // The mean probability of the links.
  std::vector<double> watched() const {
    std::vector<double> activity;
    parameters().find_activities(activity);
    double sum = 0;
    for (const Pair& link : links_) {
      double logit = activity[link.from] + activity[link.to];
      for (const Dimension& dimension : parameters().dimensions) {
        logit += dimension.sign * dimension.position[link.from] * dimension.position[link.to];
      }
      sum += 1 / (1 + std::exp(-logit));
    }
    return {sum / static_cast<double>(links_.size())};
  }

 private:
  Likelihood likelihood_;
  Hamiltonian hamiltonian_;
  Random random_;
  std::vector<Pair> links_;
  double detectable_;
  State state_;
  Count sweeps_ = 0;
};

}  // namespace

Posterior<Parameters> sample_posterior(const Graph& graph, const Sampling& sampling, Key key,
                                       const Runtime& runtime) {
  const auto sweeps = [&](double planned, double effort) {
    return std::max<Count>(std::lround(planned * effort * sweep_scale(graph.nodes())), kFewestSweeps);
  };
  const auto start = [&](Key own) {
    auto chain = std::make_unique<Chain>(graph, sampling.q0, own, runtime);
    const Count window = sweeps(kSearching, 1);
    const double pressure = std::exp(-tune("EPS", 0.003) - tune("K", 3) / graph.nodes());
    for (Count left = window / 2; left > 0; --left) chain->search(pressure);
    for (int round = 0; round < tune("W", 2); ++round) chain->prune(window, pressure);
    for (Count left = sweeps(kSettling, sampling.effort); left > 0; --left) chain->sweep();
    return chain;
  };
  const Rounds rounds{sampling.chains, sweeps(kSampling, sampling.effort),
                      static_cast<int>(tune("EXT", affordable_extensions(graph, sampling.effort)))};
  return run_chains<Parameters>(rounds, {kProbabilityTolerance},
                                sampling.draws, start, key, runtime);
}

}  // namespace linklimit::lowrank
