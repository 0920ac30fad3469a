// Searches and their outcomes, from and for R's lists.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "driver/driver.h"
#include "r/convert.h"
#include "r/host.h"

namespace hyperwalk {

// The model behind a handle from cpp_model_open().
inline Model& model_from_r(SEXP handle) { return *Rcpp::XPtr<Model>(handle); }

// With several times, it has the first.
inline Setting setting_from_r(const Rcpp::List& settings) {
  const auto is = [&](const char* name, const char* value) {
    return Rcpp::as<std::string>(settings[name]) == value;
  };
  const auto is_set = [&](const char* name) {
    return settings.containsElementNamed(name) && Rcpp::as<bool>(settings[name]);
  };
  return {is("method", "map_equation") ? Method::kMapEquation : Method::kMarkovStability,
          is("dynamics", "continuous") ? Dynamics::kContinuous : Dynamics::kLinearised,
          Rcpp::as<std::vector<double>>(settings["time"]).at(0), is_set("multilevel"),
          is_set("overlap")};
}

// A model with a setting on it.
struct Task {
  Setting setting;
  Model& model;

  Task(SEXP handle, const Rcpp::List& settings)
      : setting(setting_from_r(settings)),
        model(setting.method == Method::kMapEquation ? model_from_r(handle).encoded()
                                                     : model_from_r(handle)) {
    if (!settings.containsElementNamed("metadata") || Rf_isNull(settings["metadata"])) return;
    const Walk& walk = model.walk();
    const NodeId count = walk.is_on_states() ? walk.node_of.count : walk.node_count;
    setting.metadata = labels_from_r(settings["metadata"], count, count, true);
    setting.metadata_rate = Rcpp::as<double>(settings["metadata_rate"]);
  }

  // From a list with an integer vector per level, which has NA below a node's depth.
  Hierarchy solution_from_r(const Rcpp::List& levels) const {
    const NodeId node_count = model.walk().node_count;
    const Id count = setting.overlap ? model.states().size() : node_count;
    Hierarchy solution;
    for (SEXP level : levels)
      solution.push_back(labels_from_r(level, count, count + node_count, !solution.empty()));
    require_intact(solution.size() == 1 || (setting.multilevel && !solution.empty()));
    return solution;
  }

  std::vector<Hierarchy> solutions_from_r(const Rcpp::List& solutions) const {
    std::vector<Hierarchy> all;
    for (SEXP levels : solutions) all.push_back(solution_from_r(levels));
    return all;
  }
};

// From the list that R's size_limits() makes.
inline SizeLimits limits_from_r(const Walk& walk, const Rcpp::List& list) {
  SizeLimits core{Rcpp::as<int>(list["count"]), Rcpp::as<int>(list["least"]),
                  Rcpp::as<std::vector<bool>>(list["is_aside"])};
  require_intact(count_of(core.is_aside) == walk.regions.count && core.least > 0);
  return core;
}

// The times of a scan draw independently from one seed. The key is the time to about six digits, so
// that 0.3 and 0.1 + 0.2 draw alike.
inline Request request_from_r(const Task& task, const Rcpp::List& settings,
                              const Rcpp::List& initial) {
  constexpr double kKeysPerDoubling = 1 << 20;
  const int trials = Rcpp::as<int>(settings["trials"]);
  require_intact(trials >= std::max(1, count_of(initial)));
  const int seed = Rcpp::as<int>(settings["seed"]);
  const std::int64_t time_key = std::llround(kKeysPerDoubling * std::log2(task.setting.time));
  Request request{task.setting, task.solutions_from_r(initial), trials, seed,
                  Random(static_cast<std::uint64_t>(seed)).keyed(0).keyed(time_key)};
  if (settings.containsElementNamed("limits"))
    request.limits = limits_from_r(task.model.walk(), settings["limits"]);
  if (settings.containsElementNamed("budget_share"))
    request.budget_share = Rcpp::as<double>(settings["budget_share"]);
  request.is_rough = settings.containsElementNamed("is_rough");
  return request;
}

// A result's communities, by node of the model's walk. Those of nodes without states are numbered
// too.
inline Labels communities_from_r(SEXP handle, SEXP membership) {
  const Walk& walk = model_from_r(handle).walk();
  return labels_from_r(membership, walk.node_count, walk.node_count + walk.node_of.count, false);
}

// On the projection.
inline double modularity(SEXP handle, const Labels& communities) {
  return model_from_r(handle).observed().scorer().linearised(communities, 1).stability;
}

inline double score_by(Method method, const Score& score) {
  return method == Method::kMapEquation ? score.codelength : score.stability;
}

inline Rcpp::List outcome_to_r(const Outcome& outcome, Method method) {
  Rcpp::List levels;
  for (const Labels& level : outcome.levels) levels.push_back(ids_to_r(level.of));
  return Rcpp::List::create(Rcpp::Named("membership") = ids_to_r(outcome.communities.of),
                            Rcpp::Named("levels") = levels,
                            Rcpp::Named("score") = score_by(method, outcome.score),
                            Rcpp::Named("log_stability") = outcome.score.log_stability,
                            Rcpp::Named("exit_flow") = outcome.score.exit);
}

}  // namespace hyperwalk
