// The codebooks of the map equation, in nats, for modules inside one parent. With h(x) = x log(x):
//
//   h(the parent's exit + all entries) + the sum over modules of h(exit + share) - h(exit) -
//   h(entry)
//
// That leaves out the words for the nodes and for the parent's exit, which no partition changes.
// The whole walk is a parent without an exit. objective/stability.h documents the members.
#pragma once

#include "objective/volume.h"
#include "support/entropy_term.h"
#include "support/log_number.h"

namespace hyperwalk {

// The parent's codebook, which is all that is not a sum over modules.
struct IndexCodebook {
  double time = 1;
  double parent_exit = 0;  // Per unit of time.

  static bool counts_categories() { return true; }

  using GlobalCache = EntropyTerm;
  GlobalCache global_cache(double total_entry) const {
    return EntropyTerm(time * (total_entry + parent_exit));
  }
  double global(double total_entry) const { return xlogx(time * (total_entry + parent_exit)); }
  double global_change(const GlobalCache& cache, double more_entry) const {
    return cache.change(time * more_entry);
  }
  double global_slope(const GlobalCache& cache) const { return time * cache.slope(); }
};

// Where flow is conserved, so that every entry equals its exit. That saves a third of the work.
struct Codebooks : IndexCodebook {
  struct Cache {
    EntropyTerm exit;
    EntropyTerm total;
  };

  Cache cache(Volume community) const {
    const double exit = time * community.exit;
    return {EntropyTerm(exit), EntropyTerm(exit + community.share)};
  }
  double local(Volume community) const {
    const double exit = time * community.exit;
    return xlogx(exit + community.share) - 2 * xlogx(exit);
  }
  static double local(Volume /*community*/, const Cache& cache) {
    return cache.total.value() - 2 * cache.exit.value();
  }
  double local_change(Volume /*community*/, const Cache& cache, Volume more) const {
    const double exit = time * more.exit;
    return cache.total.change(exit + more.share) - 2 * cache.exit.change(exit);
  }
  double local_change_at_least(Volume /*community*/, const Cache& cache, Volume more) const {
    const double exit = time * more.exit;
    return cache.total.change_at_least(exit + more.share) - 2 * cache.exit.change_at_most(exit);
  }

  // The rate at which joining a tiny community would gain. That none gives more is observed, not
  // proven, and fails above time 1, where communities can gain by merging with no flow at all.
  double gain_per_flow(const Cache& node, double global_slope) const {
    const double rate = 2 * (global_slope + time * (node.total.log() - 2 * node.exit.log()));
    return time <= 1 && rate > 0 ? rate : kInfinity;
  }
};

struct DirectedCodebooks : IndexCodebook {
  struct Cache {
    EntropyTerm exit;
    EntropyTerm entry;
    EntropyTerm total;
  };

  Cache cache(Volume community) const {
    const double exit = time * community.exit;
    return {EntropyTerm(exit), EntropyTerm(time * community.entry),
            EntropyTerm(community.share + exit)};
  }
  static double local(Volume /*community*/, const Cache& cache) {
    return cache.total.value() - cache.exit.value() - cache.entry.value();
  }
  double local(Volume community) const { return local(community, cache(community)); }
  double local_change(Volume /*community*/, const Cache& cache, Volume more) const {
    const double exit = time * more.exit;
    return cache.total.change(more.share + exit) - cache.exit.change(exit) -
           cache.entry.change(time * more.entry);
  }
  double local_change_at_least(Volume /*community*/, const Cache& cache, Volume more) const {
    const double exit = time * more.exit;
    return cache.total.change_at_least(exit + more.share) - cache.exit.change_at_most(exit) -
           cache.entry.change_at_most(time * more.entry);
  }
  static double gain_per_flow(const Cache& /*node*/, double /*global_slope*/) { return kInfinity; }
};

}  // namespace hyperwalk
