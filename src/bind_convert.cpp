#include "bind_convert.h"

#include <string>

namespace linklimit {

std::vector<Node> ids_from_r(const Rcpp::IntegerVector& ids, Count count) {
  std::vector<Node> result(ids.begin(), ids.end());
  for (Node& id : result) {
    if (id < 1 || id > count) throw Refusal("A node or group id is out of range.");
    --id;
  }
  return result;
}

Rcpp::IntegerVector ids_to_r(const std::vector<Node>& ids) {
  Rcpp::IntegerVector result(ids.begin(), ids.end());
  for (int& id : result) ++id;
  return result;
}

std::vector<Pair> pairs_from_r(const Rcpp::List& pairs, Node nodes) {
  const std::vector<Node> from = ids_from_r(pairs["from"], nodes);
  const std::vector<Node> to = ids_from_r(pairs["to"], nodes);
  if (from.size() != to.size()) throw Refusal("`from` and `to` differ in length.");
  std::vector<Pair> result(from.size());
  for (Count i = 0; i < length(from); ++i) result[i] = {from[i], to[i]};
  return result;
}

Rcpp::List pairs_to_r(const std::vector<Pair>& pairs) {
  Rcpp::IntegerVector from(length(pairs));
  Rcpp::IntegerVector to(length(pairs));
  std::transform(pairs.begin(), pairs.end(), from.begin(), [](Pair p) { return p.from + 1; });
  std::transform(pairs.begin(), pairs.end(), to.begin(), [](Pair p) { return p.to + 1; });
  return Rcpp::List::create(Rcpp::Named("from") = from, Rcpp::Named("to") = to);
}

Graph graph_from_r(const Rcpp::List& net) {
  const auto nodes = Rcpp::as<Node>(net["n"]);
  return {nodes, pairs_from_r(net, nodes)};
}

Runtime runtime_from_r(const Rcpp::List& runtime) {
  const Rcpp::Function progress = runtime["progress"];
  return Runtime(Rcpp::as<int>(runtime["threads"]), [progress](double share) {
    Rcpp::checkUserInterrupt();
    progress(share);
  });
}

Rcpp::List convergence_to_r(const Convergence& convergence) {
  return Rcpp::List::create(
      Rcpp::Named("converged") = convergence.converged,
      Rcpp::Named("kept") = ids_to_r({convergence.kept.begin(), convergence.kept.end()}),
      Rcpp::Named("rhat") = convergence.rhat,
      Rcpp::Named("sweeps") = static_cast<double>(convergence.sweeps));
}

std::vector<double> doubles_from_r(const Rcpp::List& list, const char* name, Count size) {
  auto values = Rcpp::as<std::vector<double>>(list[name]);
  if (length(values) != size) throw Refusal("`" + std::string(name) + "` has the wrong length.");
  return values;
}

}  // namespace linklimit
