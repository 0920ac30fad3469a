// The Leiden algorithm of Traag, Waltman and van Eck (2019): move nodes, refine the communities
// into parts, aggregate those, and repeat on the coarser level. No step makes a partition worse.
#pragma once

#include "search/problem.h"

namespace hyperwalk {

// From singletons it makes one round only: aggregating early gives better answers than converging.
void move_nodes(const Problem& problem, Partition& partition, Random& random);

// Moves whole communities, as the Louvain algorithm does, and then the nodes again.
void merge_communities(const Problem& problem, Partition& partition, Random& random);

// One pass down and up the levels. Returns whether it gained enough to call for another.
bool leiden_pass(const Problem& problem, Partition& partition, Random& random);

// Passes, for as long as they gain enough.
Partition leiden(const Problem& problem, Partition start, Random& random);

// The same for a partition that was found on another level, or by other means.
Partition resume(const Problem& problem, Partition start, Random& random);

// Searches on the pieces that two partitions agree on, from each of them, and returns the best.
Partition recombine(const Problem& problem, const Partition& first, const Partition& second,
                    Random& random);

// For a partition that was found by moving whole `classes` of twins: lets the twins part.
Partition part_twins(const Problem& problem, Partition partition, const Labels& classes,
                     Random& random);

}  // namespace hyperwalk
