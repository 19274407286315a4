#ifndef LINKLIMIT_PREDICTORS_TWIN_EIGEN_H
#define LINKLIMIT_PREDICTORS_TWIN_EIGEN_H

#include <vector>

#include "predictors/spm.h"

namespace linklimit {

// All eigenpairs of a dense adjacency matrix, by rising value. Twins, which have the same
// neighbours, are decomposed as one node, and their differences have the eigenvalue 0. A graph that
// has lost many links has many twins, and the time follows the cube of the size.
Eigenpairs adjacency_eigenpairs(const Lapack& lapack, Count size,
                                const std::vector<double>& matrix);

}  // namespace linklimit

#endif
