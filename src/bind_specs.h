#ifndef LINKLIMIT_BIND_SPECS_H
#define LINKLIMIT_BIND_SPECS_H

#include "bind_convert.h"
#include "curves/experiment.h"

namespace linklimit {

// From a link_model.
ModelPtr model_from_r(const Rcpp::List& model);

// From a predictor's `spec`. The factory holds no R object, so any thread may call it.
PredictorFactory factory_from_r(const Rcpp::List& spec, Node nodes);

}  // namespace linklimit

#endif
