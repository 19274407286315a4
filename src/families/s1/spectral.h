#ifndef LINKLIMIT_FAMILIES_S1_SPECTRAL_H
#define LINKLIMIT_FAMILIES_S1_SPECTRAL_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

// Evenly spaced angles, in the order given by the two slowest modes of diffusion on the graph. On
// a ring those modes are the sine and the cosine of the angle.
std::vector<Angle> spectral_angles(const Graph& graph, Random& random, const Runtime& runtime);

}  // namespace linklimit::s1

#endif
