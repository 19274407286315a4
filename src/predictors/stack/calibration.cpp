#include "predictors/stack/calibration.h"

#include <algorithm>

#include "predictors/stack/regression.h"

namespace linklimit::stack {
namespace {

// The line bends after this many pairs for each link that a training graph lacks.
constexpr double kPairsAboveBend = 2;
// The precisions of the priors, which say that nothing needs to change.
constexpr double kLineShiftRidge = 2;
constexpr double kLineSlopeRidge = 5;
// Keeps the order of the pairs where there was nothing to learn.
constexpr double kLeastSlope = 0.1;
constexpr double kLineReach = 1000;

double bend_of(const Training& training, const std::vector<float>& unseen, double ratio) {
  const auto removed = std::count(training.removed.begin(), training.removed.end(), true);
  double left = kPairsAboveBend * static_cast<double>(removed) * (1 + 1 / ratio);
  double bend = 0;
  for (const Node row : falling_order({unseen.begin(), unseen.end()})) {
    bend = unseen[row];
    // A sampled pair stands for those that were not.
    left -= training.removed[row] ? 1 : training.exposure[row] / ratio;
    if (left <= 0) break;
  }
  return bend;
}

}  // namespace

Polyline calibrate(const Training& training, const std::vector<float>& unseen, double ratio,
                   double repeats, const Runtime& runtime) {
  const double bend = bend_of(training, unseen, ratio);
  Training hinged{1, std::vector<Pack>(unseen.size()), training.removed, training.exposure};
  for (Count row = 0; row < hinged.size(); ++row) {
    const auto lead = static_cast<float>(unseen[row] - bend);
    hinged.table[row].lanes = {1, std::min(lead, 0.0F), std::max(lead, 0.0F)};
  }
  const Ridge unchanged{
      {bend, 1, 1},
      {kLineShiftRidge * repeats, kLineSlopeRidge * repeats, kLineSlopeRidge * repeats}};
  const std::vector<double> fit = fit_regression(hinged, unchanged, runtime);
  return {{bend - kLineReach, bend, bend + kLineReach},
          {fit[0] - kLineReach * std::max(fit[1], kLeastSlope), fit[0],
           fit[0] + kLineReach * std::max(fit[2], kLeastSlope)}};
}

}  // namespace linklimit::stack
