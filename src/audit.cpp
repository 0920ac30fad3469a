// R's view of the search's audits, which only tests call.
#include "audit/audit.h"

#include <functional>

#include "convert.h"
#include "host.h"
#include "model/problem.h"
#include "search_convert.h"

namespace hw = hyperwalk;

namespace {

hw::Request request_from_r(const Rcpp::List& settings, std::vector<hw::Labels> starts) {
  const int trials = Rcpp::as<int>(settings["trials"]);
  hw::require_intact(trials >= std::max(1, hw::count_of(starts)));
  const hw::Random random(static_cast<std::uint64_t>(Rcpp::as<int>(settings["seed"])));
  return {hw::setting_from_r(settings), std::move(starts), trials, random};
}

}  // namespace

// A table with a row for each visit of a node.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_audit_moves(SEXP model, const Rcpp::List& settings, bool reads_all,
                           const Rcpp::List& host) {
  hw::Model& core = hw::model_for(model, settings);
  const hw::Request request = request_from_r(settings, {});
  std::vector<hw::Visit> visits;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    visits = hw::audit_moves(core, request, reads_all, runner);
  });
  const auto column = [&](auto field) {
    std::vector<double> values(visits.size());
    std::transform(visits.begin(), visits.end(), values.begin(), std::mem_fn(field));
    return hw::doubles_to_r(values);
  };
  return Rcpp::List::create(Rcpp::Named("chosen") = column(&hw::Visit::chosen),
                            Rcpp::Named("best") = column(&hw::Visit::best),
                            Rcpp::Named("bound_excess") = column(&hw::Visit::bound_excess),
                            Rcpp::Named("scale") = column(&hw::Visit::scale),
                            Rcpp::Named("screened") = column(&hw::Visit::screened),
                            Rcpp::Named("sampled") = column(&hw::Visit::sampled));
}

// A list with an element for each trial.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_audit_costs(SEXP model, const Rcpp::List& settings, const Rcpp::List& starts,
                           const Rcpp::List& host) {
  hw::Model& core = hw::model_for(model, settings);
  const hw::Request request =
      request_from_r(settings, hw::partitions_from_r(starts, core.walk().node_count));
  std::vector<hw::TrackedTrial> trials;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { trials = hw::audit_costs(core, request, runner); });
  Rcpp::List answers;
  for (const auto& [outcome, tracked_score, measured_score] : trials) {
    Rcpp::List levels;
    for (const hw::Labels& level : outcome.levels) levels.push_back(hw::ids_to_r(level.of));
    answers.push_back(Rcpp::List::create(
        Rcpp::Named("tracked") = tracked_score, Rcpp::Named("measured") = measured_score,
        Rcpp::Named("membership") = hw::ids_to_r(outcome.communities.of),
        Rcpp::Named("levels") = levels,
        Rcpp::Named("state_modules") = hw::ids_to_r(outcome.states.of)));
  }
  return answers;
}

// How many links and memberships the first level of a linearised search holds.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_audit_level(SEXP model, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::AnySparseFlow* flow = nullptr;
  hw::run_hosted(host, [&](const hw::Runner& runner) { flow = &core.sparse_flow(runner); });
  return std::visit(
      [](const auto& held) {
        return Rcpp::List::create(
            Rcpp::Named("links") = static_cast<double>(held.nodes.links.item_count()),
            Rcpp::Named("memberships") = static_cast<double>(held.nodes.members.item_count()));
      },
      *flow);
}

// `membership`, `nodes` and `companions` are about states if the settings say overlap,
// and about the nodes of the first of `settings$modules` if they say multilevel.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_predict_changes(SEXP model, const Rcpp::List& settings, SEXP membership,
                                        SEXP nodes, SEXP companions, const Rcpp::List& host) {
  hw::Model& core = hw::model_for(model, settings);
  const hw::Id count = Rf_length(membership);
  const hw::Labels start = hw::labels_from_r(membership, count);
  const std::vector<hw::NodeId> movers = hw::ids_from_r(nodes, count);
  const std::vector<hw::NodeId> targets = hw::ids_from_r(companions, count);
  hw::require_intact(movers.size() == targets.size());
  std::vector<hw::ForcedMove> moves;
  for (std::size_t k = 0; k < movers.size(); ++k) moves.push_back({movers[k], targets[k]});
  const hw::Setting setting = hw::setting_from_r(settings);
  const bool nested = setting.structure == hw::Structure::kMultilevel;
  const hw::Labels modules =
      nested ? hw::labels_from_r(settings["modules"], core.walk().node_count) : hw::Labels{};
  std::vector<double> changes;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    if (setting.structure == hw::Structure::kOverlap) {
      changes = hw::predict_overlap_changes(core, setting.time, start, moves, runner);
    } else if (nested) {
      changes = hw::predict_nested_changes(core, setting.time, modules, start, moves, runner);
    } else {
      changes = hw::predict_changes(core, setting, start, moves, runner);
    }
  });
  return changes;
}

// How many trials a continuous search would run at once, within the host's memory.
// [[Rcpp::export(rng = false)]]
int cpp_most_trials_at_once(SEXP model, const Rcpp::List& settings, const Rcpp::List& host) {
  hw::Model& core = hw::model_for(model, settings);
  const hw::Setting setting = hw::setting_from_r(settings);
  hw::Id most = 0;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    hw::with_problem(core, setting, hw::path_for(core, setting, runner), runner,
                     [&](const auto& problem) { most = problem.ground.most_at_once; });
  });
  return most;
}
