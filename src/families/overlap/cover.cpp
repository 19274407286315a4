#include "families/overlap/cover.h"

#include <utility>

namespace linklimit::overlap {
namespace {

void erase(std::vector<Node>& ids, Node id) {
  *std::find(ids.begin(), ids.end(), id) = ids.back();
  ids.pop_back();
}

}  // namespace

bool Cover::holds(Node group, Node node) const {
  const std::vector<Node>& own = groups_of_[node];
  const std::vector<Node>& members = groups_[group].members;
  // A hub can be in thousands of small groups.
  if (members.size() < own.size()) return std::count(members.begin(), members.end(), node) > 0;
  return std::count(own.begin(), own.end(), group) > 0;
}

void Cover::join(Node group, Node node) {
  groups_[group].members.push_back(node);
  groups_of_[node].push_back(group);
  ++memberships_;
}

void Cover::leave(Node group, Node node) {
  erase(groups_[group].members, node);
  erase(groups_of_[node], group);
  --memberships_;
}

void Cover::add(Group group) {
  for (const Node node : group.members)
    groups_of_[node].push_back(static_cast<Node>(groups_.size()));
  memberships_ += group.size();
  groups_.push_back(std::move(group));
}

Group Cover::take(Node group) {
  Group taken = std::move(groups_[group]);
  for (const Node node : taken.members) erase(groups_of_[node], group);
  memberships_ -= taken.size();
  const Node last = static_cast<Node>(groups_.size()) - 1;
  if (group != last) {
    groups_[group] = std::move(groups_.back());
    for (const Node node : groups_[group].members) {
      *std::find(groups_of_[node].begin(), groups_of_[node].end(), last) = group;
    }
  }
  groups_.pop_back();
  return taken;
}

}  // namespace linklimit::overlap
