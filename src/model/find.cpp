#include "model/find.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "model/effort.h"
#include "model/find_matrix_free.h"
#include "model/find_multilevel.h"
#include "model/find_overlap.h"
#include "model/problem.h"

namespace hyperwalk {
namespace {

// Trials often agree, and equal ones are scored once.
void score_each(std::vector<Outcome>& trials, const std::function<Score(const Labels&)>& score_of,
                Runner& runner) {
  std::vector<Id> order = all_ids(count_of(trials));
  const auto labels = [&](Id trial) -> const std::vector<Id>& {
    return trials[trial].communities.of;
  };
  std::sort(order.begin(), order.end(), [&](Id a, Id b) { return labels(a) < labels(b); });
  const auto repeats = [&](Id k) { return k > 0 && labels(order[k]) == labels(order[k - 1]); };
  runner.for_each(count_of(order), [&](Id k) {
    if (!repeats(k)) trials[order[k]].score = score_of(trials[order[k]].communities);
  });
  for (Id k = 0; k < count_of(order); ++k) {
    if (repeats(k)) trials[order[k]].score = trials[order[k - 1]].score;
  }
}

std::vector<Outcome> find_on_levels(Model& model, const Request& request, Path path,
                                    Runner& runner) {
  std::vector<Outcome> trials(request.trial_count);
  with_problem(model, request.setting, path, runner, [&](const auto& problem) {
    runner.begin_stage("Searching", search_steps(request.trial_count), trial_seconds(model, path));
    Starts starts;
    starts.first = request.kind_of_start.value_or(0);
    starts.thorough = !request.kind_of_start;
    const std::vector<Partition> partitions =
        Trials(problem.ground, problem.objective, request.random, runner, starts)
            .run(request.starts, request.trial_count);
    runner.for_each(request.trial_count, [&](Id trial) {
      Outcome& outcome = trials[trial];
      outcome.communities = by_decreasing_size(partitions[trial]);
      outcome.cost = cost(problem.objective, partitions[trial]);
    });
    score_each(trials, problem.score_of, runner);
    // The low-rank search leaves out light modes, so it can end a hair worse than it began.
    for (Id trial = 0; path == Path::kLowRank && trial < count_of(request.starts); ++trial) {
      Labels start = by_decreasing_size(intersect(request.starts[trial], problem.ground.regions));
      Score score = problem.score_of(start);
      if (loss(request.setting.method, score) < loss(request.setting.method, trials[trial].score)) {
        trials[trial] = {std::move(start), std::move(score), trials[trial].cost};
      }
    }
  });
  return trials;
}

Id best_of(const std::vector<Outcome>& trials, Method method) {
  const auto best =
      std::min_element(trials.begin(), trials.end(), [&](const Outcome& a, const Outcome& b) {
        return beats(method, a.score, b.score) ||
               (!beats(method, b.score, a.score) && a.cost < b.cost);
      });
  return static_cast<Id>(best - trials.begin());
}

}  // namespace

Path path_for(Model& model, const Setting& setting, const Runner& runner) {
  if (setting.dynamics == Dynamics::kLinearised) return Path::kIncidence;
  return model.planner(runner).choose(setting.time, runner.max_memory());
}

Found find_communities(Model& model, const Request& request, Runner& runner) {
  const Path path = path_for(model, request.setting, runner);
  std::vector<Outcome> trials = path == Path::kMatrixFree
                                    ? find_matrix_free(model, request, runner)
                                    : find_on_levels(model, request, path, runner);
  if (request.setting.structure == Structure::kMultilevel)
    grow_hierarchies(model, request, trials, runner);
  if (request.setting.structure == Structure::kOverlap) {
    trials = find_overlap(model, request, trials[best_of(trials, Method::kMapEquation)].communities,
                          runner);
  }
  const Id position = best_of(trials, request.setting.method);
  return {std::move(trials), position, path};
}

}  // namespace hyperwalk
