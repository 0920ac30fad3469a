// R's view of the search's audits, which only tests call.
#include "audit/audit.h"

#include <functional>

#include "convert.h"
#include "host.h"
#include "model/problem.h"
#include "search_convert.h"

namespace hw = hyperwalk;

// A table with a row for each visit of a node.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_audit_moves(SEXP model, const Rcpp::List& settings, bool reads_all,
                           const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Request request = hw::request_from_r(task, settings, Rcpp::List());
  std::vector<hw::Visit> visits;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    visits = hw::audit_moves(task.model, request, reads_all, runner);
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
  const hw::Task task(model, settings);
  const hw::Request request = hw::request_from_r(task, settings, starts);
  std::vector<hw::TrackedTrial> trials;
  hw::run_hosted(
      host, [&](hw::Runner& runner) { trials = hw::audit_costs(task.model, request, runner); });
  Rcpp::List answers;
  for (const auto& [outcome, tracked_score, measured_score] : trials) {
    Rcpp::List answer = hw::outcome_to_r(outcome, task.setting.method);
    answer["tracked"] = tracked_score;
    answer["measured"] = measured_score;
    answers.push_back(answer);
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
            Rcpp::Named("links") = static_cast<double>(held.nodes.steps->links.item_count()),
            Rcpp::Named("memberships") =
                static_cast<double>(held.nodes.steps->members.item_count()));
      },
      *flow);
}

// `membership`, `nodes` and `companions` are about states if the settings say overlap,
// and about the nodes of the first of `settings$modules` if they say multilevel.
// [[Rcpp::export(rng = false)]]
std::vector<double> cpp_predict_changes(SEXP model, const Rcpp::List& settings, SEXP membership,
                                        SEXP nodes, SEXP companions, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Id count = Rf_length(membership);
  const hw::Labels start = hw::labels_from_r(membership, count);
  const std::vector<hw::NodeId> movers = hw::ids_from_r(nodes, count);
  const std::vector<hw::NodeId> targets = hw::ids_from_r(companions, count);
  hw::require_intact(movers.size() == targets.size());
  std::vector<hw::ForcedMove> moves;
  for (std::size_t k = 0; k < movers.size(); ++k) moves.push_back({movers[k], targets[k]});
  const hw::Id all =
      task.setting.overlap ? task.model.states().size() : task.model.walk().node_count;
  const hw::Labels modules =
      task.setting.multilevel ? hw::labels_from_r(settings["modules"], all) : hw::Labels{};
  std::vector<double> changes;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    changes = hw::predict_changes(task.model, task.setting, modules, start, moves, runner);
  });
  return changes;
}

// The membership `after` each move, and the `change` that is predicted for it.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_propose_moves(SEXP model, double time, SEXP membership, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::Labels start = hw::labels_from_r(membership, core.walk().node_count);
  std::vector<hw::ProposedMove> moves;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { moves = hw::propose_moves(core, time, start, runner); });
  Rcpp::List after;
  std::vector<double> changes;
  for (const hw::ProposedMove& move : moves) {
    after.push_back(hw::ids_to_r(move.after.of));
    changes.push_back(move.change);
  }
  return Rcpp::List::create(Rcpp::Named("after") = after, Rcpp::Named("change") = changes);
}

// How many trials a continuous search would run at once, within the host's memory.
// [[Rcpp::export(rng = false)]]
int cpp_most_trials_at_once(SEXP model, const Rcpp::List& settings, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  hw::Id most = 0;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    hw::with_problem(task.model, task.setting, runner,
                     [&](const auto& problem) { most = problem.levels.most_at_once; });
  });
  return most;
}
