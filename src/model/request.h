// What a search on a model is asked for.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "method/setting.h"
#include "model/model.h"
#include "support/random.h"

namespace hyperwalk {

struct Request {
  Setting setting;
  // The first trials begin from these, and end no worse. With overlap, they are about its states.
  std::vector<Hierarchy> starts;
  Id trial_count;
  Random random;
  Random random_of_any_time{0};  // For the work that the times of a scan share.
  // If given, the trials take the plan's starts in turn from this one, and try only one each.
  std::optional<Id> first_start{};
};

// Gives an outcome for each trial. A search that is built on a simpler one is handed that.
using Search = std::function<std::vector<Outcome>(Model&, const Request&, Runner&)>;

}  // namespace hyperwalk
