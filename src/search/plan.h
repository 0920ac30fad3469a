// What a search is handed: its levels, what is asked of it, and the method's plan.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "support/labels.h"
#include "support/log_number.h"
#include "support/random.h"

namespace hyperwalk {

// The levels of one search. Nodes that lie in the same hyperedges nearly always belong together,
// so trials may run on `base`, a level of their `classes`, and move the nodes only at the end.
template <class AnyLevel>
struct Levels {
  const AnyLevel& nodes;
  const AnyLevel& base;
  const Labels* classes;                             // Null if the base is the nodes.
  const Labels& regions;                             // No community may span two of them.
  Id most_at_once = std::numeric_limits<Id>::max();  // Trials for which there is memory.
};

struct TrialOptions {
  Id count;
  Random random;
  std::vector<Labels> given{};  // The first trials go on from these, and end no worse.
  Offset first_start = 0;       // The others take the plan's starts in turn, from this one.
  // A level of few nodes has few paths to its optimum, and an attempt on it costs next to nothing.
  // So a trial makes attempts until it has covered this many nodes.
  NodeId nodes_per_trial = 128;
  bool may_cross_starts = true;     // Within one trial, if the plan calls for that.
  double worth_tuning = kInfinity;  // A start that costs more after its first pass is not tuned.
  // How often the singletons are left per visit, if the level's own exits do not tell.
  std::optional<double> exit_rate{};
};

// For progress, a trial is one step, and what follows the trials adds this much for each.
constexpr double kCrossingPerTrial = 0.25;
inline double search_steps(Id trial_count) { return (1 + kCrossingPerTrial) * trial_count; }

// The ways to get from singletons to first communities. Greedy ones can all miss the same optimum,
// so a plan mixes them. The *guide* is a second objective, which favours communities of even size.
enum class Start : std::uint8_t {
  kGreedy,  // One round of the best moves.
  kSown,    // One round by the guide at a short time, which leaves many small groups.
  kRandom,  // Each node joins a neighbour at random.
  kGuided,  // A whole search by the guide.
};

// What becomes of a start in which one community has taken nearly all the flow.
enum class OnCollapse : std::uint8_t {
  kTune,      // It is tuned like any other.
  kAbandon,   // It is left as it is, but the first trial tries a guided start and goes on.
  kCrossNext  // It is crossed with the next starts. The first trial does that in any case.
};

struct MoveSettings {
  Id read_per_edge = 16;  // Communities read in a hyperedge, per visit.
  Id block = 64;          // Runs of consecutive nodes that the random order keeps, for the cache.
  double wake = 0.05;     // A node is visited again once this share of its flow has moved.
  // Whether the first level of only a few groups is searched a second time, from a random start.
  bool retries_top = false;
};

// Both objectives have a member `time`, which the search may change.
template <class Objective, class Guide>
struct Plan {
  Objective objective;
  Guide guide;
  Span<Start> starts;                 // Taken in turn.
  std::array<double, 4> early_times;  // At which a start forms its groups. Also taken in turn.
  bool refines_early = false;         // Whether a start's first passes split communities again.
  OnCollapse on_collapse = OnCollapse::kTune;
  double collapsed_share = 1;
  MoveSettings moves{};
  // Passes end when one adds less than this part of the gain over a single community.
  double tolerance = 0;
};

}  // namespace hyperwalk
