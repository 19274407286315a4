#include "families/lowrank/likelihood.h"

namespace linklimit::lowrank {

void Coordinates::shape_like(const Parameters& parameters) {
  own.resize(parameters.nodes());
  position.resize(parameters.rank(), own);
}

void Likelihood::load(const Parameters& parameters) {
  runtime_.check();
  const double to_base_two = 1 / std::log(2.0);
  parameters.find_activities(activity_);
  std::transform(activity_.begin(), activity_.end(), pass_.activity[0],
                 [=](double value) { return static_cast<float>(value * to_base_two); });
  pass_.rank = parameters.rank();
  for (Count d = 0; d < pass_.rank; ++d) {
    const Dimension& dimension = parameters.dimensions[d];
    pass_.weight[d] = static_cast<float>(dimension.sign * to_base_two);
    std::copy(dimension.position.begin(), dimension.position.end(), pass_.position[d]);
  }
}

double Likelihood::cost(const Parameters& parameters) {
  load(parameters);
  return kernel_.cost(pass_);
}

void Likelihood::find_gradient(const Parameters& parameters, Coordinates& gradient) {
  load(parameters);
  kernel_.slopes(pass_);
  const Node nodes = parameters.nodes();
  const float* surplus = pass_.surplus[0];
  gradient.shape_like(parameters);
  gradient.level = parameters.level_slope();
  for (Node node = 0; node < nodes; ++node) {
    gradient.level += surplus[node];
    gradient.own[node] = surplus[node] + parameters.own_prior.slope(parameters.own[node]);
  }
  for (Count d = 0; d < parameters.rank(); ++d) {
    const Dimension& dimension = parameters.dimensions[d];
    const double sign = dimension.sign;
    const double precision = 1 / dimension.variance;
    const double damping = 2 * dimension.damping;
    const double tilt = dimension.tilt;
    const double* position = dimension.position.data();
    const float* pull = pass_.pull[d];
    for (Node node = 0; node < nodes; ++node) {
      gradient.position[d][node] = sign * pull[node] + precision * position[node] -
                                   (damping * position[node] + tilt) * surplus[node];
    }
  }
}

}  // namespace linklimit::lowrank
