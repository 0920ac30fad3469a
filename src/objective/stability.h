// Markov stability, r = 1 - sum(exit) - sum(share^2), as a cost to minimise.
//
// Every objective is global(total entry) + the sum over communities of local(volume), and has the
// members below. The level's categories add their cost to that. objective/codebooks.h needs them
// all.
#pragma once

#include "objective/volume.h"

namespace hyperwalk {

struct Stability {
  double time = 1;
  // The weight of the squared shares: 1, or 0 if the level's categories stand for chance instead.
  double overall_chance = 1;

  bool counts_categories() const { return overall_chance == 0; }

  // What is worth computing once per community, and once for the total entry.
  struct Cache {};
  struct GlobalCache {};
  static Cache cache(Volume /*community*/) { return {}; }
  static GlobalCache global_cache(double /*total_entry*/) { return {}; }

  static double global(double /*total_entry*/) { return 0; }
  static double global_change(const GlobalCache& /*cache*/, double /*more_entry*/) { return 0; }
  static double global_slope(const GlobalCache& /*cache*/) { return 0; }

  double local(Volume community) const {
    return time * community.exit + overall_chance * community.share * community.share;
  }

  double local(Volume community, const Cache& /*cache*/) const { return local(community); }

  // local(community + more) - local(community), accurate relative to `more`.
  double local_change(Volume community, const Cache& /*cache*/, Volume more) const {
    return time * more.exit + overall_chance * more.share * (2 * community.share + more.share);
  }

  // A cheap bound that is no more than local_change().
  double local_change_at_least(Volume community, const Cache& cache, Volume more) const {
    return local_change(community, cache, more);
  }

  // An upper bound on a lone node's gain per unit of flow, used to skip weak candidates.
  double gain_per_flow(const Cache& /*node*/, double /*global_slope*/) const { return 2 * time; }
};

}  // namespace hyperwalk
