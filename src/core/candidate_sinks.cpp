#include "core/candidate_sinks.h"

namespace linklimit {

CandidateSinks::CandidateSinks(const Sinks& sinks, const Graph& graph, const Lists* classes,
                               const Scale& scale)
    : graph_(graph), has_classes_(classes != nullptr) {
  for (ScoreSink* sink : sinks) relays_.emplace_back(*this, *sink, scale);
  if (classes == nullptr) return;
  const Lists class_of = classes->transposed(graph.nodes());
  for (const Pair& pair : graph.absent()->links())
    ++absent_between_[unordered_code(class_of[pair.from][0], class_of[pair.to][0])];
}

Count CandidateSinks::absent_in(const TiedPairs& entry) const {
  if (!has_classes_) return graph_.is_absent(entry.from, entry.to) ? 1 : 0;
  const auto found = absent_between_.find(unordered_code(entry.from, entry.to));
  return found == absent_between_.end() ? 0 : found->second;
}

CandidateSinks::Relay::Relay(const CandidateSinks& owner, ScoreSink& target, const Scale& scale)
    : ScoreSink(scale), owner_(owner), target_(target) {
  follow_floor();
}

// At or below the rest score, the target must count every pair.
void CandidateSinks::Relay::follow_floor() {
  if (target_.floor() > scale().rest) set_floor(target_.floor());
}

void CandidateSinks::Relay::accept(const TiedPairs& entry) {
  const Count left = entry.count - owner_.absent_in(entry);
  if (left > 0) target_.add(entry.from, entry.to, entry.score, left);
  follow_floor();
}

}  // namespace linklimit
