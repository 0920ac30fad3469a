// What the core needs from its host: threads, a way to be stopped, and a listener for progress.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>

#include "support/ids.h"
#include "support/progress.h"

namespace hyperwalk {

struct Stopped : std::exception {};

class Runner : public ProgressMeter {
 public:
  using Task = std::function<void(Id)>;

  explicit Runner(double max_memory) : max_memory_(max_memory) {}
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  virtual ~Runner() = default;

  // Runs task(0) to task(count - 1), in any order and on any threads. Rethrows a task's exception.
  // A task may call it again; that runs on one thread if the others are taken.
  virtual void for_each(Id count, const Task& task) = 0;

  // The same, with no more than `most` tasks running at any moment.
  void for_each_limited(Id count, Id most, const Task& task) {
    if (most >= count) return for_each(count, task);
    std::atomic<Id> next{0};
    for_each(most, [&](Id) {
      for (Id index = next++; index < count; index = next++) task(index);
    });
  }

  // For sharing out work. No result may depend on it.
  virtual Id threads() const = 0;

  // Every long loop calls this, so that the user can interrupt it.
  void check() const {
    if (stopped_->load(std::memory_order_relaxed)) throw Stopped();
  }
  void stop() { *stopped_ = true; }

  double max_memory() const { return max_memory_; }

 protected:
  // A runner that stops with its parent.
  explicit Runner(const Runner* parent)
      : max_memory_(parent->max_memory_), stopped_(parent->stopped_) {}

 private:
  double max_memory_;
  std::shared_ptr<std::atomic<bool>> stopped_ = std::make_shared<std::atomic<bool>>(false);
};

// For work within a stage, whose own stages nobody should see.
class QuietRunner : public Runner {
 public:
  explicit QuietRunner(Runner* parent) : Runner(parent), parent_(*parent) {}
  void for_each(Id count, const Task& task) override { parent_.for_each(count, task); }
  Id threads() const override { return parent_.threads(); }

 private:
  Runner& parent_;
};

}  // namespace hyperwalk
