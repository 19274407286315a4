#include "families/lowrank/search.h"

#include <array>
#include <numeric>

#include "families/directed/role_weights.h"
#include "families/lowrank/scale_moves.h"
#include "families/lowrank/spectral.h"

namespace linklimit::lowrank {
namespace {

constexpr Count kTriedDimensions = 16;
// In units of the detectable variance. A wide dimension is real, though it may turn with another.
constexpr double kFirstVariance = 1.5;
constexpr double kSureVariance = 4;
// The share of a dimension's variance that must last. Real graphs have many weak dimensions beside
// their strong ones, but weak ones alone are what chance gives.
constexpr double kLeastLasting = 0.1;
constexpr double kLeastLastingOfBest = 0.3;
constexpr int kWindows = 2;
// Each sweep shrinks the variances by this much, plus the second number over N. That outweighs the
// prior's upward drift of 2 / N, so that a dimension without support fades.
constexpr double kPressure = 0.003;
constexpr double kPressureForNodes = 3;
constexpr double kAdaptation = 0.5;

// A dimension with less variance than this leaves no trace in the graph (the Kesten-Stigum bound).
double detectable_variance(const std::vector<double>& information, const Layout& layout) {
  const auto of_part = [&](int part) {
    const std::vector<double> own = layout.slice(information, part);
    return std::sqrt(std::accumulate(own.begin(), own.end(), 0.0) /
                     std::inner_product(own.begin(), own.end(), own.begin(), 0.0));
  };
  return layout.parts() == 1 ? of_part(0) : std::sqrt(of_part(0) * of_part(1));
}

// What a dimension's damping takes from the level, on average.
double mean_loss(const Dimension& dimension, const Layout& layout) {
  return (dimension.damping[0] + dimension.damping[layout.parts() - 1]) / 2 * dimension.variance;
}

// Sets the level, the own activities and the reciprocity, for a state without dimensions.
void start_activities(Parameters& first, const Arranged& seen) {
  const Layout& layout = seen.layout;
  first.own.resize(layout.nodes);
  const std::vector<double> degrees = seen.graph.degrees();
  if (layout.directed) {
    const RoleWeights weights =
        starting_role_weights(layout.slice(degrees, 0), layout.slice(degrees, 1), first.own_priors);
    layout.put(weights.sending, 0, first.own);
    layout.put(weights.residue, 1, first.own);
    first.slope = weights.slope;
    first.reciprocity = seen.reciprocity->start();
  } else {
    for (int part = 0; part < layout.parts(); ++part) {
      layout.put(starting_log_weights(layout.slice(degrees, part), first.own_priors[part]), part,
                 first.own);
    }
  }
  const double variances = (1 + square(first.slope)) * first.own_priors[0].variance() +
                           first.own_priors[layout.parts() - 1].variance();
  first.level = (layout.directed ? seen.reciprocity->log_odds() / 2 : first.centre) - variances / 4;
}

class Search {
 public:
  Search(Likelihood& likelihood, Hamiltonian& hamiltonian, Random& random)
      : likelihood_(likelihood),
        hamiltonian_(hamiltonian),
        random_(random),
        information_(node_information(likelihood.graph())),
        detectable_(detectable_variance(information_, likelihood.seen().layout)) {}

  void start(double q0, const Runtime& runtime) {
    const Graph& graph = likelihood_.graph();
    Parameters& first = state_.parameters;
    const double complete = static_cast<double>(graph.link_count()) / (1 - q0);
    first.centre = std::log(complete / static_cast<double>(graph.space().size())) / 2;
    first.layout = likelihood_.seen().layout;
    start_activities(first, likelihood_.seen());
    first.dimensions = spectral_dimensions(graph, first.layout, kTriedDimensions, random_, runtime);
    for (Dimension& dimension : first.dimensions) {
      dimension.rescale(kFirstVariance * detectable_);
      dimension.damping.fill(kMeanDamping);
      first.level += mean_loss(dimension, first.layout);
    }
    state_.cost = likelihood_.cost(first);
  }

  void sweep() {
    hamiltonian_.move(state_, likelihood_, kAdaptation, random_);
    stretch_activities(state_, likelihood_, random_);
    move_directions(state_, likelihood_, random_);
    state_.parameters.update_priors(random_);
    const double pressure = std::exp(-kPressure - kPressureForNodes / state_.parameters.nodes());
    for (Dimension& dimension : state_.parameters.dimensions) dimension.variance *= pressure;
  }

  void prune(Count window) {
    std::vector<Dimension>& dimensions = state_.parameters.dimensions;
    if (dimensions.empty()) return;
    std::vector<double> lasting = lasting_shares(window / 2);
    for (Count d = 0; d < length(dimensions); ++d) {
      if (dimensions[d].variance > kSureVariance * detectable_) lasting[d] = 1;
    }
    const bool any = *std::max_element(lasting.begin(), lasting.end()) >= kLeastLastingOfBest;
    for (Count d = length(dimensions) - 1; d >= 0; --d) {
      if (any && lasting[d] >= kLeastLasting) continue;
      state_.parameters.level -= mean_loss(dimensions[d], state_.parameters.layout);
      dimensions.erase(dimensions.begin() + d);
    }
    state_.cost = likelihood_.cost(state_.parameters);
  }

  const State& state() const { return state_; }

 private:
  // For each dimension, the covariance of the mean positions in two runs of sweeps, over their
  // variance. Nodes count by their information.
  std::vector<double> lasting_shares(Count sweeps) {
    const std::vector<Dimension>& dimensions = state_.parameters.dimensions;
    const Node nodes = state_.parameters.nodes();
    std::array<std::vector<double>, 2> sums;
    std::vector<double> buffer;
    std::vector<double> squares(dimensions.size(), 0);
    for (std::vector<double>& sum : sums) {
      sum.assign(dimensions.size() * nodes, 0);
      for (Count done = 0; done < sweeps; ++done) {
        sweep();
        for (Count d = 0; d < length(dimensions); ++d) {
          const std::vector<double>& position =
              dimensions[d].positions(state_.parameters.layout, buffer);
          for (Node node = 0; node < nodes; ++node) {
            sum[d * nodes + node] += position[node];
            squares[d] += information_[node] * square(position[node]);
          }
        }
      }
    }
    std::vector<double> shares(dimensions.size(), 0);
    for (Count d = 0; d < length(dimensions); ++d) {
      for (Node node = 0; node < nodes; ++node) {
        shares[d] += information_[node] * sums[0][d * nodes + node] * sums[1][d * nodes + node];
      }
      shares[d] /= squares[d] * static_cast<double>(sweeps) / 2;
    }
    return shares;
  }

  Likelihood& likelihood_;
  Hamiltonian& hamiltonian_;
  Random& random_;
  std::vector<double> information_;
  double detectable_;
  State state_;
};

}  // namespace

State search_dimensions(Likelihood& likelihood, Hamiltonian& hamiltonian, double q0, Count window,
                        Random& random, const Runtime& runtime) {
  Search search(likelihood, hamiltonian, random);
  search.start(q0, runtime);
  for (Count left = window / 2; left > 0; --left) search.sweep();
  for (int round = 0; round < kWindows; ++round) search.prune(window);
  return search.state();
}

}  // namespace linklimit::lowrank
