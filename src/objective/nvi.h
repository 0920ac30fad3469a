// Normalised variation of information: how far apart two partitions are, from 0 to 1.
#pragma once

#include <vector>

#include "support/labels.h"
#include "support/runner.h"

namespace hyperwalk {

// The NVI of each partition with each earlier one: row k has k entries.
std::vector<std::vector<double>> pairwise_nvi(const std::vector<Labels>& partitions,
                                              Runner& runner);

// The mean over all pairs. Needs two partitions, and keeps no table of them.
double mean_nvi(const std::vector<Labels>& partitions, Runner& runner);

}  // namespace hyperwalk
