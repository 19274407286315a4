#ifndef LINKLIMIT_PREDICTORS_STACK_REGRESSION_H
#define LINKLIMIT_PREDICTORS_STACK_REGRESSION_H

#include <vector>

#include <Eigen/Core>

#include "core/runtime.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {

// A normal prior on the coefficient of each column in use.
struct Ridge {
  std::vector<double> centre;
  std::vector<double> precision;

  // For all columns but the first, which is the intercept.
  Ridge stronger(double factor) const;
};

// Of a log density, to second order. The curvature is minus the Hessian, in its upper triangle.
struct Expansion {
  Eigen::VectorXd gradient;
  Eigen::MatrixXd curvature;

  void add(const Expansion& other, double factor);
  Eigen::VectorXd step() const;
};

// The most probable coefficients of a linear f, by Fisher scoring.
std::vector<double> fit_regression(const Training& training, const Ridge& ridge,
                                   const Runtime& runtime);

// Regressions on most of the `parts`, which partition the rows. Each is one step from the `fitted`
// coefficients, which is close when little is left out.
class Refits {
 public:
  Refits(const Training& training, const Lists& parts, std::vector<double> fitted,
         const Runtime& runtime);
  // The coefficients without each list of parts.
  std::vector<std::vector<double>> without(const Lists& left_out, const Ridge& ridge,
                                           const Runtime& runtime) const;

 private:
  std::vector<double> fitted_;
  std::vector<Expansion> parts_;
};

// The log odds of each row, by the regression of its part.
std::vector<float> by_own_regression(const Training& training, const Lists& parts,
                                     const std::vector<std::vector<double>>& regressions,
                                     const Runtime& runtime);

// Padded with zeros.
std::vector<Pack> packed(const std::vector<double>& values);

}  // namespace linklimit::stack

#endif
