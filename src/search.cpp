// R's view of the search.
#include "driver/driver.h"
#include "driver/exact_score.h"
#include "objective/nvi.h"
#include "r/search_convert.h"

namespace hw = hyperwalk;

namespace {

hw::Trials<hw::Outcome> find(hw::Model& model, const hw::Request& request, hw::Runner& runner) {
  return (request.setting.overlap ? hw::search_overlapping : hw::search)(model, request, runner);
}

double trial_nvi(const hw::Trials<hw::Outcome>& trials, hw::Runner& runner) {
  std::vector<hw::Labels> partitions(trials.independent_count);
  for (hw::Id k = 0; k < trials.independent_count; ++k) partitions[k] = trials.found[k].communities;
  return hw::mean_nvi(partitions, runner);
}

// Whether each region is one community, with nothing inside.
bool is_undivided(const hw::Outcome& trial, const hw::Walk& walk) {
  return hw::count_of(trial.score.exit) == walk.regions.count && trial.levels.size() <= 1;
}

Rcpp::List answer_to_r(SEXP model, const hw::Outcome& outcome, hw::Method method) {
  Rcpp::List answer = hw::outcome_to_r(outcome, method);
  answer["modularity"] = hw::modularity(model, outcome.communities);
  return answer;
}

}  // namespace

// Each of `initial` is a list with a membership per level.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find(SEXP model, const Rcpp::List& settings, const Rcpp::List& initial,
                    const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Request request = hw::request_from_r(task, settings, initial);
  hw::Trials<hw::Outcome> trials;
  hw::Path path{};
  double nvi = NA_REAL;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    path = task.model.path_for(task.setting, runner);
    trials = find(task.model, request, runner);
    if (request.trial_count > 1) nvi = trial_nvi(trials, runner);
  });

  std::vector<double> scores;
  std::vector<hw::Id> counts;
  bool undivided = true;
  for (const hw::Outcome& trial : trials.found) {
    scores.push_back(hw::score_by(task.setting.method, trial.score));
    counts.push_back(hw::count_of(trial.score.exit));
    undivided = undivided && is_undivided(trial, task.model.walk());
  }
  const hw::Id best = hw::best_of(trials.found, task.setting.method);
  Rcpp::List answer = answer_to_r(model, trials.found[best], task.setting.method);
  answer["path"] = static_cast<int>(path);
  answer["best_trial"] = best + 1;
  answer["trial_scores"] = scores;
  answer["trial_counts"] = counts;
  answer["trial_dropped"] = trials.is_dropped;
  answer["trial_nvi"] = nvi;
  answer["undivided"] = undivided;
  return answer;
}

// What a search would answer that had found these `levels`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_answer(SEXP model, const Rcpp::List& settings, const Rcpp::List& levels,
                      const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Hierarchy solution = task.solution_from_r(levels);
  hw::Outcome outcome;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    outcome = hw::as_outcome(
        task.model, task.setting, solution,
        hw::score_exactly(task.model, task.setting, solution, {task.setting.time}, runner)[0]);
  });
  return answer_to_r(model, outcome, task.setting.method);
}

// By node of the walk: the `regions`, which no community spans, and the `pieces` into which the
// components divide them where a prior joins those.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_regions(SEXP model, const Rcpp::List& settings) {
  const hw::Task task(model, settings);
  const hw::Labels& regions = task.model.walk().regions;
  const hw::Labels pieces = hw::intersect(regions, task.model.observed().walk().components);
  return Rcpp::List::create(
      Rcpp::Named("regions") = hw::ids_to_r(regions.of),
      Rcpp::Named("pieces") = hw::ids_to_r(hw::by_decreasing_size(pieces).of));
}

// The best outcome on each model, under that model's settings. The threads take a model each, so no
// two models may be the same.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find_on_each(const Rcpp::List& models, const Rcpp::List& settings,
                            const Rcpp::List& host) {
  hw::require_intact(models.size() == settings.size());
  std::vector<hw::Model*> cores;
  std::vector<hw::Request> requests;
  for (hw::Id k = 0; k < hw::count_of(models); ++k) {
    const auto own = Rcpp::as<Rcpp::List>(settings[k]);
    const hw::Task task(models[k], own);
    cores.push_back(&task.model);
    requests.push_back(hw::request_from_r(task, own, Rcpp::List()));
  }
  std::vector<hw::Outcome> best(cores.size());
  hw::run_hosted(host, [&](hw::Runner& runner) {
    runner.for_each(hw::count_of(cores), [&](hw::Id k) {
      hw::QuietRunner quiet(&runner);
      std::vector<hw::Outcome> trials = find(*cores[k], requests[k], quiet).found;
      best[k] = std::move(trials[hw::best_of(trials, requests[k].setting.method)]);
    });
  });
  Rcpp::List answers(hw::count_of(best));
  for (hw::Id k = 0; k < hw::count_of(best); ++k)
    answers[k] = hw::outcome_to_r(best[k], requests[k].setting.method);
  return answers;
}
