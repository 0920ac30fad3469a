// How far a stage of the work has come. Any thread may report to it or read it.
#pragma once

#include <algorithm>
#include <chrono>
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
    began_ = advanced_ = Clock::now();
  }

  void advance(double steps = 1) {
    const std::lock_guard<std::mutex> lock(mutex_);
    done_ += steps;
    advanced_ = Clock::now();
  }

  // A step such as a trial cannot report on its way, so it is shown to approach its end by the
  // clock.
  Progress progress() const {
    const std::lock_guard<std::mutex> lock(mutex_);
    const Seconds running = Clock::now() - advanced_;
    const Seconds usual = done_ > 0 ? Seconds(advanced_ - began_) / done_ : Seconds(1);
    return {stage_, steps_ > 0 ? std::min(1.0, (done_ + running / (running + usual)) / steps_) : 0};
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  mutable std::mutex mutex_;
  const char* stage_ = "Preparing";
  double steps_ = 0;
  double done_ = 0;
  Clock::time_point began_;
  Clock::time_point advanced_;
};

}  // namespace hyperwalk
