#ifndef LINKLIMIT_PREDICTORS_STACK_REGRESSION_H
#define LINKLIMIT_PREDICTORS_STACK_REGRESSION_H

#include <vector>

#include "core/runtime.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {

// A normal prior on the coefficient of each column in use.
struct Ridge {
  std::vector<double> centre;
  std::vector<double> precision;
};

// The most probable coefficients of a linear f, by Fisher scoring.
std::vector<double> fit_regression(const Training& training, const Ridge& ridge,
                                   const Runtime& runtime);

// For each of the `parts`, which partition the rows, the coefficients without it. They are one
// step from the `fitted` ones, which is close when the parts are small.
std::vector<std::vector<double>> refit_without(const Training& training, const Lists& parts,
                                               const Ridge& ridge,
                                               const std::vector<double>& fitted,
                                               const Runtime& runtime);

// Padded with zeros.
std::vector<Pack> packed(const std::vector<double>& values);

}  // namespace linklimit::stack

#endif
