// How far a stage of the work has come. Any thread may report to it or read it.
#pragma once

#include <algorithm>
#include <chrono>
#include <list>
#include <mutex>

namespace hyperwalk {

struct Progress {
  const char* stage;
  double share_done;
};

class ProgressMeter {
  using Clock = std::chrono::steady_clock;
  struct Running {
    double steps;
    Clock::time_point start;
  };

 public:
  // A piece of work that cannot report on its way, such as a trial. For as long as this object
  // lives, the piece is taken to advance as fast as the finished ones did.
  class Piece {
   public:
    Piece(ProgressMeter& meter, double steps) : meter_(meter) {
      const std::lock_guard<std::mutex> lock(meter.mutex_);
      running_ = meter.running_.insert(meter.running_.end(), {steps, Clock::now()});
    }
    Piece(const Piece&) = delete;
    Piece& operator=(const Piece&) = delete;
    ~Piece() {
      const std::lock_guard<std::mutex> lock(meter_.mutex_);
      meter_.done_ += running_->steps;
      meter_.timed_steps_ += running_->steps;
      meter_.timed_seconds_ += seconds_since(running_->start);
      meter_.running_.erase(running_);
    }

   private:
    ProgressMeter& meter_;
    std::list<Running>::iterator running_;
  };

  // `seconds_per_step` is a first guess, which serves until some pieces have finished.
  void begin_stage(const char* stage, double steps, double seconds_per_step = 1) {
    constexpr double kWeightOfGuess = 0.1;  // In seconds.
    const std::lock_guard<std::mutex> lock(mutex_);
    stage_ = stage;
    steps_ = steps;
    done_ = 0;
    timed_seconds_ = kWeightOfGuess;
    timed_steps_ = kWeightOfGuess / seconds_per_step;
  }

  void advance(double steps = 1) {
    const std::lock_guard<std::mutex> lock(mutex_);
    done_ += steps;
  }

  // Corrects the size of the stage, now that more is known: this many steps are still to come.
  void expect_remaining(double steps) {
    const std::lock_guard<std::mutex> lock(mutex_);
    steps_ = done_ + steps;
  }

  Progress progress() const {
    const std::lock_guard<std::mutex> lock(mutex_);
    double done = done_;
    for (const Running& piece : running_) {
      const double due = seconds_since(piece.start) * timed_steps_ / timed_seconds_;
      if (piece.steps > 0) done += piece.steps * slowing_before_the_end(due / piece.steps);
    }
    return {stage_, steps_ > 0 ? std::min(1.0, done / steps_) : 0};
  }

 private:
  static double seconds_since(Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  }

  // A piece that is overdue goes on moving, but never arrives.
  static double slowing_before_the_end(double share) {
    return share < 0.8 ? share : 1 - 0.04 / (share - 0.6);
  }

  mutable std::mutex mutex_;
  const char* stage_ = "Preparing";
  double steps_ = 1;
  double done_ = 0;
  double timed_steps_ = 1;
  double timed_seconds_ = 1;
  std::list<Running> running_;
};

}  // namespace hyperwalk
