// How far a stage of the work has come. Any thread may report to it or read it.
#pragma once

#include <algorithm>
#include <mutex>

namespace hyperwalk {

struct Progress {
  const char* stage;
  double share_done;
};

class ProgressMeter {
 public:
  void begin_stage(const char* stage, double steps) {
    const std::lock_guard<std::mutex> lock(mutex_);
    stage_ = stage;
    steps_ = steps;
    done_ = 0;
  }

  void advance(double steps = 1) {
    const std::lock_guard<std::mutex> lock(mutex_);
    done_ += steps;
  }

  Progress progress() const {
    const std::lock_guard<std::mutex> lock(mutex_);
    return {stage_, steps_ > 0 ? std::min(1.0, done_ / steps_) : 0};
  }

 private:
  mutable std::mutex mutex_;
  const char* stage_ = "Preparing";
  double steps_ = 1;
  double done_ = 0;
};

}  // namespace hyperwalk
