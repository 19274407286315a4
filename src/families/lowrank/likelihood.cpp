#include "families/lowrank/likelihood.h"

#include "core/roles.h"
#include "core/vector_loop.h"

namespace linklimit::lowrank {
namespace {

int larger_side(const PairSpace& space) {
  return space.is_two_mode() && space.nodes_on(1) > space.nodes_on(0) ? 1 : 0;
}

std::vector<Node> arranged_labels(const PairSpace& space) {
  std::vector<Node> order = first_ids(space.nodes());
  std::stable_partition(order.begin(), order.end(),
                        [&](Node node) { return space.side(node) == larger_side(space); });
  return inverse_order(order);
}

}  // namespace

Arranged::Arranged(const Graph& original, double q0)
    : label(arranged_labels(original.space())),
      graph(original.space().is_ordered() ? role_graph(original) : relabelled(original, label)),
      layout{graph.nodes(), graph.space().nodes_on(larger_side(graph.space())),
             original.space().is_ordered()} {
  if (layout.directed) reciprocity.emplace(original, q0);
}

void Coordinates::shape_like(const Parameters& parameters) {
  own.resize(parameters.nodes());
  position.resize(parameters.rank(), own);
}

void Likelihood::load(const Parameters& parameters) {
  runtime_.check();
  const double to_base_two = 1 / std::log(2.0);
  parameters.find_activities(activity_);
  const Layout& layout = seen_.layout;
  const auto fill = [&](const std::vector<double>& values, double scale, float* row) {
    for (int part = 0; part < layout.parts(); ++part) {
      const Node first = layout.first(part);
      float* slots = row + pass_.slot(first) - first;
      vector_loop(first, layout.end(part),
                  [&](Count node) { slots[node] = static_cast<float>(values[node] * scale); });
    }
  };
  fill(activity_, to_base_two, pass_.activity[0]);
  pass_.rank = parameters.rank();
  for (Count d = 0; d < pass_.rank; ++d) {
    const Dimension& dimension = parameters.dimensions[d];
    pass_.weight[d] = static_cast<float>(dimension.sign * to_base_two);
    fill(dimension.positions(layout, buffer_), 1, pass_.position[d]);
  }
  pass_.factor = static_cast<float>(parameters.reciprocity.factor);
  pass_.echo = static_cast<float>(parameters.reciprocity.echo);
}

double Likelihood::cost(const Parameters& parameters) {
  load(parameters);
  return kernel_.cost(pass_);
}

void Likelihood::find_gradient(const Parameters& parameters, Coordinates& gradient) {
  load(parameters);
  kernel_.slopes(pass_);
  const Layout& layout = seen_.layout;
  gradient.shape_like(parameters);
  gradient.level = parameters.level_slope();
  for (int part = 0; part < layout.parts(); ++part) {
    const Node first = layout.first(part);
    const float* surplus = pass_.surplus[0] + pass_.slot(first) - first;
    for (Node node = first; node < layout.end(part); ++node) {
      gradient.level += surplus[node];
      gradient.own[node] = surplus[node] + parameters.own_priors[part].slope(parameters.own[node]);
    }
  }
  for (Node node = 0; node < layout.boundary && layout.directed; ++node)
    gradient.own[node] += parameters.slope * pass_.surplus[0][pass_.second + node];
  for (Count d = 0; d < parameters.rank(); ++d)
    find_slopes(parameters.dimensions[d], d, gradient.position[d]);
}

void Likelihood::find_slopes(const Dimension& dimension, Count d, std::vector<double>& slopes) {
  const Layout& layout = seen_.layout;
  const double sign = dimension.sign;
  const double precision = 1 / dimension.variance;
  const double* position = dimension.positions(layout, buffer_).data();
  // In a directed graph the prior is on the coordinates, and is added below.
  const double of_position = layout.directed ? 0 : precision;
  for (int part = 0; part < layout.parts(); ++part) {
    const Node first = layout.first(part);
    const float* surplus = pass_.surplus[0] + pass_.slot(first) - first;
    const float* pull = pass_.pull[d] + pass_.slot(first) - first;
    const double damping = 2 * dimension.damping[part];
    const double tilt = dimension.tilt[part];
    vector_loop(first, layout.end(part), [&](Count node) {
      slopes[node] = sign * pull[node] + of_position * position[node] -
                     (damping * position[node] + tilt) * surplus[node];
    });
  }
  if (!layout.directed) return;
  const double cosine = std::cos(dimension.angle);
  const double sine = std::sin(dimension.angle);
  for (Node node = 0; node < layout.boundary; ++node) {
    const Node receiver = layout.boundary + node;
    slopes[node] += cosine * slopes[receiver] + precision * dimension.coordinate[node];
    slopes[receiver] = sine * slopes[receiver] + precision * dimension.coordinate[receiver];
  }
}

}  // namespace linklimit::lowrank
