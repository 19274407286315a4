#ifndef LINKLIMIT_CORE_REGISTRY_H
#define LINKLIMIT_CORE_REGISTRY_H

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/runtime.h"
#include "core/types.h"

namespace linklimit {

// The named values that describe a model or a predictor, as the caller holds them. They may have
// been edited or damaged, so every reader throws a Refusal that names the field unless it is there
// and as asked. Only the calling thread may use them, and nothing may keep them.
class Record {
 public:
  virtual ~Record() = default;

  // Any number of values, in any range. A matrix comes column by column.
  virtual std::vector<double> numbers(const char* name) const = 0;
  virtual std::string text(const char* name) const = 0;
  // Ids below `count`.
  virtual std::vector<Node> ids(const char* name, Count count) const = 0;
  virtual std::unique_ptr<Record> part(const char* name) const = 0;
  virtual std::vector<std::unique_ptr<Record>> parts(const char* name) const = 0;

  std::vector<double> numbers(const char* name, Count size) const;
  double number(const char* name) const { return numbers(name, 1).front(); }
  // A whole number of at least `least`.
  Node count(const char* name, Node least) const;
  // Values from 0 to `most`. A NaN would break every sort, and a huge value overflow in a product.
  std::vector<double> parameters(const char* name, Count size, double most = 1e100) const;
  // The fields `from` and `to`.
  std::vector<Pair> pairs(Node nodes) const;
};

// Builders of one kind of `Product`, by name. A source file enters its own with a constant at
// namespace scope, so that no other file has to know of it.
template <typename Product>
class Registration {
 public:
  using Builder = std::function<Product(const Record&, Node nodes)>;

  Registration(const char* name, Builder builder) { builders().emplace(name, std::move(builder)); }

  // Refuses an unknown name, calling it a `noun`.
  static Product build(const std::string& name, const char* noun, const Record& fields,
                       Node nodes) {
    const auto found = builders().find(name);
    if (found == builders().end()) {
      throw Refusal("There is no " + std::string(noun) + " called \"" + name + "\".");
    }
    return found->second(fields, nodes);
  }

 private:
  static std::map<std::string, Builder>& builders() {
    static std::map<std::string, Builder> all;
    return all;
  }
};

}  // namespace linklimit

#endif
