#include "search/starts.h"

#include <algorithm>

#include "search/leiden.h"

namespace hyperwalk {
namespace {

// The Louvain algorithm.
Partition greedy_start(const Problem& problem, Random& random) {
  Partition partition = problem.singletons();
  move_nodes(problem, partition, random);
  merge_communities(problem, partition, random);
  return partition;
}

// Greedy rounds begin alike where one choice is slightly better everywhere. This does not.
Partition random_start(const Problem& problem, Random& random) {
  Partition partition = problem.singletons();
  problem.local_moving(partition, random)->scatter();
  merge_communities(problem, partition, random);
  return partition;
}

}  // namespace

// A large module draws in all others, so a few large groups end as one even where apart they are
// far better. The guide keeps its groups even until they are whole.
Partition guided_start(const Problem& problem, double nearness, Random& random) {
  const std::unique_ptr<Problem> guide = problem.guide(nearness);
  Partition partition = guide->singletons();
  for (int pass = 0; pass < problem.settings().passes_of_guide; ++pass)
    leiden_pass(*guide, partition, random);
  merge_communities(problem, partition, random);
  return partition;
}

Partition make_start(const Problem& problem, Id turn, Random& random) {
  const auto& starts = problem.settings().starts;
  switch (starts[turn % starts.size()]) {
    case kGreedyStart:
      return greedy_start(problem, random);
    case kRandomStart:
      return random_start(problem, random);
    case kGuidedStart:
      break;
  }
  return guided_start(problem, random.uniform(), random);
}

bool has_collapsed(const Partition& partition) {
  double total = 0;
  double largest = 0;
  for (const Volume& volume : partition.volumes) {
    total += volume.share;
    largest = std::max(largest, volume.share);
  }
  return largest > kCollapsedShare * total;
}

}  // namespace hyperwalk
