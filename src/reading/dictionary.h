#ifndef LINKLIMIT_READING_DICTIONARY_H
#define LINKLIMIT_READING_DICTIONARY_H

#include <array>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.h"

namespace linklimit {

// Numbers distinct strings in order of appearance. The empty string is 0.
class Dictionary {
 public:
  Dictionary() : slots_(1024), ends_{0, 0} {}

  int size() const { return static_cast<int>(ends_.size()) - 1; }

  std::string_view operator[](int code) const {
    return {letters_.data() + ends_[code], ends_[code + 1] - ends_[code]};
  }

  // The code of each of the `values`. A lookup in a large dictionary waits for memory once, or
  // three times for a long value, so each of those steps is first begun for all.
  std::vector<int> codes(const std::vector<std::string_view>& values) {
    std::vector<Tag> tags(values.size());
    std::vector<const Slot*> of_long;
    for (std::size_t i = 0; i < values.size(); ++i) set_tag(values[i], tags[i]);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Slot* slot = &slots_[first_place(tags[i], slots_.size())];
      __builtin_prefetch(slot);
      if (!is_short(values[i])) of_long.push_back(slot);
    }
    for (const Slot* slot : of_long) __builtin_prefetch(&ends_[slot->code]);
    for (const Slot* slot : of_long) __builtin_prefetch(letters_.data() + ends_[slot->code]);
    std::vector<int> found(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) found[i] = code(values[i], tags[i]);
    return found;
  }

 private:
  // A short value itself, with its length in the last byte. Of a long one, its hash and a 0 there.
  using Tag = std::array<char, 12>;

  struct Slot {
    Tag tag{};
    int code = 0;
  };

  static bool is_short(std::string_view value) { return value.size() < sizeof(Tag); }

  static void set_tag(std::string_view value, Tag& tag) {
    if (is_short(value)) {
      value.copy(tag.data(), value.size());
      tag.back() = static_cast<char>(value.size());
    } else {
      const std::size_t hash = std::hash<std::string_view>()(value);
      std::memcpy(tag.data(), &hash, sizeof hash);
    }
  }

  static std::size_t first_place(const Tag& tag, std::size_t slots) {
    std::uint64_t front = 0;
    std::uint32_t back = 0;
    std::memcpy(&front, tag.data(), sizeof front);
    std::memcpy(&back, tag.data() + sizeof front, sizeof back);
    return derive(front, back) & (slots - 1);
  }

  int code(std::string_view value, const Tag& tag) {
    if (value.empty()) return 0;
    if (2 * ends_.size() > slots_.size()) grow();
    std::size_t place = first_place(tag, slots_.size());
    for (; slots_[place].code != 0; place = (place + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[place];
      if (std::memcmp(slot.tag.data(), tag.data(), sizeof tag) == 0 &&
          (is_short(value) || (*this)[slot.code] == value)) {
        return slot.code;
      }
    }
    slots_[place] = {tag, size()};
    letters_ += value;
    ends_.push_back(letters_.size());
    return slots_[place].code;
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.code == 0) continue;
      std::size_t place = first_place(slot.tag, larger.size());
      while (larger[place].code != 0) place = (place + 1) & (larger.size() - 1);
      larger[place] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Slot> slots_;  // Open addressing; the size is a power of two.
  std::string letters_;
  std::vector<std::size_t> ends_;
};

}  // namespace linklimit

#endif
