#include <numeric>
#include <utility>

#include "core/log_product.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

constexpr double kLevelDeviation = 2;

// The likelihood of the background, once it is drawn which missing links it made. Any other
// unlinked pair then has the factor exp(-b b'), and all of those together need no pass over the
// pairs.
class BackgroundMoves {
 public:
  explicit BackgroundMoves(State& state) : state_(state) {
    add_links();
    if (state.q0 > 0) add_missing_links();
    terms_of_ = Lists(state.graph.nodes(), [this](const auto& add) {
      for (Node id = 0; id < length(terms_); ++id) {
        add(terms_[id].a, id);
        add(terms_[id].b, id);
      }
    });
    for (Term& term : terms_) term.chance = chance_of(term, state.background);
  }

  void update_each() {
    std::vector<double>& background = state_.background;
    double total = std::accumulate(background.begin(), background.end(), 0.0);
    const double precision = 1 / state_.own_prior.variance();
    for (Node node = 0; node < state_.graph.nodes(); ++node) {
      if (node % kRowsAtATime == 0) state_.runtime.check();
      const Span<Node> ids = terms_of_[node];
      // Links inside groups say little of the background.
      double information = precision;
      for (const Node id : ids) information += terms_[id].shared > 0 ? 0.1 : 1;
      const double own = state_.own[node] + 2.4 * state_.random.normal() / std::sqrt(information);
      if (state_.level + own > kLargestLogBackground) continue;
      const double before = background[node];
      const double others = total - before;
      background[node] = std::exp(state_.level + own);
      double unlinked = others;
      LogProduct gain;
      chances_.clear();
      for (const Node id : ids) {
        const Term& term = terms_[id];
        unlinked -= background[term.a == node ? term.b : term.a];
        chances_.push_back(chance_of(term, background));
        gain.multiply(chances_.back() / term.chance);
      }
      if (state_.random.accept(gain.log() - (background[node] - before) * unlinked +
                               state_.own_prior.cost(state_.own[node]) -
                               state_.own_prior.cost(own))) {
        state_.own[node] = own;
        total = others + background[node];
        for (Count i = 0; i < ids.size(); ++i) terms_[ids[i]].chance = chances_[i];
      } else {
        background[node] = before;
      }
    }
  }

  // The level, and the spread of the prior together with all that it governs.
  void update_all() {
    double present = log_likelihood(state_.background);
    for (const bool stretching : {false, true}) {
      const double stride =
          2 * std::pow(static_cast<double>(terms_.size()), -0.5 * state_.random.uniform());
      const double step = stride * state_.random.normal();
      const double level = state_.level + (stretching ? 0 : step / 2);
      const double factor = stretching ? std::exp(step) : 1;
      WeightPrior prior = state_.own_prior;
      std::vector<double> own = state_.own;
      std::vector<double> background(own.size());
      bool allowed = prior.stretch(factor);
      for (Count node = 0; node < length(own); ++node) {
        own[node] *= factor;
        background[node] = std::exp(level + own[node]);
        allowed &=
            level + own[node] <= kLargestLogBackground && std::abs(own[node]) < kLargestLogWeight;
      }
      if (!allowed) continue;
      const double proposed = log_likelihood(background);
      if (!state_.random.accept(proposed - present + level_cost(state_.level) - level_cost(level)))
        continue;
      present = proposed;
      state_.level = level;
      state_.own_prior = prior;
      state_.own = std::move(own);
      state_.background = std::move(background);
    }
  }

  // No node's background changes.
  void update_prior() {
    const double amount = state_.own_prior.draw_shift(
        state_.own, state_.random,
        [this](double shift) { return level_cost(state_.level + shift); });
    state_.level += amount;
    state_.own_prior.update(state_.own, state_.random);
  }

 private:
  // A pair that is known to be linked.
  struct Term {
    Node a;
    Node b;
    // The rates of its groups, if they may have made the link.
    double shared;
    double chance;
  };

  static double chance_of(const Term& term, const std::vector<double>& background) {
    return link_chance(background[term.a] * background[term.b] + term.shared);
  }

  void add_links() {
    for (Node node = 0; node < state_.graph.nodes(); ++node) {
      state_.load_row(node);
      for (const Node other : state_.graph.neighbours(node)) {
        if (other < node) terms_.push_back({node, other, state_.row_rate[other], 0});
      }
      state_.clear_row(node);
    }
  }

  // Thins a draw of the background by the ratio of the posterior to the prior.
  void add_missing_links() {
    const std::vector<double>& background = state_.background;
    const std::vector<Node> order = falling_order(background);
    const double q0 = state_.q0;
    for (Count row = 0; row < length(order); ++row) {
      if (row % kRowsAtATime == 0) state_.runtime.check();
      draw_background_row(background, order, row, state_.random, [&](Node a, Node b) {
        const double p = link_chance(background[a] * background[b] + state_.shared_rate(a, b));
        if (state_.random.uniform() * (1 - (1 - q0) * p) < q0 && !state_.graph.are_neighbours(a, b))
          terms_.push_back({a, b, 0, 0});
      });
    }
  }

  double log_likelihood(const std::vector<double>& background) const {
    double unlinked = sum_of_products(background);
    LogProduct linked;
    for (const Term& term : terms_) {
      unlinked -= background[term.a] * background[term.b];
      linked.multiply(chance_of(term, background));
    }
    return linked.log() - unlinked;
  }

  double level_cost(double level) const {
    return square((level - state_.centre) / kLevelDeviation) / 2;
  }

  State& state_;
  std::vector<Term> terms_;
  Lists terms_of_;
  std::vector<double> chances_;
};

}  // namespace

void update_background(State& state) {
  BackgroundMoves moves(state);
  moves.update_each();
  moves.update_all();
  moves.update_prior();
}

}  // namespace linklimit::overlap
