#include "diffusion/matrix_free_flow.h"

#include <numeric>

namespace hyperwalk {
namespace {

// At most so many regions are open without need: those with this part of the flow.
constexpr double kShareWorthOpening = 1.0 / 256;
// Writing a block's indicators and reading its flows, in passes over the classes.
constexpr double kPassesPerBlock = 10;

}  // namespace

MatrixFreeFlow::MatrixFreeFlow(const Walk& walk, Diffusions& diffusions, FlowMeasure measure,
                               double time, double log_stability, const Labels& near,
                               Runner& runner)
    : walk_(walk),
      diffusions_(diffusions),
      measure_(measure),
      near_(cut_into_pieces(diffusions.chains(), near)),
      open_(walk.regions.count) {
  std::vector<double> shares(walk.regions.count);
  std::vector<CommunityId> met(walk.regions.count, kNone);
  std::vector<bool> component_is_open(walk.components.count);
  for (NodeId node = 0; node < walk.node_count; ++node) {
    const Id region = walk.regions.of[node];
    if (met[region] == kNone) met[region] = near.of[node];
    shares[region] += walk.stationary[node];
    if (met[region] == near.of[node] && shares[region] < kShareWorthOpening) continue;
    open_[region] = true;
    component_is_open[walk.components.of[node]] = true;
  }
  for (ComponentId component = 0; component < walk.components.count; ++component) {
    if (!component_is_open[component]) continue;
    Diffusion& diffusion = diffusions.of(component, runner);
    const bool relatively = measure.fades_away(diffusion.chain);
    const SeriesPlan& plan =
        plans_.emplace_back(plan_search_series(diffusion, time, log_stability, relatively, runner));
    open_components_.push_back(component);
    work_per_block_.push_back((walk.reversible ? 1 : 2) * plan.steps *
                                  diffusion.lumped.step_work() +
                              kPassesPerBlock * diffusion.lumped.size());
  }
  flows_.resize(plans_.size());
}

ComponentFlow& MatrixFreeFlow::component(Id position_among_open, Runner& runner) {
  std::unique_ptr<ComponentFlow>& flow = flows_[position_among_open];
  if (!flow) {
    const ComponentId component = open_components_[position_among_open];
    flow = std::make_unique<ComponentFlow>(walk_, diffusions_.of(component, runner),
                                           plans_[position_among_open], measure_, near_[component],
                                           runner);
  }
  return *flow;
}

std::vector<Id> MatrixFreeFlow::open_counts(const Labels& communities) const {
  std::vector<Id> counts(walk_.components.count);
  const Labels regions = contract(walk_.regions, communities);
  const Labels components = contract(walk_.components, communities);
  for (CommunityId community = 0; community < communities.count; ++community) {
    if (open_[regions.of[community]]) ++counts[components.of[community]];
  }
  return counts;
}

Id MatrixFreeFlow::open_count(const Labels& communities) const {
  const std::vector<Id> counts = open_counts(communities);
  return std::accumulate(counts.begin(), counts.end(), 0);
}

double MatrixFreeFlow::work(const Labels& communities) const {
  const std::vector<Id> columns = open_counts(communities);
  double work = kPassesPerBlock * walk_.node_count;
  for (Id open = 0; open < count_of(plans_); ++open) {
    const Id count = columns[open_components_[open]];
    work += work_per_block_[open] *
            (plans_[open].fits_floats ? block_count<float>(count) : block_count<double>(count));
  }
  return work;
}

Score MatrixFreeFlow::estimate_singletons(const Scorer& scorer, Runner& runner) {
  // A closed region keeps all its walkers, but for those that teleport.
  Labels alone = walk_.regions;
  std::vector<double> kept = scorer.shares(alone);
  for (Id region = 0; region < alone.count; ++region) {
    if (open_[region] || chains()[0].teleports) kept[region] = 0;
    if (measure_.is_covariance()) kept[region] *= 1 - kept[region];
  }
  for (Id open = 0; open < count_of(plans_); ++open) {
    const ComponentFlow& flow = component(open, runner);
    for (NodeId position = 0; position < flow.chain().size(); ++position) {
      const NodeId node = flow.chain().nodes[position];
      if (!open_[walk_.regions.of[node]]) continue;
      alone.of[node] = alone.count++;
      kept.push_back(flow.self_flow(flow.lumped().classes.of[position]));
    }
  }
  return measure_.score(alone, kept, scorer);
}

}  // namespace hyperwalk
