#include "model/find_multilevel.h"

#include <algorithm>
#include <utility>

#include "flow/sparse_neighbours.h"
#include "search/nesting.h"

namespace hyperwalk {
namespace {

// Numbers a level's modules as communities are numbered, with kNone kept.
Labels in_order(Labels modules) {
  Labels present{{}, modules.count};
  std::copy_if(modules.of.begin(), modules.of.end(), std::back_inserter(present.of),
               [](Id id) { return id != kNone; });
  present = by_decreasing_size(std::move(present));
  modules.count = present.count;
  auto next = present.of.begin();
  for (Id& id : modules.of) {
    if (id != kNone) id = *next++;
  }
  return modules;
}

// Splits each module between the regions that it spans. A region of one node needs no submodules.
Hierarchy within_regions(Hierarchy levels, const Labels& regions) {
  const std::vector<NodeId> sizes = regions.sizes();
  for (Id depth = 0; depth < count_of(levels); ++depth) {
    Labels& modules = levels[depth];
    const CommunityId absent = modules.count++;
    std::replace(modules.of.begin(), modules.of.end(), kNone, absent);
    Labels pieces = intersect(modules, regions);
    for (NodeId node = 0; node < count_of(pieces.of); ++node) {
      const bool alone = depth > 0 && sizes[regions.of[node]] == 1;
      if (modules.of[node] == absent || alone) pieces.of[node] = kNone;
    }
    modules = std::move(pieces);
  }
  return levels;
}

// Returns whether the tree was kept.
bool keep_if_shorter(Hierarchy levels, const Model& model, double time, Outcome& outcome) {
  for (Labels& modules : levels) modules = in_order(std::move(modules));
  while (levels.back().count == 0) levels.pop_back();
  Score score = score_hierarchy(model.scorer(), levels, time);
  if (score.codelength >= outcome.score.codelength) return false;
  outcome.communities = levels[0];
  outcome.levels = std::move(levels);
  outcome.score = std::move(score);
  return true;
}

template <class Mass>
void grow(const Model& model, const Patch<Mass>& whole, const Request& request,
          std::vector<Outcome>& trials, Runner& runner) {
  const double time = request.setting.time;
  QuietRunner quiet(&runner);
  runner.begin_stage("Nesting", count_of(trials));
  runner.for_each(count_of(trials), [&](Id trial) {
    Outcome& outcome = trials[trial];
    Nesting<Mass> nesting(time, trial, request.random.keyed(trial).keyed(1), quiet);
    const Labels& regions = model.walk().regions;
    Hierarchy grown;
    const Module root = nesting.build(whole, outcome.communities, regions);
    root.label(grown, 0, whole.level.size());
    outcome.levels = {outcome.communities};
    if (keep_if_shorter(std::move(grown), model, time, outcome)) outcome.cost = root.length;
    if (trial == 0 && !request.start_levels.empty())
      keep_if_shorter(within_regions(request.start_levels, regions), model, time, outcome);
    runner.advance();
  });
}

}  // namespace

void grow_hierarchies(Model& model, const Request& request, std::vector<Outcome>& trials,
                      Runner& runner) {
  std::visit(
      [&](const auto& flow) { grow(model, whole_patch(flow.nodes), request, trials, runner); },
      model.sparse_flow(runner));
}

}  // namespace hyperwalk
