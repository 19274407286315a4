#ifndef LINKLIMIT_PREDICTORS_STACK_EFFECTS_H
#define LINKLIMIT_PREDICTORS_STACK_EFFECTS_H

#include <map>
#include <string>
#include <vector>

#include "predictors/stack/learner.h"

namespace linklimit::stack {

// How much each input matters to a learner, judged on some of the hidden links that taught it.
class Effects {
 public:
  // Copies what it needs, since training uses the lessons up.
  explicit Effects(const Lessons& lessons);

  // For each of the `inputs` of the features, and for "member 1" and so on: the mean size of the
  // change in a hidden link's log odds, if that input is replaced by its mean over all examples.
  std::map<std::string, double> of(const Learner& learner, const Names& inputs,
                                   const Runtime& runtime) const;

 private:
  Description links_;
  std::vector<std::uint64_t> codes_;
};

}  // namespace linklimit::stack

#endif
