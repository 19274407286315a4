#include "families/lowrank/hamiltonian.h"

#include <numeric>

#include "core/vector_loop.h"

namespace linklimit::lowrank {
namespace {

// With half as many, positions last by inertia and the search keeps spare dimensions.
constexpr int kLeapfrogSteps = 16;
constexpr double kFirstStep = 0.12;
constexpr double kLongestStep = 0.5;
constexpr double kWantedAcceptance = 0.7;
// Steps vary by this share, so that no direction is in resonance and a stiff region can be left.
constexpr double kStepJitter = 0.3;

}  // namespace

std::vector<double> node_information(const Graph& graph) {
  std::vector<double> information = graph.degrees();
  const PairSpace& space = graph.space();
  for (Node node = 0; node < graph.nodes(); ++node) {
    double& degree = information[node];
    degree = degree * (1 - degree / space.nodes_on(space.partner_side(space.side(node)))) + 0.5;
  }
  return information;
}

Hamiltonian::Hamiltonian(const Graph& graph)
    : information_(node_information(graph)), step_(kFirstStep) {}

void Hamiltonian::set_masses(const Parameters& parameters) {
  scale_.shape_like(parameters);
  scale_.level = 1 / std::sqrt(4 * std::accumulate(information_.begin(), information_.end(), 0.0));
  const Layout& layout = parameters.layout;
  // A receiver's links say `of_sender` and `of_receiver` as much of those two coordinates.
  const auto fill = [&](std::vector<double>& scales, std::array<double, 2> prior, double per_link,
                        double of_sender, double of_receiver) {
    for (Node node = 0; node < layout.nodes; ++node) {
      const int part = node < layout.boundary ? 0 : 1;
      double links = information_[node];
      if (layout.directed)
        links = part == 0 ? links + of_sender * information_[layout.boundary + node]
                          : of_receiver * links;
      scales[node] = 1 / std::sqrt(prior[part] + per_link * links);
    }
  };
  const auto precision = [&](int part) {
    return 1 / (parameters.own_priors[part].spread[0] * parameters.own_priors[part].spread[1]);
  };
  fill(scale_.own, {precision(0), precision(layout.parts() - 1)}, 1, square(parameters.slope), 1);
  for (Count d = 0; d < parameters.rank(); ++d) {
    // Along a wide dimension, a node's partners lie closer together than all nodes do.
    const double variance = parameters.dimensions[d].variance;
    const double shared = square(std::cos(parameters.dimensions[d].angle));
    fill(scale_.position[d], {1 / variance, 1 / variance}, variance / std::sqrt(1 + variance),
         shared, 1 - shared);
  }
}

void Hamiltonian::draw_momenta(Random& random) {
  momentum_.level = random.normal();
  random.fill_normal(momentum_.own);
  for (std::vector<double>& values : momentum_.position) random.fill_normal(values);
}

double Hamiltonian::kinetic_energy() const {
  double sum = square(momentum_.level);
  for (const double value : momentum_.own) sum += square(value);
  for (const std::vector<double>& values : momentum_.position) {
    for (const double value : values) sum += square(value);
  }
  return sum / 2;
}

void Hamiltonian::advance(Parameters& parameters, double kick, double drift) {
  const auto run = [=](double* value, double* momentum, const double* gradient, const double* scale,
                       Count count) {
    vector_loop(0, count, [=](Count i) {
      momentum[i] -= kick * scale[i] * gradient[i];
      value[i] += drift * scale[i] * momentum[i];
    });
  };
  const Node nodes = parameters.nodes();
  run(&parameters.level, &momentum_.level, &gradient_.level, &scale_.level, 1);
  run(parameters.own.data(), momentum_.own.data(), gradient_.own.data(), scale_.own.data(), nodes);
  for (Count d = 0; d < parameters.rank(); ++d) {
    run(parameters.dimensions[d].coordinate.data(), momentum_.position[d].data(),
        gradient_.position[d].data(), scale_.position[d].data(), nodes);
  }
}

void Hamiltonian::move(State& state, Likelihood& likelihood, double adaptation, Random& random) {
  proposal_ = state.parameters;
  set_masses(proposal_);
  momentum_.shape_like(proposal_);
  draw_momenta(random);
  const double before = state.cost + proposal_.prior_cost() + kinetic_energy();
  const double step = step_ * (1 + kStepJitter * (2 * random.uniform() - 1));
  for (int done = 0; done <= kLeapfrogSteps; ++done) {
    likelihood.find_gradient(proposal_, gradient_);
    const bool last = done == kLeapfrogSteps;
    advance(proposal_, done == 0 || last ? step / 2 : step, last ? 0 : step);
  }
  const double cost = likelihood.cost(proposal_);
  const double gain = before - (cost + proposal_.prior_cost() + kinetic_energy());
  const double acceptance = std::isnan(gain) ? 0 : std::exp(std::min(gain, 0.0));
  step_ = std::min(step_ * std::exp(adaptation * (acceptance - kWantedAcceptance)), kLongestStep);
  if (!random.accept(gain)) return;
  std::swap(state.parameters, proposal_);
  state.cost = cost;
}

}  // namespace linklimit::lowrank
