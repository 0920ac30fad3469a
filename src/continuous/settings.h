// The settings of the matrix-free path. docs/continuous.md explains the method.
#pragma once

#include "support/ids.h"

namespace hyperwalk {

// Proxy times.
constexpr double kStepsPerDecade = 32;
constexpr double kMiddleDamping = 0.7;
constexpr Id kDampingCount = 8;
constexpr double kShorterAfterCollapse = 0.6;
constexpr double kShortestAfterCollapse = 0.3;

// Pooling.
constexpr double kLongestUnpooledTime = 3;
constexpr double kMostLostByPooling = 0.02;  // As a part of the stability.
constexpr Id kPools = 8;
constexpr Id kFewCommunities = 24;     // Are never pooled, and are refined whatever that costs.
constexpr double kTermsToScore = 5e3;  // Of all series that score one start.

// The budget: about what the linearised trials took, with a floor of about a second.
constexpr double kStepsPerTrial = 400;  // Of the walk, on a block of communities.
constexpr double kLeastWork = 5e8;
constexpr double kMoreOnLayers = 8;
constexpr double kSpentAnyway = 1e8;       // On further trials, even if they do not gain.
constexpr double kFewestMeasurements = 5;  // Of the flows of a start, that it should afford.

// Refinement in batches.
// What the whole budget should add, as a part of the gain over a single community.
constexpr double kGainOfBudget = 3e-4;
constexpr double kMeasurementsPerSplit = 10;
constexpr int kMostFailures = 2;
constexpr NodeId kSmallCommunity = 16;
constexpr Id kPiecesPerSplit = 40;
constexpr Id kPiecesOnLayers = 1000;
// For the search on the matrix between communities.
constexpr double kBytesPerPair = 256;
constexpr double kWorkPerPair = 30;

// Singletons are scored exactly if their estimate is this close, as a part of the best one's gain.
constexpr double kCloseToSingletons = 0.02;

}  // namespace hyperwalk
