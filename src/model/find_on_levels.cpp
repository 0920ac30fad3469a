#include "model/find_on_levels.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "method/map_equation.h"
#include "method/nesting.h"
#include "method/stability.h"
#include "model/effort.h"
#include "model/grouped_trials.h"
#include "model/problem.h"

namespace hyperwalk {
namespace {

using ScoreOf = std::function<Score(const Labels&)>;

// Trials often agree, and equal ones are scored once.
void score_each(std::vector<Outcome>& trials, const ScoreOf& score_of, Runner& runner) {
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

// The low-rank search leaves out light modes, so it can end a hair worse than it began.
void keep_better_starts(const Request& request, const Labels& regions, const ScoreOf& score_of,
                        std::vector<Outcome>& trials) {
  const Method method = request.setting.method;
  for (Id trial = 0; trial < count_of(request.starts); ++trial) {
    Labels start = by_decreasing_size(intersect(request.starts[trial][0], regions));
    Score score = score_of(start);
    if (loss(method, score) < loss(method, trials[trial].score))
      trials[trial] = {std::move(start), std::move(score), trials[trial].cost};
  }
}

std::vector<Outcome> find_flat(Model& model, const Request& request, Runner& runner) {
  const Path path = model.path_for(request.setting, runner);
  TrialOptions options{request.trial_count, request.random};
  for (const Hierarchy& start : request.starts) options.given.push_back(leaves_of(start));
  options.first_start = request.first_start.value_or(0);
  options.may_cross_starts = !request.first_start;
  std::vector<Outcome> trials(request.trial_count);
  const std::optional<Labels> groups = groups_for_trials(model.walk(), request.setting, runner);
  with_problem(model, request.setting, runner, [&](const auto& problem) {
    runner.begin_stage("Searching", search_steps(request.trial_count), trial_seconds(model, path));
    const std::vector<Partition> found =
        groups ? run_grouped_trials(problem.levels, *groups, problem.objective, options, runner)
               : run_trials(problem.levels, problem.objective, options, runner);
    runner.for_each(request.trial_count, [&](Id trial) {
      trials[trial].communities = by_decreasing_size(found[trial]);
      trials[trial].cost = cost(problem.objective, found[trial]);
    });
    score_each(trials, problem.score_of, runner);
    if (path == Path::kLowRank)
      keep_better_starts(request, model.walk().regions, problem.score_of, trials);
  });
  return trials;
}

void grow_hierarchies(Model& model, const Request& request, std::vector<Outcome>& trials,
                      Runner& runner) {
  const Labels& regions = model.walk().regions;
  const Terms terms(model.walk(), request.setting);
  const auto take_if_shorter = [&](Hierarchy levels, Outcome& outcome) {
    levels = in_order(std::move(levels));
    Score score = terms.added_to(
        score_linearised(model.scorer(), levels, {request.setting.time})[0], leaves_of(levels));
    if (score.codelength >= outcome.score.codelength) return false;
    outcome = {levels[0], std::move(score), outcome.cost, levels};
    return true;
  };
  QuietRunner quiet(&runner);
  runner.begin_stage("Nesting", count_of(trials));
  with_linearised_codebooks(model, request.setting, runner, [&](const auto& problem) {
    runner.for_each(count_of(trials), [&](Id trial) {
      Outcome& outcome = trials[trial];
      Nested nested = nest(problem.levels.nodes, problem.objective, outcome.communities, regions,
                           trial, request.random.keyed(trial).keyed(1), quiet);
      if (take_if_shorter(std::move(nested.levels), outcome)) outcome.cost = nested.cost;
      if (trial < count_of(request.starts))
        take_if_shorter(within_regions(request.starts[trial], regions), outcome);
      runner.advance();
    });
  });
}

}  // namespace

std::vector<Outcome> find_on_levels(Model& model, const Request& request, Runner& runner) {
  std::vector<Outcome> trials = find_flat(model, request, runner);
  if (request.setting.multilevel) grow_hierarchies(model, request, trials, runner);
  return trials;
}

}  // namespace hyperwalk
