#ifndef LINKLIMIT_FAMILIES_S1_GLOBAL_MOVES_H
#define LINKLIMIT_FAMILIES_S1_GLOBAL_MOVES_H

#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/likelihood.h"
#include "families/s1/node_moves.h"
#include "families/s1/prior.h"

namespace linklimit::s1 {

// Moves on the temperature 1 / beta, whose prior is uniform, and on the common level of the
// reaches, which stands for mu. The steps are sized for the map at construction.
class GlobalMover {
 public:
  GlobalMover(Likelihood& likelihood, Priors& priors, Random& random, const Runtime& runtime);

  // Metropolis steps that keep the posterior. Returns the cost of the map that it leaves.
  double step();

  // Newton's method on the temperature, with the noise that `target` calls for. Metropolis steps
  // shrink as 1 / sqrt(E), so a large graph would not forget its starting beta in time.
  void leap(const Target& target);

 private:
  // The map at another temperature and level, and how far its reaches moved.
  struct Moved {
    Map map;
    double shift;
  };
  Moved moved(double temperature_step, double level_step) const;
  bool attempt(double temperature_step, double level_step, double& cost);

  Likelihood& likelihood_;
  Priors& priors_;
  Random& random_;
  const Runtime& runtime_;
  // Changing beta about these log-odds leaves the expected number of links as it is.
  double pivot_;
  // Standard deviations given all else.
  double temperature_sd_;
  double level_sd_;
  bool near_bound_;
  double direction_;
};

}  // namespace linklimit::s1

#endif
