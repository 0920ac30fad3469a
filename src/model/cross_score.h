// The last stage of a scan: every solution scored at every time.
#pragma once

#include <optional>
#include <vector>

#include "method/setting.h"
#include "model/model.h"

namespace hyperwalk {

struct Series {
  Setting setting;  // For all that is not the time.
  std::vector<double> times;
  std::vector<Hierarchy> solutions;
  std::vector<Id> held;  // By time: which of the solutions it has now.
};

// For each time, the best of the solutions, if it beats the one that the time holds.
std::vector<std::optional<Outcome>> best_at_each_time(Model& model, const Series& series,
                                                      Runner& runner);

}  // namespace hyperwalk
