#include "search/nesting.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "search/leiden.h"
#include "search/starts.h"

namespace hyperwalk {
namespace {

struct Module {
  double exit = 0;  // At the Markov time, like the entry.
  double entry = 0;
  // Of its codebook and all below, less the words for its own exit and for its nodes.
  double length = 0;
  std::vector<Module> children;
  std::vector<NodeId> nodes;  // If it has no children.

  // Writes the modules below this one into the levels from `depth` on.
  void label(Hierarchy& levels, std::size_t depth, NodeId node_count) const {
    for (const Module& child : children) {
      if (levels.size() == depth) levels.push_back({std::vector<Id>(node_count, kNone), 0});
      child.label_nodes(levels[depth], levels[depth].count);
      ++levels[depth].count;
      child.label(levels, depth + 1, node_count);
    }
  }

  void label_nodes(Labels& level, CommunityId id) const {
    for (const NodeId node : nodes) level.of[node] = id;
    for (const Module& child : children) child.label_nodes(level, id);
  }
};

Module parent_of(std::vector<Module> children, double exit, double entry) {
  double rate = exit;
  double below = 0;
  for (const Module& child : children) {
    rate += child.entry;
    below += child.length - xlogx(child.exit) - xlogx(child.entry);
  }
  return {exit, entry, xlogx(rate) + below, std::move(children), {}};
}

// Removes the children whose own children are cheaper directly below the module.
Module without_idle_children(Module module) {
  double rate = module.exit;
  for (const Module& child : module.children) rate += child.entry;
  std::vector<Module> kept;
  for (Module& child : module.children) {
    double below = 0;
    for (const Module& grandchild : child.children) below += grandchild.entry;
    const double with =
        xlogx(rate) + xlogx(child.exit + below) - xlogx(child.exit) - xlogx(child.entry);
    if (child.children.empty() || !is_below(xlogx(rate - child.entry + below), with)) {
      kept.push_back(std::move(child));
      continue;
    }
    rate += below - child.entry;
    for (Module& grandchild : child.children) kept.push_back(std::move(grandchild));
  }
  return parent_of(std::move(kept), module.exit, module.entry);
}

template <class Mass, class AnyCodebooks>
class Nesting {
 public:
  Nesting(double time, Id turn, Random random, Runner& runner)
      : time_(time), turn_(turn), random_(random), runner_(runner) {}

  // A tree on the inside of a module, whose nodes have the `ids` in the whole walk.
  Module build(const SparseLevel<Mass>& inside, const std::vector<NodeId>& ids, Labels modules) {
    SparseLevel<Mass> level = inside.aggregate(modules, runner_);
    std::vector<Module> children = leaves(ids, modules, level);
    level = visited_on_entry(std::move(level), time_);
    bool deepened = false;
    while (const std::optional<Labels> groups = group(level)) {
      const Labels above = prolong(*groups, modules);
      const std::vector<NodeId> sizes = above.sizes();
      // Dividing a group of nearly everything afresh would only repeat the search that led here.
      if (!deepened && *std::max_element(sizes.begin(), sizes.end()) > kNearlyAll * inside.size()) {
        deepen(inside, ids, modules, children);
        deepened = true;
      }
      level = visited_on_entry(level.aggregate(*groups, runner_), time_);
      children = gather(std::move(children), *groups, level);
      modules = above;
    }
    if (!deepened) deepen(inside, ids, modules, children);
    const Volume whole = inside.whole();
    return without_idle_children(
        parent_of(std::move(children), time_ * whole.exit, time_ * whole.entry));
  }

 private:
  static constexpr double kHopeless = 0.02;  // Nats per visit, beyond what tuning wins back.
  static constexpr double kNearlyAll = 0.9;
  static constexpr Id kFewestChildren = 3;

  std::vector<Module> leaves(const std::vector<NodeId>& ids, const Labels& modules,
                             const SparseLevel<Mass>& level) const {
    std::vector<Module> result;
    for (CommunityId id = 0; id < level.size(); ++id) {
      const Volume volume = level.volumes[id];
      const double length = xlogx(time_ * volume.exit + volume.share) +
                            (level.categories ? level.categories->cost_alone[id] : 0);
      result.push_back({time_ * volume.exit, time_ * volume.entry, length, {}, {}});
    }
    for (NodeId node = 0; node < count_of(ids); ++node)
      result[modules.of[node]].nodes.push_back(ids[node]);
    return result;
  }

  // A group of one module is that module.
  std::vector<Module> gather(std::vector<Module> modules, const Labels& groups,
                             const SparseLevel<Mass>& level) const {
    std::vector<std::vector<Module>> members(groups.count);
    for (Id id = 0; id < count_of(modules); ++id)
      members[groups.of[id]].push_back(std::move(modules[id]));
    std::vector<Module> parents;
    for (Id group = 0; group < groups.count; ++group) {
      std::vector<Module>& own = members[group];
      const Volume volume = level.volumes[group];
      parents.push_back(own.size() == 1
                            ? std::move(own[0])
                            : parent_of(std::move(own), time_ * volume.exit, time_ * volume.entry));
    }
    return parents;
  }

  // A start that costs more than `hopeless` is not improved.
  Partition search(const Problem& problem, double hopeless = kInfinity) {
    Partition start = make_start(problem, turn_, random_);
    if (has_collapsed(start)) start = guided_start(problem, 0, random_);
    return problem.cost(start) < hopeless ? leiden(problem, std::move(start), random_) : start;
  }

  // Groups of the level's modules, if they shorten the code.
  std::optional<Labels> group(const SparseLevel<Mass>& level) {
    if (level.size() < kFewestChildren) return std::nullopt;
    const auto code = codebooks_inside<AnyCodebooks>(level, time_);
    const std::unique_ptr<Problem> problem = make_problem(level, code, runner_);
    Partition groups = search(*problem);
    double length = length_of(groups, code);
    while (true) {
      Partition fewer = problem->measure(release_misfits(level, groups, code));
      const double new_length = length_of(fewer, code);
      if (!is_below(new_length, length)) break;
      groups = std::move(fewer);
      length = new_length;
    }
    const double ungrouped = code.global(singletons(level).total_entry());
    if (groups.count == 1 || groups.count == level.size() || !is_below(length, ungrouped))
      return std::nullopt;
    return Labels(std::move(groups));
  }

  // The search pays for a codebook in every group, but a group of one will get none.
  static double length_of(const Partition& groups, AnyCodebooks code) {
    double length = cost(code, groups);
    const std::vector<NodeId> sizes = groups.sizes();
    for (Id group = 0; group < groups.count; ++group) {
      if (sizes[group] == 1) length -= code.local(groups.volumes[group]);
    }
    return length;
  }

  // So the search puts some children into groups only to spare them that codebook.
  Labels release_misfits(const SparseLevel<Mass>& level, const Partition& groups,
                         AnyCodebooks code) const {
    SparseNeighbours<Mass> neighbours(level, groups.of, kReadPerEdge);
    Random unused(0);  // The flow to a node's own group is exact, whatever is sampled.
    const double total_entry = groups.total_entry();
    Labels labels = groups;
    for (Id child = 0; child < level.size(); ++child) {
      neighbours.gather(child, unused);
      const double tie = neighbours.flow_to_own(groups.of[child]);
      neighbours.drain([](CommunityId, double) {});
      const Volume with = groups.volumes[groups.of[child]];
      const Volume without = with + -contribution(level.volumes[child], tie);
      const double released = code.local(without) + code.global(total_entry + 2 * tie);
      if (released < code.local(with) + code.global(total_entry)) labels.of[child] = labels.count++;
    }
    return by_first_node(std::move(labels.of), labels.count);
  }

  // What was found from below need not be the best division of each module.
  void deepen(const SparseLevel<Mass>& level, const std::vector<NodeId>& ids, const Labels& modules,
              std::vector<Module>& children) {
    if (modules.count == 1) return;
    const std::vector<SparseLevel<Mass>> insides = level.split(modules, runner_);
    std::vector<std::vector<NodeId>> ids_in(modules.count);
    for (NodeId node = 0; node < level.size(); ++node)
      ids_in[modules.of[node]].push_back(ids[node]);
    for (CommunityId id = 0; id < modules.count; ++id)
      divide(insides[id], ids_in[id], children[id]);
  }

  void divide(const SparseLevel<Mass>& inside, const std::vector<NodeId>& ids, Module& module) {
    if (inside.size() < kFewestChildren) return;
    const auto code = codebooks_inside<AnyCodebooks>(inside, time_);
    const double share = inside.whole().share;
    const double undivided = xlogx(module.exit + share) +
                             (inside.categories ? inside.categories->cost_of_one_community() : 0);
    Partition modules = search(*make_problem(inside, code, runner_), undivided + kHopeless * share);
    if (!is_below(cost(code, modules), undivided)) return;
    Module divided = build(inside, ids, std::move(modules));
    if (is_below(divided.length, module.length)) module = std::move(divided);
  }

  double time_;
  Id turn_;
  Random random_;
  Runner& runner_;
};

}  // namespace

template <class Mass, class AnyCodebooks>
Nested nest(const SparseLevel<Mass>& nodes, AnyCodebooks objective, const Labels& modules, Id turn,
            Random random, Runner& runner) {
  Nesting<Mass, AnyCodebooks> nesting(objective.time, turn, random, runner);
  const Module root = nesting.build(nodes, all_ids(nodes.size()), modules);
  Nested nested{{}, root.length};
  root.label(nested.levels, 0, nodes.size());
  return nested;
}

template Nested nest(const SparseLevel<Headcount>&, Codebooks, const Labels&, Id, Random, Runner&);
template Nested nest(const SparseLevel<Weighted>&, Codebooks, const Labels&, Id, Random, Runner&);
template Nested nest(const SparseLevel<Weighted>&, DirectedCodebooks, const Labels&, Id, Random,
                     Runner&);

}  // namespace hyperwalk
