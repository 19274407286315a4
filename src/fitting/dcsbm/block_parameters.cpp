// Hamiltonian Monte Carlo. The state is the log weights, then log omega for each block r >= s.

#include "fitting/dcsbm/block_parameters.h"

#include <algorithm>
#include <cmath>

#include "models/weight_grid.h"

namespace linklimit {
namespace {

constexpr double kOmegaVariance = 2.5 * 2.5;
constexpr double kGridStep = 0.4;
constexpr double kLargestLog = 40;
constexpr int kWarmUps = 7;
constexpr int kExactMoves = 4;

class BlockSampler {
 public:
  BlockSampler(const Graph& graph, const std::vector<Node>& group, double q0, Key key)
      : links_(graph.links()),
        group_(group),
        nodes_(graph.nodes()),
        groups_(*std::max_element(group.begin(), group.end()) + 1),
        q0_(q0),
        random_(key),
        centre_(std::log(static_cast<double>(graph.link_count()) /
                         static_cast<double>(pairs_among(nodes_)) / (1 - q0))),
        counts_(graph.degrees()) {
    counts_.resize(block(groups_, 0), 0);
    for (const Pair& link : links_) ++counts_[block(group[link.from], group[link.to])];
    start();
  }

  BlockParameters run(const Runtime& runtime) {
    double step = 0.9 * std::pow(static_cast<double>(state_.size()), -0.25);
    // The start is not yet typical, where an exact test would refuse every move.
    for (int accepted = 0, tried = 0; accepted < kWarmUps && tried < 3 * kWarmUps; ++tried) {
      if (move(step, 3 + std::sqrt(static_cast<double>(nodes_)), runtime)) {
        ++accepted;
      } else {
        step *= 0.7;
      }
      draw_scale();
    }
    for (int i = 0; i < kExactMoves; ++i) {
      move(step, -std::log(random_.uniform()), runtime);
      draw_scale();
    }
    BlockParameters result;
    for (Node node = 0; node < nodes_; ++node) result.weight.push_back(std::exp(state_[node]));
    for (Node r = 0; r < groups_; ++r) {
      for (Node s = 0; s < groups_; ++s) result.omega.push_back(std::exp(state_[block(r, s)]));
    }
    return result;
  }

 private:
  Count block(Count r, Count s) const {
    return nodes_ + pairs_among(std::max(r, s) + 1) + std::min(r, s);
  }

  // A draw from the Poisson model with gamma priors, which is close for sparse graphs.
  void start() {
    std::vector<double> size(groups_, 0);
    std::vector<double> mean(groups_, 0);
    for (Node node = 0; node < nodes_; ++node) ++size[group_[node]];
    for (Node node = 0; node < nodes_; ++node)
      mean[group_[node]] += counts_[node] / size[group_[node]];
    double excess = 0;
    double squares = 0;
    for (Node node = 0; node < nodes_; ++node) {
      const double expected = mean[group_[node]];
      excess += std::pow(counts_[node] - expected, 2) - expected;
      squares += expected * expected;
    }
    const double variance = std::log1p(std::max(excess / squares, 0.02));
    // The hyperbolic density has a variance of 2.7 s^2.
    scale_ = std::sqrt(variance / 2.7);

    std::vector<double> mean_log(groups_, 0);
    std::vector<double> total(groups_, 0);
    for (Node node = 0; node < nodes_; ++node) {
      state_.push_back(std::log(random_.gamma(counts_[node] + 0.5 + 1 / variance)));
      mean_log[group_[node]] += state_[node] / size[group_[node]];
    }
    for (Node node = 0; node < nodes_; ++node)
      total[group_[node]] += std::exp(state_[node] -= mean_log[group_[node]]);
    for (Node r = 0; r < groups_; ++r) {
      for (Node s = 0; s <= r; ++s) {
        const double exposure = total[r] * total[s] * (1 - q0_) / (r == s ? 2 : 1);
        const double rate =
            random_.gamma(counts_[block(r, s)] + 0.7) / (exposure + 0.2 * std::exp(-centre_));
        state_.push_back(std::log(rate));
      }
    }
  }

  // A log weight u has the hyperbolic density exp(-sqrt(1 + u^2 / s^2)) / s. Its tails are those of
  // a power law; a normal prior would shrink the hubs, and understate their probabilities.
  static double weight_energy(double u, double scale) {
    return std::sqrt(1 + u * u / (scale * scale));
  }

  // Metropolis steps on log s, whose prior keeps it away from 0.
  void draw_scale() {
    const auto energy_at = [this](double scale) {
      double sum = (nodes_ + 1) * std::log(scale) + 0.1 / scale;
      for (Node node = 0; node < nodes_; ++node) sum += weight_energy(state_[node], scale);
      return sum;
    };
    double present = energy_at(scale_);
    for (int i = 0; i < 16; ++i) {
      const double scale =
          scale_ * std::exp(random_.normal() * (i % 2 == 0 ? 0.2 : 2 / std::sqrt(nodes_)));
      const double proposed = energy_at(scale);
      if (std::log(random_.uniform()) > present - proposed) continue;
      scale_ = scale;
      present = proposed;
    }
  }

  // Minus the log probability that a pair of odds x is seen unlinked, and its derivative in log x.
  double absence(double x) const { return std::log((1 + x) / (1 + q0_ * x)); }
  double absence_slope(double x) const { return (1 - q0_) * x / ((1 + x) * (1 + q0_ * x)); }

  // Minus the log posterior, computed only `with_value`, and its gradient.
  double energy(const std::vector<double>& state, bool with_value,
                std::vector<double>& gradient) const {
    std::vector<double> factor(state.size());
    double value = 0;
    for (Count i = 0; i < length(state); ++i) {
      if (i < nodes_) {
        const double prior = weight_energy(state[i], scale_);
        gradient[i] = state[i] / (scale_ * scale_ * prior);
        value += prior;
      } else {
        gradient[i] = (state[i] - centre_) / kOmegaVariance;
        value += (state[i] - centre_) * gradient[i] / 2;
      }
      factor[i] = std::exp(state[i]);
    }
    const auto add_pair = [&](Node a, Node b, const auto& slope_of, const auto& value_of) {
      const Count cell = block(group_[a], group_[b]);
      const double x = factor[a] * factor[b] * factor[cell];
      const double slope = slope_of(x);
      for (const Count i : {Count{a}, Count{b}, cell}) gradient[i] += slope;
      if (with_value) value += value_of(x);
    };
    for (const Pair& link : links_) {
      add_pair(
          link.from, link.to, [this](double x) { return -1 / (1 + q0_ * x); },
          [this](double x) { return std::log(1 / x + q0_); });
    }
    // The grid sums every pair as if unlinked, and half of each node with itself.
    for (Node node = 0; node < nodes_; ++node) {
      add_pair(
          node, node, [this](double x) { return -absence_slope(x) / 2; },
          [this](double x) { return -absence(x) / 2; });
    }
    return value + add_all_pairs(state, factor, with_value, gradient);
  }

  double add_all_pairs(const std::vector<double>& state, const std::vector<double>& factor,
                       bool with_value, std::vector<double>& gradient) const {
    const WeightGrid grid({state.begin(), state.begin() + nodes_}, group_, groups_, kGridStep);
    const std::vector<double>& mass = grid.mass();
    std::vector<double> field(grid.size(), 0);
    double value = 0;
    for (Node r = 0; r < groups_; ++r) {
      for (Node s = 0; s <= r; ++s) {
        const double half = r == s ? 0.5 : 1;
        for (Count a = grid.start(r); a < grid.start(r + 1); ++a) {
          const double scale = grid.weight()[a] * factor[block(r, s)];
          const double share = half * mass[a];
          double row = 0;
          for (Count b = grid.start(s); b < grid.start(s + 1); ++b) {
            const double slope = absence_slope(scale * grid.weight()[b]);
            row += mass[b] * slope;
            field[b] += share * slope;
          }
          for (Count b = grid.start(s); with_value && b < grid.start(s + 1); ++b)
            value += share * mass[b] * absence(scale * grid.weight()[b]);
          field[a] += half * row;
          gradient[block(r, s)] += share * row;
        }
      }
    }
    for (Node node = 0; node < nodes_; ++node) gradient[node] += grid.interpolate(node, field);
    return value;
  }

  // One trajectory, kept if the total energy rises by less than `allowance`.
  bool move(double step, double allowance, const Runtime& runtime) {
    const Count size = length(state_);
    const auto leaps = static_cast<int>(std::min(std::ceil(1.3 / step), 40.0));
    step *= 0.8 + 0.4 * random_.uniform();
    std::vector<double> state = state_;
    std::vector<double> gradient(size);
    std::vector<double> stride(size);
    std::vector<double> velocity(size);
    double rise = -energy(state, true, gradient);
    for (Count i = 0; i < size; ++i) {
      stride[i] = step / std::sqrt(counts_[i] + (i < nodes_ ? 0.5 / (scale_ * scale_) : 0.6));
      velocity[i] = random_.normal();
      rise -= velocity[i] * velocity[i] / 2;
    }
    for (int leap = 1; leap <= leaps; ++leap) {
      runtime.check();
      for (Count i = 0; i < size; ++i) {
        velocity[i] -= stride[i] * gradient[i] / 2;
        state[i] += stride[i] * velocity[i];
        if (!(std::abs(state[i]) < kLargestLog)) return false;
      }
      const double value = energy(state, leap == leaps, gradient);
      if (leap == leaps) rise += value;
      for (Count i = 0; i < size; ++i) velocity[i] -= stride[i] * gradient[i] / 2;
    }
    for (const double speed : velocity) rise += speed * speed / 2;
    if (!(rise < allowance)) return false;
    state_ = std::move(state);
    return true;
  }

  std::vector<Pair> links_;
  const std::vector<Node>& group_;
  Node nodes_;
  Node groups_;
  double q0_;
  Random random_;
  double centre_;
  // The links that each entry of the state bears on.
  std::vector<double> counts_;
  std::vector<double> state_;
  double scale_ = 1;
};

}  // namespace

BlockParameters draw_block_parameters(const Graph& graph, const std::vector<Node>& group, double q0,
                                      Key key, const Runtime& runtime) {
  return BlockSampler(graph, group, q0, key).run(runtime);
}

}  // namespace linklimit
