#include "audit/audit.h"

#include <limits>
#include <utility>

#include "flow/patch.h"
#include "flow/state_level.h"
#include "model/problem.h"
#include "support/errors.h"

namespace hyperwalk {
namespace {

Path path_with_levels(Model& model, const Setting& setting, const Runner& runner) {
  const Path path = path_for(model, setting, runner);
  if (path == Path::kMatrixFree) throw InputError("The matrix-free path has no move loop.");
  return path;
}

StateLevel single_states(Model& model, const Runner& runner) {
  const States& states = model.states();
  return StateLevel::make(model.walk(), states, {all_ids(states.size()), states.size()}, runner);
}

// The two searches of nesting: for submodules inside each module, and for groups of the modules,
// which are visited at the rates at which they are entered.
template <class Mass, class Audit>
void audit_nesting(const SparseLevel<Mass>& nodes, const Labels& modules, double time, Audit audit,
                   const Runner& runner) {
  for (const Patch<Mass>& patch : whole_patch(nodes).split(modules, runner))
    audit(patch.level, NestedMapEquation{{time}, patch.exit()});
  SparseLevel<Mass> above = nodes.aggregate(modules, runner);
  for (Volume& volume : above.volumes) volume.share = time * volume.exit;
  audit(above, NestedMapEquation{{time}, 0});
}

}  // namespace

std::vector<Visit> audit_moves(Model& model, const Request& request, bool reads_all,
                               Runner& runner) {
  const Setting& setting = request.setting;
  std::vector<Visit> visits;
  Random random = request.random;
  const auto audit = [&](const auto& level, auto objective) {
    MoveSettings settings;
    if (reads_all) settings.read_per_edge = 2 * level.size();
    MoveAudit::run(level, objective, settings, random, visits, runner);
  };
  if (setting.structure == Structure::kOverlap) {
    audit(single_states(model, runner), OverlappingMapEquation{{setting.time}});
  } else if (setting.structure == Structure::kMultilevel) {
    Request flat = request;
    flat.setting.structure = Structure::kPartition;
    const Labels modules = find_communities(model, flat, runner).trials[0].communities;
    std::visit(
        [&](const auto& flow) { audit_nesting(flow.nodes, modules, setting.time, audit, runner); },
        model.sparse_flow(runner));
  } else {
    with_problem(model, setting, path_with_levels(model, setting, runner), runner,
                 [&](const auto& problem) { audit(problem.ground.nodes, problem.objective); });
  }
  return visits;
}

// A cost leaves out what no partition changes. The singletons' exact score tells what that is,
// except with overlap, whose cost leaves out nothing.
std::vector<TrackedTrial> audit_costs(Model& model, const Request& request, Runner& runner) {
  const Setting& setting = request.setting;
  Found found = find_communities(model, request, runner);
  std::vector<TrackedTrial> trials;
  for (Outcome& outcome : found.trials) {
    const double bits = kBitsPerNat * outcome.cost;
    trials.push_back({std::move(outcome), bits, std::numeric_limits<double>::quiet_NaN()});
  }
  if (setting.structure == Structure::kOverlap) return trials;
  const Path path = path_with_levels(model, setting, runner);
  with_problem(model, setting, path, runner, [&](const auto& problem) {
    const Partition alone = singletons(problem.ground.nodes);
    const Score exact = problem.score_of(alone);
    const auto score_at = [&](double own_cost) {
      return (setting.method == Method::kMapEquation ? exact.codelength : exact.stability) +
             problem.score_per_cost * (own_cost - cost(problem.objective, alone));
    };
    for (TrackedTrial& trial : trials) {
      trial.tracked_score = score_at(trial.outcome.cost);
      if (setting.structure != Structure::kPartition) continue;
      const Partition afresh = measure(problem.ground.nodes, trial.outcome.communities, runner);
      trial.measured_score = score_at(cost(problem.objective, afresh));
    }
  });
  return trials;
}

std::vector<double> predict_changes(Model& model, const Setting& setting, const Labels& start,
                                    const std::vector<ForcedMove>& moves, Runner& runner) {
  const Path path = path_with_levels(model, setting, runner);
  std::vector<double> changes;
  with_problem(model, setting, path, runner, [&](const auto& problem) {
    changes = force_moves(problem.ground.nodes, problem.objective, start, moves,
                          problem.score_per_cost, runner);
  });
  return changes;
}

std::vector<double> predict_nested_changes(Model& model, double time, const Labels& modules,
                                           const Labels& start,
                                           const std::vector<ForcedMove>& moves,
                                           const Runner& runner) {
  return std::visit(
      [&](const auto& flow) {
        const auto patch = whole_patch(flow.nodes).split(modules, runner)[0];
        return force_moves(patch.level, NestedMapEquation{{time}, patch.exit()}, start, moves,
                           kBitsPerNat, runner);
      },
      model.sparse_flow(runner));
}

std::vector<double> predict_overlap_changes(Model& model, double time, const Labels& start,
                                            const std::vector<ForcedMove>& moves,
                                            const Runner& runner) {
  return force_moves(single_states(model, runner), OverlappingMapEquation{{time}}, start, moves,
                     kBitsPerNat, runner);
}

}  // namespace hyperwalk
