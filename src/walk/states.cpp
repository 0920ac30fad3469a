#include "walk/states.h"

#include "support/sums.h"

namespace hyperwalk {

States::States(const Walk& walk)
    : node_of{{}, walk.node_count}, of_step(walk.terms.items.size(), kNone) {
  std::vector<StateId> latest(walk.node_count, kNone);
  std::vector<double> sent;
  for (Id term = 0; term < walk.terms.size(); ++term) {
    const Span<Step> steps = walk.terms[term];
    const EdgeId edge = walk.edge_of_term[term];
    sent.clear();
    for (const Step& step : steps) sent.push_back(walk.senders()[step.id] * step.leave);
    const std::vector<double> sent_by_others = sums_of_others(sent);
    for (Id k = 0; k < steps.size(); ++k) {
      const double flow = steps[k].arrive * (sent_by_others[k] + (walk.lazy ? sent[k] : 0));
      if (flow == 0 || walk.stationary[steps[k].id] == 0) continue;
      StateId& state = latest[steps[k].id];
      if (state == kNone || edge_of[state] != edge) {
        state = size();
        node_of.of.push_back(steps[k].id);
        edge_of.push_back(edge);
        flows.push_back(0);
      }
      flows[state] += flow;
      of_step[walk.terms.starts[term] + k] = state;
    }
  }
}

}  // namespace hyperwalk
