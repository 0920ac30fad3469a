// R's view of the scores of a partition.
#include "convert.h"
#include "host.h"
#include "score/continuous.h"
#include "score/nvi.h"
#include "score/structured.h"

namespace hw = hyperwalk;

namespace {

std::vector<double> codelengths_at(const std::vector<double>& times, const Rcpp::List& host,
                                   const std::function<hw::Score(double)>& score_at) {
  std::vector<double> codelengths;
  hw::run_hosted(host, [&](const hw::Runner& runner) {
    for (const double time : times) {
      runner.check();
      codelengths.push_back(score_at(time).codelength);
    }
  });
  return codelengths;
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_scores(SEXP model, SEXP membership, const std::vector<double>& times,
                      bool continuous, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::Labels communities = hw::labels_from_r(membership, core.walk().node_count);
  std::vector<double> stability;
  std::vector<double> log_stability;
  std::vector<double> codelength;
  const auto keep = [&](const hw::Score& score) {
    stability.push_back(score.stability);
    log_stability.push_back(score.log_stability);
    codelength.push_back(score.codelength);
  };
  hw::run_hosted(host, [&](hw::Runner& runner) {
    if (continuous) {
      for (const hw::Score& score : hw::score_continuous(core.scorer(), core.diffusions(runner),
                                                         communities, times, runner)) {
        keep(score);
      }
      return;
    }
    for (const double time : times) {
      runner.check();
      hw::Score score = core.scorer().linearised(communities, time);
      if (&core.encoded() != &core)
        score.codelength = core.encoded().scorer().linearised(communities, time).codelength;
      keep(score);
    }
  });
  return Rcpp::List::create(Rcpp::Named("stability") = stability,
                            Rcpp::Named("log_stability") = log_stability,
                            Rcpp::Named("codelength") = codelength);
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
  const hw::Model& core = hw::model_from_r(model).encoded();
  return core.scorer()
      .linearised(hw::labels_from_r(membership, core.walk().node_count), 1)
      .stability;
}

// `levels` has an integer vector per level, with NA below a node's depth.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_multilevel_codelengths(SEXP model, const Rcpp::List& levels,
                                               const std::vector<double>& times,
                                               const Rcpp::List& host) {
  const hw::Model& core = hw::model_from_r(model);
  hw::Hierarchy hierarchy;
  for (SEXP level : levels)
    hierarchy.push_back(hw::labels_from_r(level, core.walk().node_count, true));
  hw::require_intact(!hierarchy.empty());
  return codelengths_at(times, host, [&](double time) {
    return hw::score_hierarchy(core.scorer(), hierarchy, time);
  });
}

// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_overlap_codelengths(SEXP model, SEXP modules,
                                            const std::vector<double>& times,
                                            const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::States& states = core.states();
  const hw::Labels labels = hw::labels_from_r(modules, states.size());
  return codelengths_at(times, host, [&](double time) {
    return hw::score_overlap(core.walk(), states, labels, time);
  });
}
