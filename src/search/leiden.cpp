#include "search/leiden.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace hyperwalk {
namespace {

// The nodes that have other company in one partition than in the other. The two may number their
// communities differently, so the heaviest piece that two communities share is taken to have
// stayed.
std::vector<NodeId> moved_nodes(const Level& level, const Labels& before, const Labels& after) {
  const Labels pieces = intersect(before, after);
  std::vector<double> shares(pieces.count);
  for (NodeId node = 0; node < level.size(); ++node)
    shares[pieces.of[node]] += level.volumes[node].share;
  const auto heaviest_pieces = [&](const Labels& communities) {
    std::vector<Id> heaviest(communities.count, kNone);
    for (NodeId node = 0; node < level.size(); ++node) {
      Id& best = heaviest[communities.of[node]];
      if (best == kNone || shares[pieces.of[node]] > shares[best]) best = pieces.of[node];
    }
    return heaviest;
  };
  const std::vector<Id> stayed_before = heaviest_pieces(before);
  const std::vector<Id> stayed_after = heaviest_pieces(after);
  std::vector<NodeId> moved;
  for (NodeId node = 0; node < level.size(); ++node) {
    const Id piece = pieces.of[node];
    if (piece != stayed_before[before.of[node]] || piece != stayed_after[after.of[node]])
      moved.push_back(node);
  }
  return moved;
}

// Leiden's fast local moving: if few nodes have moved since `last_seen`, only their surroundings
// are visited.
void revisit(const Problem& problem, Partition& partition, const Labels& last_seen,
             Random& random) {
  const std::vector<NodeId> moved = moved_nodes(problem.level(), last_seen, partition);
  if (count_of(moved) > kMostMovedPerNode * problem.size()) {
    problem.local_moving(partition, random)->visit_all(kMostRounds);
  } else if (!moved.empty()) {
    problem.local_moving(partition, random)->visit_around(moved);
  }
}

// Divides each community into well-knit parts, or leaves all whole if there are next to none.
Labels refine(const Problem& problem, const Partition& partition, Random& random) {
  const std::unique_ptr<Problem> inside = problem.restrict_to(partition);
  Partition parts = inside->singletons();
  inside->local_moving(parts, random)->pair_up();
  return parts.count > kMostGroupsPerNode * problem.size() ? partition : parts;
}

// A few large groups can be arranged wrongly in a way that no move of one of them mends. So they
// are arranged once more from a random start, which costs next to nothing.
Partition perturb(const Problem& problem, const Partition& partition, Random& random) {
  Partition other = problem.singletons();
  problem.local_moving(other, random)->scatter();
  leiden_pass(problem, other, random);
  return recombine(problem, partition, other, random);
}

// Moves the communities, or with `refines` their parts, as the nodes of a coarser level, and so on
// above.
void move_groups(const Problem& problem, Partition& partition, bool refines, Random& random) {
  if (partition.count == problem.size()) return;
  const Labels groups = refines ? refine(problem, partition, random) : Labels(partition);
  const std::unique_ptr<Problem> coarse = problem.aggregate(groups);
  Partition above = contract(partition, groups);
  const bool converges = above.count < coarse->size();
  move_nodes(*coarse, above, random);
  const Labels last_seen = converges ? Labels(above) : each_alone(coarse->size());
  if (above.count <= kMostGroupsPerNode * coarse->size())
    move_groups(*coarse, above, refines, random);
  revisit(*coarse, above, last_seen, random);
  if (refines && coarse->size() < kFewGroups && problem.size() >= kFewGroups)
    above = perturb(*coarse, above, random);
  partition = prolong(above, groups);
}

// Breaks up the communities that are worse than their singletons, which no single move may notice.
// Returns whether there were any.
bool dissolve(const Problem& problem, Partition& partition) {
  const std::vector<bool> worse = problem.worse_than_singletons(partition);
  if (std::find(worse.begin(), worse.end(), true) == worse.end()) return false;
  for (CommunityId& community : partition.of) {
    if (worse[community]) community = partition.count++;
  }
  partition = problem.measure(by_first_node(partition.of, partition.count));
  return true;
}

}  // namespace

void move_nodes(const Problem& problem, Partition& partition, Random& random) {
  const int rounds = partition.count == problem.size() ? 1 : kMostRounds;
  problem.local_moving(partition, random)->visit_all(rounds);
}

void merge_communities(const Problem& problem, Partition& partition, Random& random) {
  move_groups(problem, partition, false, random);
  move_nodes(problem, partition, random);
}

bool leiden_pass(const Problem& problem, Partition& partition, Random& random) {
  const double before = problem.cost(partition);
  if (dissolve(problem, partition) || partition.count == problem.size())
    move_nodes(problem, partition, random);
  move_groups(problem, partition, true, random);
  move_nodes(problem, partition, random);
  const double enough = problem.settings().tolerance * std::abs(problem.gain(partition));
  return is_below(problem.cost(partition) + enough, before);
}

Partition leiden(const Problem& problem, Partition start, Random& random) {
  while (leiden_pass(problem, start, random)) continue;
  return start;
}

Partition resume(const Problem& problem, Partition start, Random& random) {
  move_nodes(problem, start, random);
  return leiden(problem, std::move(start), random);
}

Partition recombine(const Problem& problem, const Partition& first, const Partition& second,
                    Random& random) {
  Partition best = problem.cost(second) < problem.cost(first) ? second : first;
  const Labels pieces = intersect(first, second);
  if (pieces.count == first.count && pieces.count == second.count) return best;
  const std::unique_ptr<Problem> coarse = problem.aggregate(pieces);
  for (Partition child : {contract(first, pieces), contract(second, pieces)}) {
    move_nodes(*coarse, child, random);
    leiden_pass(*coarse, child, random);
    if (!is_below(problem.cost(child), problem.cost(best))) continue;
    best = prolong(child, pieces);
    move_nodes(problem, best, random);
  }
  return best;
}

Partition part_twins(const Problem& problem, Partition partition, const Labels& classes,
                     Random& random) {
  if (dissolve(problem, partition)) {
    problem.local_moving(partition, random)->visit_all(kMostRounds);
  } else {
    problem.local_moving(partition, random)->visit_twins(classes);
  }
  return partition;
}

}  // namespace hyperwalk
