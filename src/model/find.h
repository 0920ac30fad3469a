// Finding communities on a model, by whichever path suits the setting.
#pragma once

#include <optional>
#include <vector>

#include "model/model.h"
#include "model/setting.h"
#include "support/random.h"

namespace hyperwalk {

struct Request {
  Setting setting;
  std::vector<Labels> starts;  // The first trials begin from these, and end no worse.
  Id trial_count;
  Random random;
  Random random_of_any_time{0};  // For the work that the times of a scan share.
  // If given, the trials take the kinds of start in turn from this one, and try only one each.
  std::optional<Id> kind_of_start{};
  // The rest of the first start, if it is a multilevel or an overlapping result.
  Hierarchy start_levels{};
  Labels start_states{};
};

struct Found {
  std::vector<Outcome> trials;
  Id best;
  Path path;
};

Found find_communities(Model& model, const Request& request, Runner& runner);

Path path_for(Model& model, const Setting& setting, const Runner& runner);

}  // namespace hyperwalk
