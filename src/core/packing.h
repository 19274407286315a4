#ifndef LINKLIMIT_CORE_PACKING_H
#define LINKLIMIT_CORE_PACKING_H

#include <cstring>
#include <type_traits>
#include <vector>

#include "core/runtime.h"

// Values as bytes, for another process with the same build. A struct that is not trivially copyable
// lists its members in `template <typename Visit> void fields(Visit& visit)`.
namespace linklimit {

class Packer {
 public:
  template <typename... Values>
  void operator()(Values&... values) {
    (put(values), ...);
  }
  const Bytes& bytes() const { return bytes_; }

 private:
  template <typename Value>
  void put(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes_.resize(bytes_.size() + sizeof value);
      std::memcpy(&bytes_[bytes_.size() - sizeof value], &value, sizeof value);
    } else {
      value.fields(*this);
    }
  }
  template <typename Value>
  void put(std::vector<Value>& values) {
    Count count = length(values);
    put(count);
    for (Value& value : values) put(value);
  }

  Bytes bytes_;
};

class Unpacker {
 public:
  explicit Unpacker(const Bytes& bytes) : bytes_(bytes) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (take(values), ...);
  }

 private:
  void need(Count count) const {
    if (count < 0 || count > length(bytes_) - used_) throw Refusal("A saved chain is damaged.");
  }
  template <typename Value>
  void take(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      need(sizeof value);
      std::memcpy(&value, &bytes_[used_], sizeof value);
      used_ += static_cast<Count>(sizeof value);
    } else {
      value.fields(*this);
    }
  }
  template <typename Value>
  void take(std::vector<Value>& values) {
    Count count = 0;
    take(count);
    need(count);
    values.resize(count);
    for (Value& value : values) take(value);
  }

  const Bytes& bytes_;
  Count used_ = 0;
};

}  // namespace linklimit

#endif
