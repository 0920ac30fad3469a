// The settings of the search. docs/architecture.md says what each device is for.
#pragma once

#include <array>
#include <cmath>

#include "support/ids.h"

namespace hyperwalk {

// search/starts.cpp describes them.
enum Start { kGreedyStart, kRandomStart, kGuidedStart };

// The trials take these in turn.
using Starts = std::array<Start, 6>;
constexpr Starts kStabilityStarts{kGuidedStart, kRandomStart, kGuidedStart,
                                  kRandomStart, kGuidedStart, kRandomStart};
constexpr Starts kMapEquationStarts{kGreedyStart, kRandomStart, kGreedyStart,
                                    kRandomStart, kGuidedStart, kGreedyStart};

// What differs between the methods.
struct MethodSettings {
  Starts starts;
  // Leiden's passes end when one adds less than this part of the gain over a single community.
  double tolerance;
  // How often a trial that has collapsed starts again: the first trial, and each of the others.
  Id first_restarts;
  Id later_restarts;
};

// Stability's gains are flat, so it goes on for long. Under the map equation, a collapse mostly
// means that there is nothing to find.
constexpr MethodSettings kStabilitySettings{kStabilityStarts, 0.003, 3, 3};
constexpr MethodSettings kMapEquationSettings{kMapEquationStarts, 0.03, 1, 0};

// Local moving.
constexpr int kMostRounds = 20;
constexpr Id kReadPerEdge = 16;        // Communities that a visit reads in one hyperedge.
constexpr double kWakingShare = 0.05;  // Of a node's flow, that must move before its next visit.
constexpr Id kLongestRun = 16;         // Of nodes that the random order keeps together in memory.
constexpr Id kFewestRuns = 1024;

// Leiden.
constexpr double kMostGroupsPerNode = 0.9;  // For a coarser level to be worth making.
constexpr double kMostMovedPerNode = 0.25;  // For visits to be made only around those that moved.
constexpr NodeId kFewGroups = 100;          // The first level with fewer is searched twice.

// Trials.
constexpr double kCollapsedShare = 0.99;  // Of the flow, in one community.
// On fewer nodes a start costs next to nothing, so a trial restarts until it has covered so many.
constexpr NodeId kSmallLevel = 100;
constexpr Id kFewestStartsAboveTime1 = 4;  // For linearised stability, however few the trials.
constexpr Id kMostRecombined = 10;
constexpr Id kLeastStatesPerGroup = 8;       // For trials on layers to move whole hyperedges.
constexpr double kLeastGainOfGroups = 0.75;  // As a part of all gains, for such trials to stand.

// A wanted number of communities.
constexpr double kMergedPerRound = 0.25;  // Of those that are too many.
constexpr double kShortestFinerTime = 1e-6;

// Whether a cost is below another by more than rounding could explain.
inline bool is_below(double cost, double other) {
  constexpr double kRounding = 1e-12;
  return cost < other - kRounding * std::abs(other);
}

}  // namespace hyperwalk
