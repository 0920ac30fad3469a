// R's view of the search.
#include <cstring>
#include <string>

#include "convert.h"
#include "host.h"
#include "model/cross_score.h"
#include "model/effort.h"
#include "model/find.h"
#include "score/nvi.h"
#include "search_convert.h"

namespace hw = hyperwalk;

namespace {

using hw::dynamics_from_r;
using hw::method_from_r;
using hw::model_for;
using hw::setting_from_r;

// Keyed by settings too, so that the rows of a scan draw independently from one seed.
hw::Random random_from_r(const Rcpp::List& settings, std::initializer_list<const char*> keys) {
  hw::Random random(static_cast<std::uint64_t>(Rcpp::as<int>(settings["seed"])));
  for (const char* name : keys) {
    const double value = Rcpp::as<double>(settings[name]) + 0.0;  // Makes -0 into 0.
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    random = random.keyed(bits);
  }
  return random;
}

double trial_nvi(const hw::Found& found, hw::Runner& runner) {
  std::vector<const hw::Labels*> partitions;
  for (const hw::Outcome& trial : found.trials) partitions.push_back(&trial.communities);
  return hw::mean_nvi(partitions, runner);
}

double score_by(hw::Method method, const hw::Score& score) {
  return method == hw::Method::kMapEquation ? score.codelength : score.stability;
}

Rcpp::List outcome_to_r(const hw::Outcome& outcome, hw::Method method, hw::Model& model) {
  return Rcpp::List::create(
      Rcpp::Named("membership") = hw::ids_to_r(outcome.communities.of),
      Rcpp::Named("score") = score_by(method, outcome.score),
      Rcpp::Named("log_stability") = outcome.score.log_stability,
      Rcpp::Named("modularity") =
          model.encoded().scorer().linearised(outcome.communities, 1).stability,
      Rcpp::Named("exit_flow") = outcome.score.exit);
}

hw::Request request_from_r(const Rcpp::List& settings, std::vector<hw::Labels> starts) {
  const int trials = Rcpp::as<int>(settings["trials"]);
  hw::require_intact(trials >= std::max(1, hw::count_of(starts)));
  return {setting_from_r(settings), std::move(starts), trials,
          random_from_r(settings, {"time", "sigma"}), random_from_r(settings, {"sigma"})};
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find(SEXP model, const Rcpp::List& settings, const Rcpp::List& starts,
                    const Rcpp::List& host) {
  hw::Model& core = model_for(model, settings);
  hw::Request request =
      request_from_r(settings, hw::partitions_from_r(starts, core.walk().node_count));
  if (settings.containsElementNamed("start_levels")) {
    for (SEXP level : Rcpp::as<Rcpp::List>(settings["start_levels"]))
      request.start_levels.push_back(hw::labels_from_r(level, core.walk().node_count, true));
  }
  if (settings.containsElementNamed("start_states"))
    request.start_states = hw::labels_from_r(settings["start_states"], core.states().size());
  const hw::Method method = request.setting.method;
  hw::Found found{};
  double nvi = NA_REAL;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    found = hw::find_communities(core, request, runner);
    if (request.trial_count > 1) nvi = trial_nvi(found, runner);
  });

  std::vector<double> scores;
  std::vector<hw::Id> counts;
  for (const hw::Outcome& trial : found.trials) {
    scores.push_back(score_by(method, trial.score));
    counts.push_back(hw::count_of(trial.score.exit));
  }
  Rcpp::List answer = outcome_to_r(found.trials[found.best], method, core);
  Rcpp::List levels;
  for (const hw::Labels& level : found.trials[found.best].levels)
    levels.push_back(hw::ids_to_r(level.of));
  answer["levels"] = levels;
  answer["state_modules"] = hw::ids_to_r(found.trials[found.best].states.of);
  answer["path"] = hw::path_to_r(found.path);
  answer["best_trial"] = found.best + 1;
  answer["trial_scores"] = scores;
  answer["trial_counts"] = counts;
  answer["trial_nvi"] = nvi;
  answer["undivided"] = std::all_of(counts.begin(), counts.end(), [&](hw::Id count) {
    return count == core.walk().regions.count;
  });
  return answer;
}

// The best membership and its score on each model, under that model's settings. The threads take a
// model each, so no two models may be the same.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_find_on_each(const Rcpp::List& models, const Rcpp::List& settings,
                            const Rcpp::List& host) {
  hw::require_intact(models.size() == settings.size());
  std::vector<hw::Model*> cores;
  std::vector<hw::Request> requests;
  for (hw::Id k = 0; k < hw::count_of(models); ++k) {
    const auto own = Rcpp::as<Rcpp::List>(settings[k]);
    cores.push_back(&model_for(models[k], own));
    requests.push_back(request_from_r(own, {}));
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
  for (hw::Id k = 0; k < hw::count_of(best); ++k) {
    answers[k] = Rcpp::List::create(
        Rcpp::Named("membership") = hw::ids_to_r(best[k].communities.of),
        Rcpp::Named("score") = score_by(requests[k].setting.method, best[k].score),
        Rcpp::Named("log_stability") = best[k].score.log_stability);
  }
  return answers;
}

// An empty list stands for a time at which nothing beats the partition that it holds.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_best_at_each_time(SEXP model, const Rcpp::List& settings,
                                 const Rcpp::List& memberships, SEXP holds,
                                 const Rcpp::List& host) {
  hw::Model& core = model_for(model, settings);
  hw::Series series{method_from_r(settings), dynamics_from_r(settings),
                    Rcpp::as<std::vector<double>>(settings["time"]),
                    hw::partitions_from_r(memberships, core.walk().node_count),
                    hw::ids_from_r(holds, Rf_length(memberships))};
  hw::require_intact(series.held.size() == series.times.size());
  std::vector<std::optional<hw::Outcome>> better;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { better = hw::best_at_each_time(core, series, runner); });
  Rcpp::List answers(hw::count_of(better));
  for (hw::Id when = 0; when < hw::count_of(better); ++when) {
    answers[when] = better[when] ? outcome_to_r(*better[when], series.method, core) : Rcpp::List();
  }
  return answers;
}

// The seconds that a scan's tasks are expected to take, if it takes the times in this order.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_expected_seconds(SEXP model, const Rcpp::List& settings, const Rcpp::List& host) {
  hw::Model& core = model_for(model, settings);
  const hw::Method method = method_from_r(settings);
  const hw::Dynamics dynamics = dynamics_from_r(settings);
  const auto times = Rcpp::as<std::vector<double>>(settings["time"]);
  const int trials = Rcpp::as<int>(settings["trials"]);
  hw::ScanSeconds seconds;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    seconds = hw::expected_seconds(core, method, dynamics, times, trials, runner);
  });
  return Rcpp::List::create(Rcpp::Named("search") = seconds.search,
                            Rcpp::Named("refine") = seconds.refine,
                            Rcpp::Named("compare") = seconds.compare);
}
