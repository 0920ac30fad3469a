// Old versions of RcppParallel derive from std::iterator, and R CMD check counts libstdc++'s notice
// that this is deprecated as a warning of ours.
#undef __DEPRECATED

#include "r/host.h"

#include <RcppParallel.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <stdexcept>
#include <vector>

#include "support/errors.h"

namespace hyperwalk {
namespace {

constexpr std::chrono::milliseconds kPollInterval(50);

// TBB does not survive a fork, as in parallel::mclapply(), so a child process runs serially.
const auto loading_process = getpid();

// Calls `start`, whose only runtime error is that the system refuses it a thread.
template <class Start>
auto starting_threads(Start start) {
  try {
    return start();
  } catch (const std::runtime_error&) {
    throw LimitError(
        "The computer ran out of memory or of threads, and could not start another thread.\n"
        "Free some memory, or ask for fewer `threads`.");
  }
}

// TBB's workers start each other, and end the process if they cannot. So before it is first asked
// for this many, try whether there is room for them.
void try_threads(int count) {
  static std::atomic<int> most_tried{0};
  if (count <= most_tried) return;
  std::vector<std::future<void>> threads;
  threads.reserve(count);
  std::promise<void> gate;  // Opens when it is destroyed, just before the threads are joined.
  const std::shared_future<void> opened = gate.get_future().share();
  for (int thread = 0; thread < count; ++thread) {
    threads.push_back(std::async(std::launch::async, [opened] { opened.wait(); }));
  }
  most_tried = count;
}

// Each worker takes tasks until none are left. That balances the load, and fixes the number of
// threads on every back end of RcppParallel, one of which would also swallow exceptions.
class TaskQueue : public RcppParallel::Worker {
 public:
  TaskQueue(Id count, const Runner::Task& task, Runner& runner)
      : count_(count), task_(task), runner_(runner) {}

  void operator()(std::size_t /*begin*/, std::size_t /*end*/) override {
    try {
      for (Offset index = next_++; index < count_; index = next_++) {
        runner_.check();
        task_(static_cast<Id>(index));
      }
    } catch (const Stopped&) {
      return;  // Whatever stopped the work is the failure to report.
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      runner_.stop();
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
    runner_.check();
  }

 private:
  Id count_;
  const Runner::Task& task_;
  Runner& runner_;
  std::atomic<Offset> next_{0};
  std::mutex mutex_;
  std::exception_ptr failure_;
};

class ThreadedRunner : public Runner {
 public:
  ThreadedRunner(int threads, double max_memory)
      : Runner(max_memory), threads_(getpid() == loading_process ? threads : 1) {}

  void for_each(Id count, const Task& task) override {
    TaskQueue queue(count, task, *this);
    const int workers = std::min(threads_, count);
    if (workers > 1 && !taken_.exchange(true)) {
      starting_threads([&] {
        try_threads(threads_ - 1);
        RcppParallel::parallelFor(0, workers, queue, 1, threads_);
      });
      taken_ = false;
    }
    queue(0, 1);  // Also after workers, since one back end passes over those that it cannot start.
    queue.rethrow();
  }

  Id threads() const override { return threads_; }

 private:
  int threads_;
  std::atomic<bool> taken_{false};
};

}  // namespace

void run_hosted(const Rcpp::List& host, const std::function<void(Runner&)>& work) {
  ThreadedRunner runner(Rcpp::as<int>(host["threads"]), Rcpp::as<double>(host["max_memory"]));
  const Rcpp::Function report = host["report"];
  std::future<void> done =
      starting_threads([&] { return std::async(std::launch::async, [&] { work(runner); }); });
  try {
    while (done.wait_for(kPollInterval) != std::future_status::ready) {
      Rcpp::unwindProtect([] {
        R_CheckUserInterrupt();
        return R_NilValue;
      });
      const Progress progress = runner.progress();
      report(progress.stage, progress.share_done);
    }
  } catch (...) {
    runner.stop();
    done.wait();
    throw;
  }
  done.get();
}

}  // namespace hyperwalk
