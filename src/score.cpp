// R's view of the scores of a partition.
#include "diffusion/score.h"
#include "driver/exact_score.h"
#include "objective/nvi.h"
#include "r/search_convert.h"

namespace hw = hyperwalk;

// The method's `score` at each of the settings' times. `levels` has a membership per level.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_scores(SEXP model, const Rcpp::List& settings, const Rcpp::List& levels,
                      const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Hierarchy solution = task.solution_from_r(levels);
  const auto times = Rcpp::as<std::vector<double>>(settings["time"]);
  std::vector<double> scores;
  std::vector<double> logs;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    for (const hw::Score& score :
         hw::score_exactly(task.model, task.setting, solution, times, runner)) {
      scores.push_back(hw::score_by(task.setting.method, score));
      logs.push_back(score.log_stability);
    }
  });
  return Rcpp::List::create(Rcpp::Named("score") = scores, Rcpp::Named("log_stability") = logs);
}

// The score as something to minimise, by solution and by time.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_losses(SEXP model, const Rcpp::List& settings, const Rcpp::List& solutions,
                               const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const std::vector<hw::Hierarchy> all = task.solutions_from_r(solutions);
  const auto times = Rcpp::as<std::vector<double>>(settings["time"]);
  Rcpp::NumericMatrix matrix(hw::count_of(all), hw::count_of(times));
  Eigen::Map<Eigen::MatrixXd> losses(matrix.begin(), matrix.nrow(), matrix.ncol());
  hw::run_hosted(host, [&](hw::Runner& runner) {
    losses = hw::loss_table(task.model, task.setting, all, times, runner);
  });
  return matrix;
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_covariance(SEXP model, SEXP membership, double time,
                                   const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::Labels communities = hw::labels_from_r(membership, core.walk().node_count);
  Rcpp::NumericMatrix matrix(communities.count, communities.count);
  Eigen::Map<Eigen::MatrixXd> entries(matrix.begin(), communities.count, communities.count);
  hw::run_hosted(host, [&](hw::Runner& runner) {
    entries = hw::clustered_covariance(core.diffusions(runner), communities, time, runner);
  });
  return matrix;
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_nvi_matrix(const Rcpp::List& memberships, const Rcpp::List& host) {
  const auto count = static_cast<hw::Id>(memberships.size());
  Rcpp::NumericMatrix matrix(count, count);
  if (count == 0) return matrix;
  const std::vector<hw::Labels> partitions =
      hw::partitions_from_r(memberships, Rf_length(memberships[0]));
  std::vector<std::vector<double>> rows;
  hw::run_hosted(host, [&](hw::Runner& runner) { rows = hw::pairwise_nvi(partitions, runner); });
  for (hw::Id row = 0; row < count; ++row) {
    for (hw::Id column = 0; column < row; ++column) {
      matrix(row, column) = matrix(column, row) = rows[row][column];
    }
  }
  return matrix;
}

// [[Rcpp::export(rng = false)]]
double cpp_modularity(SEXP model, SEXP membership) {
  return hw::modularity(model, hw::communities_from_r(model, membership));
}
