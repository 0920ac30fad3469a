#include "trust/consensus.h"

#include <algorithm>
#include <utility>

#include "driver/trials.h"
#include "level/sparse_level.h"
#include "search/leiden.h"

namespace hyperwalk {
namespace {

using NodeLevel = SparseLevel<Headcount>;

constexpr Id kMostStarts = 8;

// Every community of every partition is a hyperedge. Putting two nodes together changes stability
// by 2 * (their flow - the product of their shares). With shares of 1 / n, and a flow of 2 / n^2
// split between the partitions, that is 4 / n^2 * (the share that join them - 1/2).
NodeLevel incidence_of_communities(const std::vector<Labels>& partitions, const Runner& runner) {
  const NodeId node_count = count_of(partitions[0].of);
  const double share = 1.0 / node_count;
  auto raw = Incidence<Headcount>::without_flow(node_count);
  for (const Labels& partition : partitions) {
    runner.check();
    const Rows<NodeId> communities = partition.groups();
    for (CommunityId community = 0; community < communities.size(); ++community) {
      for (const NodeId node : communities[community]) raw.members.items.push_back({node, {1}});
      raw.members.end_row();
    }
  }
  raw.scale.assign(raw.members.size(), 2 * share * share / count_of(partitions));
  NodeLevel level;
  level.volumes.assign(node_count, {share});
  level.steps = NodeLevel::shared(std::move(raw));
  return level;
}

// Nodes that no partition parts are together in every median, so the search can move them as one.
Labels classes_never_parted(const std::vector<Labels>& partitions, const Runner& runner) {
  Labels classes = partitions[0];
  for (const Labels& partition : partitions) {
    runner.check();
    classes = intersect(classes, partition);
  }
  return classes;
}

// Some of the partitions, evenly spaced, as partitions of the classes.
std::vector<Labels> starts_among(const std::vector<Labels>& partitions, const Labels& classes) {
  const Id count = std::min(count_of(partitions), kMostStarts);
  std::vector<Labels> starts;
  for (Id start = 0; start < count; ++start) {
    const Labels& partition = partitions[start * partitions.size() / count];
    starts.push_back(by_first_node(contract(partition, classes).of, partition.count));
  }
  return starts;
}

// Small problems can afford more trials, and have few enough local optima for those to pay.
Id fresh_trials(const Problem& problem) { return std::clamp(4096 / problem.size(), 8, 64); }

}  // namespace

Labels find_consensus(const std::vector<Labels>& partitions, Random random, Runner& runner) {
  const Labels classes = classes_never_parted(partitions, runner);
  const std::unique_ptr<Problem> problem = make_problem(
      incidence_of_communities(partitions, runner).aggregate(classes, runner), Stability{}, runner);
  const std::vector<Labels> starts = starts_among(partitions, classes);
  runner.begin_stage("Finding the consensus", fresh_trials(*problem) + count_of(starts));
  std::vector<Partition> found =
      run_trials(*problem, {fresh_trials(*problem), random}, runner).found;
  for (const Labels& start : starts) {
    found.push_back(leiden(*problem, problem->measure(start), random));
    runner.advance();
  }
  // Leiden stops once its gains are small beside the gain over one community, which is soon where
  // communities are many. So the best goes on for as long as it gains at all.
  Partition& median = found[cheapest(*problem, found)];
  for (double before = kInfinity; is_below(problem->cost(median), before);) {
    before = problem->cost(median);
    leiden_pass(*problem, median, random);
  }
  return by_decreasing_size(prolong(median, classes));
}

}  // namespace hyperwalk
