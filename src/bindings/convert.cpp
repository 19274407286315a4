#include "bindings/convert.h"

#include <string>

namespace linklimit {
namespace {

bool is_numeric(SEXP value) { return Rf_isNumeric(value) != 0 || Rf_isFactor(value) != 0; }
bool is_string(SEXP value) { return TYPEOF(value) == STRSXP && Rf_xlength(value) == 1; }
bool is_list(SEXP value) { return TYPEOF(value) == VECSXP; }

}  // namespace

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
  return RRecord(pairs).pairs(nodes);
}

Rcpp::List pairs_to_r(const std::vector<Pair>& pairs) {
  Rcpp::IntegerVector from(length(pairs));
  Rcpp::IntegerVector to(length(pairs));
  std::transform(pairs.begin(), pairs.end(), from.begin(), [](Pair p) { return p.from + 1; });
  std::transform(pairs.begin(), pairs.end(), to.begin(), [](Pair p) { return p.to + 1; });
  return Rcpp::List::create(Rcpp::Named("from") = from, Rcpp::Named("to") = to);
}

PairSpace space_from_r(const Rcpp::List& holder) {
  const RRecord fields(holder);
  const Node nodes = fields.count("n", 0);
  if (!holder.containsElementNamed("space")) return PairSpace::one_mode(nodes);
  const std::unique_ptr<Record> space = fields.part("space");
  const std::string kind = space->text("kind");
  if (kind == "ordered") return PairSpace::ordered(nodes);
  if (kind != "two_mode") throw Refusal("There is no pair space called \"" + kind + "\".");
  const std::vector<double> is_column = space->parameters("is_column", nodes, 1);
  return PairSpace::two_mode({is_column.begin(), is_column.end()});
}

std::vector<Pair> pairs_from_r(const Rcpp::List& pairs, const PairSpace& space) {
  std::vector<Pair> result = pairs_from_r(pairs, space.nodes());
  for (const Pair& pair : result) {
    if (!space.contains(pair.from, pair.to))
      throw Refusal("A link lies where the graph can have none.");
  }
  return result;
}

std::vector<Pair> absent_from_r(const Rcpp::List& net, const PairSpace& space) {
  if (!net.containsElementNamed("absent")) return {};
  std::vector<Pair> absent = pairs_from_r(Rcpp::as<Rcpp::List>(net["absent"]), space);
  // With a wrong count of the candidates, sampling them might never end.
  const std::vector<bool> first = first_occurrences(space, absent);
  const std::vector<bool> linked = are_among(space, absent, pairs_from_r(net, space));
  for (Count i = 0; i < length(absent); ++i) {
    if (!first[i] || linked[i]) throw Refusal("An absent pair is repeated, or is a link.");
  }
  return absent;
}

Graph graph_from_r(const Rcpp::List& net) {
  const PairSpace space = space_from_r(net);
  return {space, pairs_from_r(net, space), absent_from_r(net, space)};
}

Graph graph_to_fit(const Rcpp::List& net, std::initializer_list<PairSpace::Kind> kinds) {
  Graph graph = graph_from_r(net);
  if (std::find(kinds.begin(), kinds.end(), graph.space().kind()) == kinds.end())
    throw Refusal("The sampler does not work on this kind of network.");
  if (graph.link_count() == 0) throw Refusal("The sampler needs a link.");
  return graph;
}

Graph undirected_graph_to_fit(const Rcpp::List& net) {
  return graph_to_fit(net, {PairSpace::Kind::kOneMode, PairSpace::Kind::kTwoMode});
}

Sampling sampling_from_r(const Rcpp::List& sampling) {
  const RRecord fields(sampling);
  return {fields.parameters("q0", 1, 1).front(), fields.count("chains", 1),
          fields.count("draws", 1), fields.parameters("effort", 1, kGreatestEffort).front()};
}

namespace {

ChainExchange exchange_from_r(const Rcpp::List& runtime) {
  ChainExchange exchange;
  if (runtime.containsElementNamed("fetch")) {
    const Rcpp::Function fetch = runtime["fetch"];
    exchange.fetch = [fetch](Count chains) {
      const Rcpp::List fetched = fetch(static_cast<int>(chains));
      std::vector<Bytes> packed;
      for (const Rcpp::RawVector bytes : fetched) packed.emplace_back(bytes.begin(), bytes.end());
      return packed;
    };
  } else if (runtime.containsElementNamed("deliver")) {
    const Rcpp::Function deliver = runtime["deliver"];
    exchange.deliver = [deliver](const Bytes& bytes) {
      deliver(Rcpp::RawVector(bytes.begin(), bytes.end()));
    };
    for (const int chain : Rcpp::IntegerVector(runtime["chains"]))
      exchange.chains.push_back(chain - 1);
  }
  return exchange;
}

}  // namespace

Runtime runtime_from_r(const Rcpp::List& runtime) {
  const Rcpp::Function progress = runtime["progress"];
  const auto poll = [progress](double share) {
    Rcpp::checkUserInterrupt();
    progress(share);
  };
  return Runtime(Rcpp::as<int>(runtime["threads"]), poll, exchange_from_r(runtime));
}

Rcpp::NumericMatrix traces_to_r(const std::vector<std::vector<Reading>>& traces,
                                double Reading::*quantity) {
  Rcpp::NumericMatrix result(static_cast<int>(traces.front().size()),
                             static_cast<int>(traces.size()));
  for (int chain = 0; chain < result.ncol(); ++chain) {
    for (int sweep = 0; sweep < result.nrow(); ++sweep)
      result(sweep, chain) = traces[chain].at(sweep).*quantity;
  }
  return result;
}

SEXP RRecord::field(const char* name, bool (*has_type)(SEXP)) const {
  if (list_.containsElementNamed(name) && has_type(list_[name])) return list_[name];
  throw Refusal("`" + std::string(name) + "` is absent, or of the wrong type.");
}

std::vector<double> RRecord::numbers(const char* name) const {
  return Rcpp::as<std::vector<double>>(field(name, is_numeric));
}

std::string RRecord::text(const char* name) const {
  return Rcpp::as<std::string>(field(name, is_string));
}

std::vector<Node> RRecord::ids(const char* name, Count count) const {
  return ids_from_r(field(name, is_numeric), count);
}

std::unique_ptr<Record> RRecord::part(const char* name) const {
  return std::make_unique<RRecord>(field(name, is_list));
}

std::vector<std::unique_ptr<Record>> RRecord::parts(const char* name) const {
  return records_from_r(field(name, is_list));
}

std::vector<std::unique_ptr<Record>> records_from_r(const Rcpp::List& lists) {
  std::vector<std::unique_ptr<Record>> result;
  for (const Rcpp::List list : lists) result.push_back(std::make_unique<RRecord>(list));
  return result;
}

}  // namespace linklimit
