#include "core/runtime.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace linklimit {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kPollInterval{100};
// About what it takes to start and join a thread.
constexpr std::chrono::microseconds kTimeAlone{100};
constexpr double kProgressUnits = 1e12;

// Unwinds the other workers after one has failed.
struct Cancelled : std::exception {};

}  // namespace

struct Runtime::Shared {
  Poll poll;
  ChainExchange exchange;
  std::thread::id caller = std::this_thread::get_id();
  Clock::time_point last_poll = Clock::now();
  std::atomic<bool> cancelled{false};
  std::atomic<Count> progress{0};
};

Runtime::Runtime(int threads, Poll poll, ChainExchange exchange)
    : threads_(std::max(threads, 1)), shared_(std::make_shared<Shared>()) {
  shared_->poll = std::move(poll);
  shared_->exchange = std::move(exchange);
}

const ChainExchange& Runtime::exchange() const { return shared_->exchange; }

Runtime Runtime::serial() const {
  Runtime copy = *this;
  copy.threads_ = 1;
  return copy;
}

void Runtime::check() const {
  if (shared_->cancelled.load()) throw Cancelled();
  if (!shared_->poll || std::this_thread::get_id() != shared_->caller) return;
  const Clock::time_point now = Clock::now();
  if (now - shared_->last_poll < kPollInterval) return;
  shared_->last_poll = now;
  shared_->poll(static_cast<double>(shared_->progress.load()) / kProgressUnits);
}

void Runtime::advance(double share) const {
  shared_->progress += static_cast<Count>(share * kProgressUnits);
}

void Runtime::for_each(Count count, const Task& task, Count grain) const {
  // A grain marks light tasks, and on a small graph they are done before a thread has started.
  Count done_alone = 0;
  if (grain > 1 && threads_ > 1) {
    check();
    const Clock::time_point deadline = Clock::now() + kTimeAlone;
    while (done_alone < count && Clock::now() < deadline) task(done_alone++, 0);
  }
  std::atomic<Count> next{done_alone};
  const auto take_tasks = [&](int worker) {
    for (Count first = next.fetch_add(grain); first < count; first = next.fetch_add(grain)) {
      check();
      for (Count index = first; index < std::min(first + grain, count); ++index) {
        task(index, worker);
      }
    }
  };
  const Count portions = (count - done_alone + grain - 1) / grain;
  const auto workers = static_cast<int>(std::min<Count>(threads_, portions));
  if (workers <= 1) return take_tasks(0);

  std::mutex mutex;
  std::condition_variable worker_done;
  std::exception_ptr failure;
  std::size_t finished = 0;
  const auto guarded = [&](const auto& work) {
    try {
      work();
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex);
      if (!failure) failure = std::current_exception();
      shared_->cancelled = true;
    }
  };

  std::vector<std::thread> pool;
  pool.reserve(workers);
  for (int worker = 1; worker < workers; ++worker) {
    try {
      pool.emplace_back([&, worker] {
        guarded([&] { take_tasks(worker); });
        const std::lock_guard<std::mutex> lock(mutex);
        ++finished;
        worker_done.notify_one();
      });
    } catch (const std::system_error&) {
      break;  // The system has no more threads; those running share the work.
    }
  }
  guarded([&] {
    take_tasks(0);
    std::unique_lock<std::mutex> lock(mutex);
    while (!worker_done.wait_for(lock, kPollInterval, [&] { return finished == pool.size(); })) {
      lock.unlock();
      check();
      lock.lock();
    }
  });
  for (std::thread& thread : pool) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace linklimit
