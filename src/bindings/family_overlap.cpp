#include "bindings/convert.h"
#include "families/overlap/posterior.h"

using namespace linklimit;

namespace {

Rcpp::List groups_to_r(const overlap::Parameters& parameters) {
  std::vector<Node> member;
  std::vector<Node> group;
  std::vector<double> rate;
  for (const overlap::Group& own : parameters.groups) {
    member.insert(member.end(), own.members.begin(), own.members.end());
    group.resize(member.size(), static_cast<Node>(rate.size()));
    rate.push_back(own.rate);
  }
  return Rcpp::List::create(Rcpp::Named("background") = parameters.background,
                            Rcpp::Named("member") = ids_to_r(member),
                            Rcpp::Named("group") = ids_to_r(group), Rcpp::Named("rate") = rate);
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sample_overlap(const Rcpp::List& net, const Rcpp::List& sampling, double key,
                              const Rcpp::List& runtime) {
  return posterior_to_r(overlap::sample_posterior(graph_to_fit(net, {PairSpace::Kind::kOneMode}),
                                                  sampling_from_r(sampling), key_from_r(key),
                                                  runtime_from_r(runtime)),
                        groups_to_r);
}
