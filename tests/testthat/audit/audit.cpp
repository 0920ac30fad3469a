// What a search knows about itself, which no result shows. helper-audit.R builds this library.
//
// [[Rcpp::depends(RcppEigen)]]
// [[Rcpp::plugins(cpp17)]]
#include <functional>
#include <memory>

#include "continuous/batch_moves.h"
#include "driver/trials.h"
#include "open_mover.h"
#include "r/search_convert.h"
#include "search/leiden.h"
#include "search/nesting.h"
#include "walk/bundles.h"

namespace hw = hyperwalk;

namespace {

// Calls `use(model, runner)` with the model whose nodes the search moves: with overlap, the states.
template <class Use>
void with_searched(const hw::Task& task, const Rcpp::List& host, Use use) {
  hw::run_hosted(host, [&](hw::Runner& runner) {
    if (!task.setting.overlap) return use(task.model, runner);
    const hw::States& states = task.model.states();
    hw::Model on_states(
        hw::walk_on_bundles(task.model.walk(), states, hw::each_alone(states.size()), runner));
    use(on_states, runner);
  });
}

// Calls `use(level, objective, the score's change per unit of cost)`.
template <class Use>
void with_level(hw::Model& model, const hw::Setting& setting, hw::Runner& runner, Use use) {
  const bool is_code = setting.method == hw::Method::kMapEquation;
  if (setting.dynamics == hw::Dynamics::kLinearised) {
    return hw::with_linearised(model, setting, runner, [&](const auto& flow, auto objective) {
      use(flow.nodes, objective, is_code ? hw::kBitsPerNat : -1);
    });
  }
  const hw::DenseFlow flow = model.dense_flow(setting, runner);
  hw::with_dense(flow, hw::Terms(model.walk(), setting), setting.method,
                 [&](const auto& level, auto objective) {
                   use(level, objective, is_code ? hw::kBitsPerNat : -flow.unit());
                 });
}

}  // namespace

// A table with a row for each visit of a node. With `reads_all`, no hyperedge is sampled.
// [[Rcpp::export(rng = false)]]
Rcpp::List audit_moves(SEXP model, const Rcpp::List& settings, bool reads_all,
                       const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Setting& setting = task.setting;
  hw::Random random = hw::request_from_r(task, settings, Rcpp::List()).random;
  std::vector<hw::Visit> visits;
  with_searched(task, host, [&](hw::Model& searched, hw::Runner& runner) {
    const auto audit = [&](const auto& level, auto objective, double /*score_per_cost*/ = 0) {
      const hw::Id read_per_edge = reads_all ? 2 * level.size() : hw::kReadPerEdge;
      hw::examine_moves(level, objective, read_per_edge, random, visits, runner);
    };
    if (!setting.multilevel) return with_level(searched, setting, runner, audit);
    // Nesting has two searches: for submodules inside each module, and for groups of the modules.
    const hw::Labels modules =
        hw::run_trials(hw::linearised_problems(searched, setting, runner), {1, random}, runner)
            .found[0];
    hw::with_codebooks(searched, setting, runner, [&](const auto& flow, auto objective) {
      for (const auto& inside : flow.nodes.split(modules, runner))
        audit(inside, hw::codebooks_inside<decltype(objective)>(inside, setting.time));
      audit(hw::visited_on_entry(flow.nodes.aggregate(modules, runner), setting.time), objective);
    });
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

// The `solutions` of fresh trials and of one from `start`, and their scores less that of
// singletons, by the sums that the search `tracked` move by move.
// [[Rcpp::export(rng = false)]]
Rcpp::List audit_costs(SEXP model, const Rcpp::List& settings, const Rcpp::List& start,
                       const Rcpp::List& host) {
  const hw::Task task(model, settings);
  hw::Request request = hw::request_from_r(task, settings, Rcpp::List::create(start));
  std::vector<hw::Nested> trials;
  with_searched(task, host, [&](hw::Model& searched, hw::Runner& runner) {
    const hw::Labels initial = hw::intersect(request.initial[0][0], searched.walk().regions);
    with_level(searched, task.setting, runner, [&](const auto& level, auto objective, double unit) {
      const auto problem = hw::make_problem(level, objective, runner);
      const hw::TrialPlan plan{request.trial_count, request.random};
      std::vector<hw::Partition> found =
          task.setting.dynamics == hw::Dynamics::kLinearised
              ? hw::run_trials(hw::linearised_problems(searched, task.setting, runner), plan,
                               runner)
                    .found
              : hw::run_trials(*problem, plan, runner).found;
      found.push_back(hw::leiden(*problem, problem->measure(initial), request.random));
      for (const hw::Partition& partition : found) {
        hw::Nested trial{{partition}, problem->cost(partition)};
        if (task.setting.multilevel) {
          trial = hw::with_codebooks(searched, task.setting, runner, [&](auto flow, auto code) {
            return hw::nest(flow.nodes, code, partition, 0, request.random, runner);
          });
        }
        trial.cost = unit * (trial.cost - problem->cost(problem->singletons()));
        trials.push_back(std::move(trial));
      }
    });
  });
  Rcpp::List solutions;
  std::vector<double> tracked;
  for (const hw::Nested& trial : trials) {
    Rcpp::List levels;
    for (const hw::Labels& level : trial.levels) levels.push_back(hw::ids_to_r(level.of));
    solutions.push_back(levels);
    tracked.push_back(trial.cost);
  }
  return Rcpp::List::create(Rcpp::Named("solutions") = solutions, Rcpp::Named("tracked") = tracked);
}

// How many links and memberships the first level of a linearised search holds.
// [[Rcpp::export(rng = false)]]
Rcpp::List audit_level(SEXP model, const Rcpp::List& host) {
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

// The change in score that local moving predicts for each of these moves in turn. `membership`,
// `nodes` and `companions` are about states if the settings say overlap, and about the nodes of the
// first of `settings$modules` if they say multilevel.
// [[Rcpp::export(rng = false)]]
std::vector<double> predict_changes(SEXP model, const Rcpp::List& settings, SEXP membership,
                                    SEXP nodes, SEXP companions, const Rcpp::List& host) {
  const hw::Task task(model, settings);
  const hw::Id count = Rf_length(membership);
  const hw::Labels start = hw::labels_from_r(membership, count);
  const hw::ForcedMoves moves{hw::ids_from_r(nodes, count), hw::ids_from_r(companions, count)};
  const hw::Labels modules =
      task.setting.multilevel
          ? hw::labels_from_r(settings["modules"], Rf_length(settings["modules"]))
          : hw::Labels{};
  std::vector<double> changes;
  with_searched(task, host, [&](hw::Model& searched, hw::Runner& runner) {
    const auto force = [&](const auto& level, auto objective, double score_per_cost) {
      changes = hw::force_moves(level, objective, start, moves, score_per_cost, runner);
    };
    if (!task.setting.multilevel) return with_level(searched, task.setting, runner, force);
    hw::with_codebooks(searched, task.setting, runner, [&](const auto& flow, auto objective) {
      const auto inside = flow.nodes.split(modules, runner)[0];
      force(inside, hw::codebooks_inside<decltype(objective)>(inside, task.setting.time),
            hw::kBitsPerNat);
    });
  });
  return changes;
}

// The moves that the matrix-free path proposes on a walk of one region: the membership `after` each
// on its own, and the `change` in the score that is predicted for it.
// [[Rcpp::export(rng = false)]]
Rcpp::List propose_moves(SEXP model, bool for_stability, double time, SEXP membership,
                         const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::Walk& walk = core.walk();
  const hw::Labels start = hw::labels_from_r(membership, walk.node_count);
  std::vector<hw::Labels> partitions;
  std::vector<double> changes;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    hw::MatrixFreeFlow flow(walk, core.diffusions(runner), hw::FlowMeasure(for_stability), time, 0,
                            hw::each_alone(walk.node_count), runner);
    const auto propose = [&](auto objective, double score_per_cost) {
      const hw::CommunityFlows<decltype(objective)> flows(flow, start, 1, 0, runner);
      for (const hw::Proposal& proposal : hw::Proposer(flows).propose()) {
        partitions.push_back(hw::make_moves(start, {proposal}));
        changes.push_back(score_per_cost * flow.measure().unit() * proposal.change);
      }
    };
    if (for_stability) return propose(hw::Stability(), -1);
    propose(hw::Codebooks(), hw::kBitsPerNat);
  });
  Rcpp::List after;
  for (const hw::Labels& partition : partitions) after.push_back(hw::ids_to_r(partition.of));
  return Rcpp::List::create(Rcpp::Named("after") = after, Rcpp::Named("change") = changes);
}

// How many trials on the dense path would run at once, within the host's memory.
// [[Rcpp::export(rng = false)]]
int most_dense_trials(SEXP model, const Rcpp::List& host) {
  const hw::Model& core = hw::model_from_r(model);
  hw::Id most = 0;
  hw::run_hosted(host, [&](const hw::Runner& runner) { most = core.most_dense_trials(runner); });
  return most;
}
