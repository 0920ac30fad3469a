// The search on a matrix-free flow. Measured flows are stale after one move, so nodes move in
// batches, and a batch stands only if a new measurement finds it better. Merges and splits are left
// to Leiden, on the small matrix between communities or their parts.
#pragma once

#include <vector>

#include "continuous/budget.h"
#include "diffusion/matrix_free_flow.h"
#include "objective/setting.h"
#include "support/random.h"

namespace hyperwalk {

// Returns a partition that the flow finds no worse than `start`. The `others` are partitions whose
// communities suggest where to split.
Labels refine_in_batches(Method method, MatrixFreeFlow& flow, Labels start,
                         const std::vector<Labels>& others, Budget& budget, Random random,
                         Runner& runner);

}  // namespace hyperwalk
