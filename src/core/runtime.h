#ifndef LINKLIMIT_CORE_RUNTIME_H
#define LINKLIMIT_CORE_RUNTIME_H

#include <functional>
#include <memory>
#include <stdexcept>
#include <vector>

#include "core/types.h"

namespace linklimit {

// Work that is declined, with a reason written for the user.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The grain of a loop over a graph's rows: enough work to hide the cost of handing it out.
inline constexpr Count kRowsAtATime = 16;
// The same for a loop over pairs.
inline constexpr Count kPairsAtATime = 1024;

using Bytes = std::vector<unsigned char>;

// Lets other processes run a sampler's chains. Without either function, all of them run here.
struct ChainExchange {
  // In the process that wants the result: each of so many chains, packed.
  std::function<std::vector<Bytes>(Count chains)> fetch;
  // In one that runs some `chains`: takes each of them in turn.
  std::function<void(const Bytes&)> deliver;
  std::vector<Count> chains;
};

// Threads, progress and cancellation, handed in by the caller. Copies share the last two. Once a
// task has thrown, all work on this runtime is cancelled for good.
class Runtime {
 public:
  // Runs on the calling thread alone, with the share of work done. It throws to cancel.
  using Poll = std::function<void(double)>;
  using Task = std::function<void(Count index, int worker)>;

  explicit Runtime(int threads, Poll poll = nullptr, ChainExchange exchange = {});

  int threads() const { return threads_; }
  const ChainExchange& exchange() const;
  // The same progress and cancellation on one thread, for work inside a task.
  Runtime serial() const;

  // Call at least a few times a second, from any thread. Throws once the work is cancelled.
  void check() const;
  // Adds to the share of work done, which runs from 0 to 1.
  void advance(double share) const;

  // Runs task(index, worker) for each index below `count`, with worker < threads(). Indices start
  // in rising order, `grain` at a time. All threads are joined before it returns or rethrows.
  void for_each(Count count, const Task& task, Count grain = 1) const;

 private:
  struct Shared;
  int threads_;
  std::shared_ptr<Shared> shared_;
};

}  // namespace linklimit

#endif
