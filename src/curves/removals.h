#ifndef LINKLIMIT_CURVES_REMOVALS_H
#define LINKLIMIT_CURVES_REMOVALS_H

#include <vector>

#include "core/random.h"
#include "core/types.h"

namespace linklimit {

// `count` of the rows below `links`, drawn uniformly.
std::vector<Node> removed_rows(Count links, Count count, Key key);

// These two go through the links in the order of removed_rows(), and take out each that they may,
// until they have `count` rows or no link is left.

// No node loses its last link.
std::vector<Node> rows_keeping_degrees(Node nodes, const std::vector<Pair>& links, Count count,
                                       Key key);
// No component falls apart, whatever the directions.
std::vector<Node> rows_keeping_components(Node nodes, const std::vector<Pair>& links, Count count,
                                          Key key);

}  // namespace linklimit

#endif
