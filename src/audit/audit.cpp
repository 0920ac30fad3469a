#include "audit/audit.h"

#include <limits>
#include <memory>
#include <utility>

#include "batch/batch_moves.h"
#include "method/nesting.h"
#include "model/problem.h"
#include "support/errors.h"
#include "walk/bundles.h"

namespace hyperwalk {
namespace {

// The model whose nodes the search moves, and the setting for that.
struct Searched {
  Searched(Model& whole, Setting its_setting, const Runner& runner)
      : model(&whole), setting(std::move(its_setting)) {
    if (whole.path_for(setting, runner) == Path::kMatrixFree)
      throw InputError("The matrix-free path has no move loop.");
    if (!setting.overlap) return;
    const States& states = whole.states();
    on_states = std::make_unique<Model>(
        walk_on_bundles(whole.walk(), states, each_alone(states.size()), runner), PathOptions{});
    model = on_states.get();
    setting.overlap = false;
  }

  std::unique_ptr<Model> on_states;
  Model* model;
  Setting setting;
};

}  // namespace

std::vector<Visit> audit_moves(Model& model, const Request& request, bool reads_all,
                               Runner& runner) {
  const Searched searched(model, request.setting, runner);
  std::vector<Visit> visits;
  Random random = request.random;
  const auto audit = [&](const auto& level, auto objective) {
    MoveSettings settings;
    if (reads_all) settings.read_per_edge = 2 * level.size();
    examine_moves(level, objective, settings, random, visits, runner);
  };
  if (!request.setting.multilevel) {
    with_problem(*searched.model, searched.setting, runner,
                 [&](const auto& problem) { audit(problem.levels.nodes, problem.objective); });
    return visits;
  }
  // Nesting has two searches: for submodules inside each module, and for groups of the modules.
  Request flat{searched.setting, {}, 1, request.random};
  flat.setting.multilevel = false;
  const Labels modules = find_communities(*searched.model, flat, runner).trials[0].communities;
  const double time = request.setting.time;
  with_linearised_codebooks(*searched.model, searched.setting, runner, [&](const auto& problem) {
    for (const auto& inside : problem.levels.nodes.split(modules, runner))
      audit(inside, codebooks_inside<decltype(problem.objective)>(inside, time));
    audit(visited_on_entry(problem.levels.nodes.aggregate(modules, runner), time),
          problem.objective);
  });
  return visits;
}

// A cost leaves out what no partition changes. The singletons' exact score tells what that is.
std::vector<TrackedTrial> audit_costs(Model& model, const Request& request, Runner& runner) {
  const Setting& setting = request.setting;
  const Searched searched(model, setting, runner);
  Found found = find_communities(model, request, runner);
  std::vector<TrackedTrial> trials;
  with_problem(*searched.model, searched.setting, runner, [&](const auto& problem) {
    const Partition alone = singletons(problem.levels.nodes);
    const Score exact = problem.score_of(alone);
    const auto score_at = [&](double own_cost) {
      return (setting.method == Method::kMapEquation ? exact.codelength : exact.stability) +
             problem.score_per_cost * (own_cost - cost(problem.objective, alone));
    };
    for (Outcome& outcome : found.trials) {
      const double tracked = score_at(outcome.cost);
      const double measured =
          outcome.levels.empty()
              ? score_at(cost(problem.objective,
                              measure(problem.levels.nodes, outcome.communities, runner)))
              : std::numeric_limits<double>::quiet_NaN();
      trials.push_back({std::move(outcome), tracked, measured});
    }
  });
  return trials;
}

std::vector<double> predict_changes(Model& model, const Setting& setting, const Labels& modules,
                                    const Labels& start, const std::vector<ForcedMove>& moves,
                                    Runner& runner) {
  const Searched searched(model, setting, runner);
  std::vector<double> changes;
  if (!setting.multilevel) {
    with_problem(*searched.model, searched.setting, runner, [&](const auto& problem) {
      changes = force_moves(problem.levels.nodes, problem.objective, start, moves,
                            problem.score_per_cost, runner);
    });
    return changes;
  }
  with_linearised_codebooks(*searched.model, searched.setting, runner, [&](const auto& problem) {
    const auto inside = problem.levels.nodes.split(modules, runner)[0];
    const auto code = codebooks_inside<decltype(problem.objective)>(inside, setting.time);
    changes = force_moves(inside, code, start, moves, problem.score_per_cost, runner);
  });
  return changes;
}

std::vector<ProposedMove> propose_moves(Model& model, double time, const Labels& start,
                                        Runner& runner) {
  const Walk& walk = model.walk();
  if (walk.regions.count > 1) throw InputError("The walk must have one region.");
  MatrixFreeFlow flow(walk, model.diffusions(runner), model.measure_for(Method::kMapEquation), time,
                      0, each_alone(walk.node_count), runner);
  const Survey<Codebooks> seen(flow, start, 1, 0, runner);
  std::vector<ProposedMove> moves;
  for (const Proposal& proposal : Proposer(seen).propose())
    moves.push_back({make_moves(start, {proposal}), kBitsPerNat * proposal.change});
  return moves;
}

}  // namespace hyperwalk
