// R's view of the search.
#include "model/cross_score.h"
#include "model/effort.h"
#include "model/exact_score.h"
#include "model/find.h"
#include "score/nvi.h"
#include "search_convert.h"

namespace hw = hyperwalk;

namespace {

double trial_nvi(const hw::Found& found, hw::Runner& runner) {
  std::vector<const hw::Labels*> partitions;
  for (const hw::Outcome& trial : found.trials) partitions.push_back(&trial.communities);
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

// Each of `starts` is a list with a membership per level.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find(SEXP model, const Rcpp::List& settings, const Rcpp::List& starts,
                    const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Request request = hw::request_from_r(task, settings, starts);
  hw::Found found{};
  double nvi = NA_REAL;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    found = hw::find_communities(task.model, request, runner);
    if (request.trial_count > 1) nvi = trial_nvi(found, runner);
  });

  std::vector<double> scores;
  std::vector<hw::Id> counts;
  bool undivided = true;
  for (const hw::Outcome& trial : found.trials) {
    scores.push_back(hw::score_by(task.setting.method, trial.score));
    counts.push_back(hw::count_of(trial.score.exit));
    undivided = undivided && is_undivided(trial, task.model.walk());
  }
  Rcpp::List answer = answer_to_r(model, found.trials[found.best], task.setting.method);
  answer["path"] = hw::path_to_r(found.path);
  answer["best_trial"] = found.best + 1;
  answer["trial_scores"] = scores;
  answer["trial_counts"] = counts;
  answer["trial_nvi"] = nvi;
  answer["undivided"] = undivided;
  return answer;
}

// A community for each component, even where a prior joins them, and for each node without flow.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_undivided(SEXP model, const Rcpp::List& settings, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Labels& components = task.model.observed().walk().components;
  hw::Outcome outcome{hw::by_decreasing_size(hw::intersect(task.model.walk().regions, components)),
                      {}};
  hw::run_hosted(host, [&](hw::Runner& runner) {
    outcome.score = hw::score_exactly(task.model, task.setting, outcome.solution(),
                                      {task.setting.time}, runner)[0];
  });
  return answer_to_r(model, outcome, task.setting.method);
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
      hw::Found found = hw::find_communities(*cores[k], requests[k], quiet);
      best[k] = std::move(found.trials[found.best]);
    });
  });
  Rcpp::List answers(hw::count_of(best));
  for (hw::Id k = 0; k < hw::count_of(best); ++k)
    answers[k] = hw::outcome_to_r(best[k], requests[k].setting.method);
  return answers;
}

// An empty list stands for a time at which nothing beats the solution that it holds.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_best_at_each_time(SEXP model, const Rcpp::List& settings,
                                 const Rcpp::List& solutions, SEXP holds, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Series series{task.setting, Rcpp::as<std::vector<double>>(settings["time"]),
                          task.solutions_from_r(solutions),
                          hw::ids_from_r(holds, Rf_length(solutions))};
  hw::require_intact(series.held.size() == series.times.size());
  std::vector<std::optional<hw::Outcome>> better;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    better = hw::best_at_each_time(task.model, series, runner);
  });
  Rcpp::List answers(hw::count_of(better));
  for (hw::Id when = 0; when < hw::count_of(better); ++when) {
    answers[when] =
        better[when] ? answer_to_r(model, *better[when], task.setting.method) : Rcpp::List();
  }
  return answers;
}

// The seconds that a scan's tasks are expected to take, if it takes the times in this order.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_expected_seconds(SEXP model, const Rcpp::List& settings, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const auto times = Rcpp::as<std::vector<double>>(settings["time"]);
  const int trials = Rcpp::as<int>(settings["trials"]);
  hw::ScanSeconds seconds;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    seconds = hw::expected_seconds(task.model, task.setting.method, task.setting.dynamics, times,
                                   trials, runner);
  });
  return Rcpp::List::create(Rcpp::Named("search") = seconds.search,
                            Rcpp::Named("refine") = seconds.refine,
                            Rcpp::Named("compare") = seconds.compare);
}
