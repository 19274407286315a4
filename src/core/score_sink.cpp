#include "core/score_sink.h"

namespace linklimit {

void ScoreSink::add_each_pair(const PairSpace& space, Node a, Node b, double score) {
  space.for_each_pair_of(a, b, [&](Node from, Node to) { add(from, to, score); });
}

}  // namespace linklimit
