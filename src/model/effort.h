// How long work is expected to take, for budgets and for progress. The seconds are those of one
// thread of a typical machine. They are worked out from sizes, never from a clock, so that what a
// budget allows is the same everywhere.
#pragma once

#include <vector>

#include "method/setting.h"
#include "model/model.h"

namespace hyperwalk {

constexpr double kSecondsPerEntry = 2e-9;  // That the kernel reads.
// Scoring a start, over finding it, as a guess before its communities are known.
constexpr double kScoreOverTrial = 0.4;

// One trial. On the matrix-free path, that is its linearised search.
double trial_seconds(const Model& model, Path path);

// An exact continuous score by series.
double scoring_seconds(Model& model, const Labels& communities, double time, const Runner& runner);

// How many communities can be scored at this time for half the cost of a linearised trial.
Id affordable_communities(Model& model, double time, const Runner& runner);

// What the matrix-free path may spend on improving the best of this many trials.
double polishing_seconds(Model& model, double time, Id trial_count, const Runner& runner);

// The part of that which is spent even if it no longer seems to gain.
double negligible_seconds(const Model& model);

// The three stages of a scan.
struct ScanSeconds {
  std::vector<double> search;  // By time.
  std::vector<double> refine;  // By time.
  double compare = 0;
};

// For a scan that takes its times in this order.
ScanSeconds expected_seconds(Model& model, Method method, Dynamics dynamics,
                             const std::vector<double>& times, Id trial_count,
                             const Runner& runner);

}  // namespace hyperwalk
