#include "families/s1/fit.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/roles.h"

namespace linklimit::s1 {
namespace {

constexpr Schedule kSchedule{240, 140};
// With two reaches for each node and a reciprocity, beta takes twice as long to forget its value.
constexpr Schedule kDirectedSchedule{240, 320};
constexpr double kMaximising = 220;

Coordinates coordinates_of_roles(const Map& map, const Graph& graph, double q0) {
  Map roles{{}, map.beta};
  for (const int role : {0, 1}) {
    for (const Place& place : map.places) roles.places.push_back(place.role(role));
  }
  Coordinates coordinates = coordinates_of(roles, role_graph(graph), q0);
  // The circle is that of the nodes, and both roles of one have its angle.
  coordinates.mu /= 2;
  std::copy_n(coordinates.theta.begin(), graph.nodes(), coordinates.theta.begin() + graph.nodes());
  coordinates.reciprocity = map.reciprocity;
  return coordinates;
}

}  // namespace

Posterior<Map, Summary> fit(const Graph& graph, const Sampling& sampling, bool maximise, Key key,
                            const Runtime& runtime) {
  // Published networks often list their nodes by angle, which must not help the fit.
  std::vector<Node> label = first_ids(graph.nodes());
  Random(derive(key, 0)).shuffle(label);
  const Graph shuffled = relabelled(graph, label);

  const Schedule schedule = graph.space().is_ordered() ? kDirectedSchedule : kSchedule;
  ChainPlan plan = plan_chains(schedule, graph.nodes(), sampling);
  if (maximise) plan.own_sweeps = scaled_sweeps(kMaximising, graph.nodes(), sampling.effort);
  const auto start = [&](Count, Key own) {
    return std::make_unique<Chain>(shuffled, sampling.q0, plan, own, runtime.serial());
  };
  Posterior<Map, Summary> posterior = run_chains(plan, start, derive(key, 1), runtime);
  for (Map& map : posterior.draws) restore_order(map.places, label);
  for (Summary& summary : posterior.summaries) {
    if (maximise) restore_order(summary.best.places, label);
  }
  return posterior;
}

Coordinates coordinates_of(const Map& map, const Graph& graph, double q0) {
  if (graph.space().is_ordered()) return coordinates_of_roles(map, graph, q0);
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

Map map_of(const Coordinates& coordinates, Node nodes) {
  const double scale = std::sqrt(coordinates.mu / nodes);
  const Count receivers = length(coordinates.kappa) - nodes;
  Map map{{}, coordinates.beta, coordinates.reciprocity};
  for (Node node = 0; node < nodes; ++node) {
    const double sending = std::log2(coordinates.kappa[node] * scale);
    const double receiving = std::log2(coordinates.kappa[receivers + node] * scale);
    map.places.push_back({angle_from_turns(coordinates.theta[node] / (2 * kPi)),
                          static_cast<float>((sending + receiving) / 2),
                          static_cast<float>((sending - receiving) / 2)});
  }
  return map;
}

}  // namespace linklimit::s1
