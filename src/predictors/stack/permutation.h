#ifndef LINKLIMIT_PREDICTORS_STACK_PERMUTATION_H
#define LINKLIMIT_PREDICTORS_STACK_PERMUTATION_H

#include <functional>
#include <vector>

#include "core/lists.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit::stack {

// Some statistics of a label for each node. They are larger the more the labels bear on the links.
using Statistics = std::function<std::vector<double>(const std::vector<Node>& labels)>;

// A permutation test, which shuffles the `labels` among the nodes of each of the `pools`. It gives
// the largest lead of a statistic that no shuffle reaches, in standard deviations, or else 0. Each
// statistic passes by chance once in 400 times.
double permutation_evidence(std::vector<Node> labels, const Lists& pools,
                            const Statistics& statistics, Key key, const Runtime& runtime);

}  // namespace linklimit::stack

#endif
