#ifndef LINKLIMIT_FAMILIES_LOWRANK_HAMILTONIAN_H
#define LINKLIMIT_FAMILIES_LOWRANK_HAMILTONIAN_H

#include <vector>

#include "families/lowrank/likelihood.h"

namespace linklimit::lowrank {

// A chain's parameters, with their Likelihood::cost().
struct State {
  Parameters parameters;
  double cost = 0;
};

// About how much a node's links say of its activity: the variance of its degree.
std::vector<double> node_information(const Graph& graph);

// Hamiltonian moves of the level, the own activities and the coordinates. The masses follow the
// degrees and the priors' parameters, neither of which such a move changes.
class Hamiltonian {
 public:
  explicit Hamiltonian(const Graph& graph);

  // Afterwards the step's length is tuned, by at most about this `adaptation` in its logarithm.
  void move(State& state, Likelihood& likelihood, double adaptation, Random& random);

 private:
  void set_masses(const Parameters& parameters);
  void draw_momenta(Random& random);
  double kinetic_energy() const;
  // Changes the momenta for a time `kick`, and then the parameters for a time `drift`.
  void advance(Parameters& parameters, double kick, double drift);

  std::vector<double> information_;
  double step_;
  // Each coordinate is measured in units of its own `scale_`, in which its mass is 1.
  Coordinates scale_;
  Coordinates momentum_;
  Coordinates gradient_;
  Parameters proposal_;
};

}  // namespace linklimit::lowrank

#endif
