#ifndef LINKLIMIT_READING_DICTIONARY_H
#define LINKLIMIT_READING_DICTIONARY_H

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace linklimit {

// Numbers distinct strings in order of appearance. The empty string is 0.
class Dictionary {
 public:
  Dictionary() : slots_(1024), ends_{0, 0} {}

  int size() const { return static_cast<int>(ends_.size()) - 1; }

  std::string_view operator[](int code) const {
    return {letters_.data() + ends_[code], ends_[code + 1] - ends_[code]};
  }

  // The code of each of the `values`. A lookup in a large dictionary waits for memory three times,
  // so each of those steps is first begun for all.
  std::vector<int> codes(const std::vector<std::string_view>& values) {
    std::vector<std::uint32_t> hashes(values.size());
    const auto first_slot = [&](std::size_t i) { return &slots_[hashes[i] & (slots_.size() - 1)]; };
    for (std::size_t i = 0; i < values.size(); ++i) {
      hashes[i] = static_cast<std::uint32_t>(std::hash<std::string_view>()(values[i]));
      __builtin_prefetch(first_slot(i));
    }
    for (std::size_t i = 0; i < values.size(); ++i) __builtin_prefetch(&ends_[first_slot(i)->code]);
    for (std::size_t i = 0; i < values.size(); ++i)
      __builtin_prefetch(letters_.data() + ends_[first_slot(i)->code]);
    std::vector<int> found(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) found[i] = code(values[i], hashes[i]);
    return found;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int code = 0;
  };

  int code(std::string_view value, std::uint32_t hash) {
    if (value.empty()) return 0;
    if (2 * ends_.size() > slots_.size()) grow();
    std::size_t place = hash & (slots_.size() - 1);
    for (; slots_[place].code != 0; place = (place + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[place];
      if (slot.hash == hash && (*this)[slot.code] == value) return slot.code;
    }
    slots_[place] = {hash, size()};
    letters_ += value;
    ends_.push_back(letters_.size());
    return slots_[place].code;
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.code == 0) continue;
      std::size_t place = slot.hash & (larger.size() - 1);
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
