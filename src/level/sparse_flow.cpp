#include "level/sparse_flow.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "hypergraph/twins.h"
#include "support/random.h"

namespace hyperwalk {
namespace {

bool is_worth_a_level(const Labels& classes) {
  constexpr double kMostClassesPerNode = 0.8;
  constexpr NodeId kFewestNodes = 50;  // Below this, there is no time to save.
  return count_of(classes.of) >= kFewestNodes &&
         classes.count < kMostClassesPerNode * count_of(classes.of);
}

Weighted mass_of(const Walk& walk, const Step& step) {
  return {walk.senders()[step.id] * step.leave, step.arrive, 1};
}

void add_term(const Walk& walk, Span<Step> steps, Incidence<Headcount>& raw) {
  const double flow = walk.stationary[steps[0].id] * steps[0].leave;
  if (flow < kLeastFlow) return;
  for (const Step& step : steps) raw.members.items.push_back({step.id, {1}});
  raw.members.end_row();
  raw.scale.push_back(flow);
}

void add_term(const Walk& walk, Span<Step> steps, Incidence<Weighted>& raw) {
  const auto sends = [&](const Step& step) { return mass_of(walk, step).sent > 0; };
  if (std::none_of(steps.begin(), steps.end(), sends)) return;
  for (const Step& step : steps) {
    if (walk.senders()[step.id] > 0 || walk.stationary[step.id] > 0)
      raw.members.items.push_back({step.id, mass_of(walk, step)});
  }
  raw.members.end_row();
  raw.scale.push_back(0.5);
}

// The first `count` terms as they are. In the order of their first nodes, those that share nodes
// tend to lie together in memory.
template <class Mass>
Incidence<Mass> raw_incidence(const Walk& walk, const Rows<Step>& terms, Id count,
                              const Runner& runner) {
  auto raw = Incidence<Mass>::without_flow(walk.node_count);
  raw.members.items.reserve(terms.starts[count]);
  raw.scale.reserve(count);
  std::vector<NodeId> first(count);
  for (Id term = 0; term < count; ++term) first[term] = terms[term][0].id;
  const std::vector<Id> order = group_by(first, walk.node_count).items;
  constexpr Id kAhead = 8;
  for (Id k = 0; k < count; ++k) {
    runner.check();
    if (k < count - 2 * kAhead) {
      __builtin_prefetch(&terms.starts[order[k + 2 * kAhead]]);
      __builtin_prefetch(terms[order[k + kAhead]].begin());
    }
    add_term(walk, terms[order[k]], raw);
  }
  return raw;
}

// By how much each node's exit and entry differ from their mean.
std::vector<Volume> imbalances(const Walk& walk) {
  std::vector<Volume> volumes(walk.node_count);
  for (Id term = 0; term < walk.terms.size(); ++term) {
    Weighted total;
    for (const Step& step : walk.terms[term]) total += mass_of(walk, step);
    for (const Step& step : walk.terms[term]) {
      const Weighted own = mass_of(walk, step);
      const double excess = (own.sent * total.arrive - own.arrive * total.sent) / 2;
      volumes[step.id] = volumes[step.id] + Volume{0, excess, -excess};
    }
  }
  return volumes;
}

template <class Mass>
SparseLevel<Mass> raw_level(const Walk& walk, const Runner& runner) {
  SparseLevel<Mass> raw;
  for (const double share : walk.stationary) raw.volumes.push_back({share});
  if (!walk.conserves_flow()) raw.lasting = imbalances(walk);
  const Id step_terms = walk.terms.size() - static_cast<Id>(walk.has_jumps);
  raw.steps = raw.shared(raw_incidence<Mass>(walk, walk.terms, step_terms, runner));
  if (walk.returns.size() > 0)
    raw.returns =
        raw.shared(raw_incidence<Weighted>(walk, walk.returns, walk.returns.size(), runner));
  if (walk.has_jumps) {
    Jumps jumps{{}, walk.regions};
    for (const Step& step : walk.terms[step_terms]) jumps.masses.push_back(mass_of(walk, step));
    raw.jumps = raw.shared(std::move(jumps));
  }
  return raw;
}

Labels twins_in(const Incidence<Headcount>& steps, const Labels& regions) {
  return classes_of_twins(steps.members, regions);
}

// With weights, lying in the same hyperedges is not enough: in a table with no zeros, all nodes do.
// Twins also spread their flow over those hyperedges in the same proportions, to six digits.
Labels twins_in(const Incidence<Weighted>& steps, const Labels& regions) {
  const auto proportion = [](double part, double total) {
    constexpr double kSteps = 1 << 20;
    return total > 0 ? std::llround(kSteps * (part / total)) : 0;
  };
  std::vector<Weighted> totals(regions.of.size());
  for (const auto& [node, mass] : steps.members.items) totals[node] += mass;
  std::vector<std::uint64_t> fingerprints(regions.of.size());
  for (EdgeId edge = 0; edge < steps.members.size(); ++edge) {
    for (const auto& [node, mass] : steps.members[edge]) {
      fingerprints[node] += Random(edge)
                                .keyed(proportion(mass.sent, totals[node].sent))
                                .keyed(proportion(mass.arrive, totals[node].arrive))
                                .next();
    }
  }
  std::unordered_map<std::uint64_t, Id> numbers;
  Labels alike;
  for (const std::uint64_t fingerprint : fingerprints)
    alike.of.push_back(numbers.try_emplace(fingerprint, count_of(numbers)).first->second);
  alike.count = count_of(numbers);
  return classes_of_twins(steps.members, intersect(regions, alike));
}

}  // namespace

// All states of a node may lie in the same terms, and are no twins for that.
template <class Mass>
SparseFlow<Mass>::SparseFlow(const Walk& walk, const Runner& runner) {
  const SparseLevel<Mass> raw = raw_level<Mass>(walk, runner);
  nodes = raw.aggregate(each_alone(walk.node_count), runner);
  const std::vector<Id> states = walk.node_of.sizes();
  const bool repeats_nodes = std::any_of(states.begin(), states.end(), [](Id n) { return n > 1; });
  classes = repeats_nodes ? each_alone(walk.node_count) : twins_in(*raw.steps, walk.regions);
  if (is_worth_a_level(classes)) class_level = raw.aggregate(classes, runner);
}

template <class Mass>
SparseFlow<Mass> SparseFlow<Mass>::with(const std::shared_ptr<const Categories>& categories,
                                        const Runner& runner) const {
  SparseFlow flow = *this;
  if (!categories) return flow;
  flow.classes = classes_of_twins(categories->members, classes);
  flow.nodes.categories = categories;
  flow.class_level.reset();
  if (is_worth_a_level(flow.classes)) flow.class_level = flow.nodes.aggregate(flow.classes, runner);
  return flow;
}

template struct SparseFlow<Headcount>;
template struct SparseFlow<Weighted>;

}  // namespace hyperwalk
