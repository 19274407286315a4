#ifndef LINKLIMIT_PREDICTORS_INDICES_H
#define LINKLIMIT_PREDICTORS_INDICES_H

#include <string>

#include "predictors/predictor.h"

namespace linklimit {

// Each family returns null for a name that is not its own.

// cn, aa, ra, jaccard, salton, sorensen, hpi, hdi, lhn
PredictorPtr neighbour_index(const std::string& name, const Evidence& evidence);
// ch, ch2_l2, ch3_l2, ch2_l3, ch3_l3
PredictorPtr community_index(const std::string& name, const Evidence& evidence);
// cma, pa, random
PredictorPtr degree_index(const std::string& name, const Evidence& evidence);

PredictorPtr l3_index(const Evidence& evidence);
PredictorPtr local_path_index(const Evidence& evidence, double epsilon);
// How much each node resembles the other's neighbours; a member of the stack.
PredictorPtr resemblance_index(const Evidence& evidence, double power);
// `damping` is the attenuation as a share of its upper bound, 1 / (the largest eigenvalue).
PredictorPtr katz_index(const Evidence& evidence, double damping);
PredictorPtr restart_walk_index(const Evidence& evidence, double restart);

PredictorPtr fast_block_model(const Evidence& evidence, Count partitions, bool literal);

}  // namespace linklimit

#endif
