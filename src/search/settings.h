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
constexpr Starts kMapEquationStarts{kGreedyStart, kGuidedStart, kRandomStart,
                                    kGreedyStart, kRandomStart, kGreedyStart};

// What differs between the methods. These are the values of stability.
struct MethodSettings {
  Starts starts = kStabilityStarts;
  Id first_turn_in_race = 0;  // The best start to make alone may add little to the others.
  int passes_of_guide = 1;    // In a guided start.
  // The part of the trials that start on the nodes, and the part that also finish there. Stability
  // has few communities, so it takes several starts to cut them into pieces that are worth moving.
  double opening_part = 0.4;
  double finishing_part = 0;
  // Leiden's passes end when one adds less than this part of the gain over a single community.
  // Stability's gains are flat, so it goes on for long.
  double tolerance = 0.003;
  // How often an opener that has collapsed starts again: the first one, and each of the others.
  Id first_restarts = 3;
  Id later_restarts = 3;
};

constexpr MethodSettings kStabilitySettings;

// Above time 1 a few large communities are best, and which ones a start arrives at is largely luck.
constexpr MethodSettings kLongStabilitySettings = [] {
  MethodSettings settings;
  settings.passes_of_guide = 2;
  settings.opening_part = 1;
  return settings;
}();

// Its starts have large modules that only passes on the nodes break up. A collapse mostly means
// that there is nothing to find.
constexpr MethodSettings kMapEquationSettings = [] {
  MethodSettings settings;
  settings.starts = kMapEquationStarts;
  settings.first_turn_in_race = 1;
  settings.opening_part = settings.finishing_part = 0.2;
  settings.tolerance = 0.03;
  settings.first_restarts = 1;
  settings.later_restarts = 0;
  return settings;
}();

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
constexpr Id kFewestTrialsAboveTime1 = 6;  // For linearised stability, however few are asked for.
constexpr Id kUsualTrials = 10;            // Fewer trials have as many openers, as far as they go.
// Trials start on the nodes until they have covered so many. If that takes them all, they all
// finish there too.
constexpr NodeId kNodesOpenedAnyway = 20000;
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
