#include "predictors/stack/covariates.h"

#include <algorithm>
#include <utility>

namespace linklimit::stack {
namespace {

const Names kOfCovariate = {"covariate", "covariate_squared", "has_covariate"};

class CovariateFeatures : public FeatureGroup {
 public:
  CovariateFeatures(PairSpace space, const std::vector<Covariate>& covariates)
      : space_(std::move(space)), covariates_(covariates) {}

  Names names() const override {
    Names names;
    for (Count i = 0; i < length(covariates_); ++i) {
      for (const std::string& name : kOfCovariate)
        names.push_back(name + "_" + std::to_string(i + 1));
    }
    return names;
  }

  Names inputs() const override {
    Names inputs;
    for (Count i = 0; i < length(covariates_); ++i)
      inputs.insert(inputs.end(), kOfCovariate.size(), "covariate " + std::to_string(i + 1));
    return inputs;
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    runtime.for_each(
        length(pairs),
        [&](Count row, int) {
          const Pair pair = space_.canonical(pairs[row].from, pairs[row].to);
          const std::uint64_t code = ordered_code(pair.from, pair.to);
          for (Count i = 0; i < length(covariates_); ++i) {
            const std::vector<std::uint64_t>& codes = covariates_[i].codes;
            const Count at = std::lower_bound(codes.begin(), codes.end(), code) - codes.begin();
            const bool listed = at < length(codes) && codes[at] == code;
            const double score = listed ? covariates_[i].scores[at] : 0;
            cells.set(row, i * length(kOfCovariate), score, square(score), listed);
          }
        },
        kPairsAtATime);
  }

 private:
  PairSpace space_;
  const std::vector<Covariate>& covariates_;
};

}  // namespace

Covariate::Covariate(const Record& fields, Node nodes) {
  for (const Pair& pair : fields.pairs(nodes)) codes.push_back(ordered_code(pair.from, pair.to));
  scores = fields.numbers("score", length(codes));
  const auto is_finite = [](double score) { return std::isfinite(score); };
  if (!std::is_sorted(codes.begin(), codes.end()) ||
      !std::all_of(scores.begin(), scores.end(), is_finite))
    throw Refusal("A covariate needs finite scores, in the order of its pairs.");
}

FeatureGroupPtr covariate_features(const PairSpace& space,
                                   const std::vector<Covariate>& covariates) {
  return std::make_unique<CovariateFeatures>(space, covariates);
}

}  // namespace linklimit::stack
