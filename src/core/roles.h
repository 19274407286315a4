#ifndef LINKLIMIT_CORE_ROLES_H
#define LINKLIMIT_CORE_ROLES_H

#include <functional>
#include <vector>

#include "core/graph.h"
#include "core/score_sink.h"

// A directed graph of n nodes is also a two-mode graph of their roles: node a sends as role a, and
// receives as role n + a.
namespace linklimit {

PairSpace role_space(Node nodes);
std::vector<Pair> role_pairs(std::vector<Pair> pairs, Node nodes);
// Of a graph in an ordered space.
Graph role_graph(const Graph& graph);

// Passes a scan of the roles on to the sinks of a scan of the nodes.
class RoleSinks {
 public:
  // Gets each pair of two different nodes that is listed, with the score of its roles.
  using Take = std::function<void(ScoreSink& sink, Node from, Node to, double score)>;
  // The least score of the roles that can reach this floor of the nodes.
  using Floor = std::function<double(double)>;

  // `classes` and `scale` are those of the scan of the roles.
  RoleSinks(const Sinks& sinks, Node nodes, const Lists* classes, const Scale& scale, Take take,
            Floor floor);
  RoleSinks(const RoleSinks&) = delete;
  RoleSinks& operator=(const RoleSinks&) = delete;

  Sinks sinks() { return pointers_to(relays_); }

 private:
  class Relay : public ScoreSink {
   public:
    Relay(const RoleSinks& owner, ScoreSink& target, const Scale& scale);

   private:
    void accept(const TiedPairs& entry) override;
    void pass(Node a, Node b, double score);
    void follow_floor();

    const RoleSinks& owner_;
    ScoreSink& target_;
    double followed_ = -kInfinity;
  };

  Node nodes_;
  const Lists* classes_;
  Take take_;
  Floor floor_;
  std::vector<Relay> relays_;
};

}  // namespace linklimit

#endif
