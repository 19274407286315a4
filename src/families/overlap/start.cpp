#include <numeric>
#include <utility>

#include "families/overlap/greedy_cover.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

constexpr int kBackgroundIterations = 30;

// A link is one or more Poisson events. This is their mean number.
double events_of_link(double rate) { return rate / link_chance(rate); }

double events_of_node(Node node, const Graph& graph, const std::vector<double>& background) {
  double sum = 0;
  for (const Node other : graph.neighbours(node))
    sum += events_of_link(background[node] * background[other]);
  return sum;
}

// Whether the group explains its pairs better than the fitted `background` does, whose sum is
// `total`. That fit has seen the group's links, so it is first scaled to the members' other links.
bool beats_background(const Group& group, const Graph& graph, const std::vector<double>& background,
                      double total) {
  const auto for_each_pair = [&](const auto& visit) {
    for (const Node a : group.members) {
      for (const Node b : group.members) {
        if (a < b) visit(background[a] * background[b], graph.are_neighbours(a, b));
      }
    }
  };
  double inside = 0;
  double events_outside = 0;
  for (const Node node : group.members) {
    inside += background[node];
    events_outside += events_of_node(node, graph, background);
  }
  for_each_pair([&](double rate, bool linked) {
    if (linked) events_outside -= 2 * events_of_link(rate);
  });
  const double scale = square((events_outside + 1) / (inside * (total - inside) + 1));
  double gain = 0;
  for_each_pair([&](double rate, bool linked) {
    gain += linked ? std::log(link_chance(group.rate) / link_chance(scale * rate))
                   : scale * rate - group.rate;
  });
  return gain > 0;
}

}  // namespace

std::vector<double> fit_background(const Graph& graph, const Runtime& runtime) {
  std::vector<double> background = graph.degrees();
  for (double& value : background) value /= std::sqrt(2 * static_cast<double>(graph.link_count()));
  for (int done = 0; done < kBackgroundIterations; ++done) {
    runtime.check();
    double total = std::accumulate(background.begin(), background.end(), 0.0);
    for (Node node = 0; node < graph.nodes(); ++node) {
      const double others = total - background[node];
      background[node] = events_of_node(node, graph, background) / others;
      total = others + background[node];
    }
  }
  return background;
}

void start_chain(State& state, const std::vector<double>& alone) {
  const Graph& graph = state.graph;
  const double total = std::accumulate(alone.begin(), alone.end(), 0.0);
  // The moves cannot trade a large group for background, so a needless one would stay for good.
  for (Group& group : greedy_cover(state)) {
    state.runtime.check();
    if (beats_background(group, graph, alone, total)) state.cover.add(std::move(group));
  }
  std::vector<double> uncovered(graph.nodes(), 0);
  for (const auto [a, b] : state.links) {
    if (state.shared_rate(a, b) > 0) continue;
    ++uncovered[a];
    ++uncovered[b];
  }
  const double seen_pairs = static_cast<double>(graph.space().size()) * (1 - state.q0);
  const double left = std::accumulate(uncovered.begin(), uncovered.end(), 0.0) / 2;
  state.centre = std::log(static_cast<double>(graph.link_count()) / seen_pairs) / 2;
  state.own = starting_log_weights(uncovered, state.own_prior);
  state.level = std::log((left + 1) / seen_pairs) / 2 - state.own_prior.variance() / 2;
  const double largest = *std::max_element(state.own.begin(), state.own.end());
  state.level = std::min(state.level, kLargestLogBackground - largest);
  for (const double own : state.own) state.background.push_back(std::exp(state.level + own));
  state.rate_prior.update(state.cover, state.random);
  state.cover_prior.update(state.cover, state.random);
}

}  // namespace linklimit::overlap
