#include "model/find_overlap.h"

#include <algorithm>
#include <utility>

#include "flow/state_level.h"
#include "model/bundle_states.h"
#include "objective/map_variants.h"
#include "search/trials.h"

namespace hyperwalk {
namespace {

// Numbers the modules so that the nodes' main ones are numbered as communities are, and the others
// come after them. A node without states is a module of its own.
Outcome describe(const States& states, const Rows<StateId>& states_of, const Labels& modules) {
  Labels main{{}, modules.count};
  Tally<double> flows(modules.count);
  for (NodeId node = 0; node < states_of.size(); ++node) {
    for (const StateId state : states_of[node])
      flows.add(modules.of[state], states.all[state].flow);
    std::pair<double, CommunityId> best{0, kNone};
    flows.drain([&](CommunityId id, double flow) {
      if (flow > best.first * (1 + 1e-12)) best = {flow, id};
    });
    main.of.push_back(best.second == kNone ? main.count++ : best.second);
  }
  Outcome outcome{by_decreasing_size(main), {}};
  std::vector<CommunityId> renamed(main.count, kNone);
  for (NodeId node = 0; node < states_of.size(); ++node)
    renamed[main.of[node]] = outcome.communities.of[node];
  outcome.states = {modules.of, outcome.communities.count};
  for (CommunityId& id : outcome.states.of) {
    if (renamed[id] == kNone) renamed[id] = outcome.states.count++;
    id = renamed[id];
  }
  return outcome;
}

Labels on_states(const States& states, const Labels& of_nodes) {
  Labels modules{{}, of_nodes.count};
  for (const State& state : states.all) modules.of.push_back(of_nodes.of[state.node]);
  return modules;
}

Labels choose_start(Model& model, const Request& request, const Labels& partition) {
  const States& states = model.states();
  Labels whole_nodes = on_states(states, partition);
  if (request.start_states.of.empty()) return whole_nodes;
  Labels given = intersect(request.start_states, on_states(states, model.walk().regions));
  const auto length = [&](const Labels& modules) {
    return score_overlap(model.walk(), states, modules, request.setting.time).codelength;
  };
  return length(given) < length(whole_nodes) ? given : whole_nodes;
}

}  // namespace

std::vector<Outcome> find_overlap(Model& model, const Request& request, const Labels& partition,
                                  Runner& runner) {
  const Walk& walk = model.walk();
  const States& states = model.states();
  runner.check();
  const Rows<StateId> states_of = states.by_node(walk.node_count);
  const Labels start = choose_start(model, request, partition);
  // No bundle may span two modules of the start.
  const Labels groups = intersect(bundle_states(model, states_of, request.random, runner), start);
  const auto on_groups = [&](const Labels& of_states) {
    return by_first_node(lift({of_states, {}}, groups).of, of_states.count);
  };
  const StateLevel level = StateLevel::make(walk, states, groups, runner);
  const Labels regions = on_groups(on_states(states, walk.regions));
  const double time = request.setting.time;
  const OverlappingMapEquation objective{{time}};

  runner.begin_stage("Searching memberships", request.trial_count);
  const std::vector<Partition> found = Trials(Ground<StateLevel>{level, level, nullptr, regions},
                                              objective, request.random.keyed(-1), runner)
                                           .run({on_groups(start)}, request.trial_count);
  std::vector<Outcome> trials(request.trial_count);
  runner.for_each(request.trial_count, [&](Id trial) {
    trials[trial] = describe(states, states_of, lower(found[trial], groups));
    trials[trial].score = score_overlap(walk, states, trials[trial].states, time);
    trials[trial].cost = cost(objective, found[trial]);
  });
  return trials;
}

}  // namespace hyperwalk
