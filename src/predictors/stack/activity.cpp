#include "predictors/stack/activity.h"

#include <numeric>

namespace linklimit::stack {
namespace {

class ActivityFeatures : public FeatureGroup {
 public:
  explicit ActivityFeatures(const Activity& activity) : activity_(activity) {}

  Names names() const override { return joined({"together"}, for_both_ends(activity_.names)); }
  Names inputs() const override { return all_from("rounds"); }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    const Count measures = length(activity_.values);
    const auto row_of = [this](Node node) { return &activity_.profile[node * activity_.periods]; };
    runtime.for_each(
        length(pairs),
        [&](Count i, int) {
          const auto [from, to] = pairs[i];
          const double lift =
              std::inner_product(row_of(from), row_of(from) + activity_.periods, row_of(to), 0.0);
          cells.set(i, 0, soft_log(lift, kSmallLift));
          for (Count measure = 0; measure < measures; ++measure) {
            cells.set(i, 1 + measure, activity_.values[measure][from]);
            cells.set(i, 1 + measures + measure, activity_.values[measure][to]);
          }
        },
        kPairsAtATime);
  }

 private:
  const Activity& activity_;
};

}  // namespace

Activity::Activity(const Record& fields)
    : periods(fields.count("periods", 1)), profile(fields.numbers("profile")) {
  for (const auto& measure : fields.parts("values")) {
    names.push_back(measure->text("name"));
    values.push_back(measure->numbers("values", length(profile) / periods));
  }
}

FeatureGroupPtr activity_features(const Activity& activity) {
  return std::make_unique<ActivityFeatures>(activity);
}

}  // namespace linklimit::stack
