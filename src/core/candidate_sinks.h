#ifndef LINKLIMIT_CORE_CANDIDATE_SINKS_H
#define LINKLIMIT_CORE_CANDIDATE_SINKS_H

#include <unordered_map>
#include <vector>

#include "core/graph.h"
#include "core/score_sink.h"

namespace linklimit {

// Passes a scan of the unlinked pairs on to some sinks, without the absent pairs. So no scan has to
// know of those.
class CandidateSinks {
 public:
  // The graph has absent pairs. `classes` and `scale` are those of the scan.
  CandidateSinks(const Sinks& sinks, const Graph& graph, const Lists* classes, const Scale& scale);
  CandidateSinks(const CandidateSinks&) = delete;
  CandidateSinks& operator=(const CandidateSinks&) = delete;

  Sinks sinks() { return pointers_to(relays_); }

 private:
  class Relay : public ScoreSink {
   public:
    Relay(const CandidateSinks& owner, ScoreSink& target, const Scale& scale);
    Count wanted() const override { return target_.wanted(); }

   private:
    void accept(const TiedPairs& entry) override;
    void follow_floor();

    const CandidateSinks& owner_;
    ScoreSink& target_;
  };

  Count absent_in(const TiedPairs& entry) const;

  const Graph& graph_;
  bool has_classes_;
  // By the unordered code of two classes.
  std::unordered_map<std::uint64_t, Count> absent_between_;
  std::vector<Relay> relays_;
};

}  // namespace linklimit

#endif
