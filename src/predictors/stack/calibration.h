#ifndef LINKLIMIT_PREDICTORS_STACK_CALIBRATION_H
#define LINKLIMIT_PREDICTORS_STACK_CALIBRATION_H

#include <vector>

#include "core/runtime.h"
#include "predictors/stack/polyline.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {

// A rising map from log odds to calibrated ones. `unseen` has those of each row, from learners that
// were trained without its pair. The best pairs are the ones that get quoted, so they have a slope
// of their own. `ratio` and `repeats` are those of the learner's Settings.
Polyline calibrate(const Training& training, const std::vector<float>& unseen, double ratio,
                   double repeats, const Runtime& runtime);

}  // namespace linklimit::stack

#endif
