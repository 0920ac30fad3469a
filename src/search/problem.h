// A problem is a level with an objective. It hides the types of both, so that local moving is the
// only template, and all that is built on it is written once.
#pragma once

#include <memory>
#include <vector>

#include "search/partition.h"
#include "search/settings.h"
#include "search/sizes.h"
#include "support/random.h"
#include "support/runner.h"

namespace hyperwalk {

struct Join {
  CommunityId partner;  // kNone if the node has no neighbour.
  double change;        // In the cost.
};

// The ways to move the nodes of one partition, in place. Each object serves one call.
class LocalMoving {
 public:
  virtual ~LocalMoving() = default;

  // The first round visits every node, and each later one those around which enough has changed.
  virtual void visit_all(int rounds) = 0;

  // The same, but no community appears, and none falls below the least of `sizes`.
  virtual void visit_all_within(Sizes& sizes) = 0;

  // For nodes that had found their places before those that have `moved` did so. The first round
  // visits only these, and the nodes that they disturb.
  virtual void visit_around(const std::vector<NodeId>& moved) = 0;

  // For nodes that had found their places as whole `classes` of twins.
  virtual void visit_twins(const Labels& classes) = 0;

  // One round in which only nodes that are still alone may move.
  virtual void pair_up() = 0;

  // One round in which each node that is still alone joins a neighbour at random, in proportion to
  // their flow and whatever it costs.
  virtual void scatter() = 0;

  // By node of a partition into singletons: its best move, even if that loses. Nothing moves.
  virtual std::vector<Join> cheapest_joins() = 0;
};

class Problem {
 public:
  virtual ~Problem() = default;

  virtual const Level& level() const = 0;
  virtual NodeId work() const = 0;  // The level's.
  virtual const MethodSettings& settings() const = 0;
  virtual double cost(const Partition& partition) const = 0;
  virtual std::unique_ptr<LocalMoving> local_moving(Partition& partition, Random& random) const = 0;

  // By community, whether it is worse than its singletons.
  virtual std::vector<bool> worse_than_singletons(const Partition& partition) const = 0;

  // The problem whose nodes are these groups.
  virtual std::unique_ptr<Problem> aggregate(const Labels& groups) const = 0;

  // The same nodes, each seeing only its own community.
  virtual std::unique_ptr<Problem> restrict_to(const Labels& communities) const = 0;

  // The same level under an objective that favours communities of even size: modularity. For
  // stability above time 1, a `nearness` from 0 to 1 leads from there to the problem's own time.
  virtual std::unique_ptr<Problem> guide(double nearness) const = 0;

  NodeId size() const { return level().size(); }
  Partition singletons() const { return hyperwalk::singletons(level()); }

  // These communities, with their sums computed from scratch.
  Partition measure(const Labels& communities) const {
    return prolong(aggregate(communities)->singletons(), communities);
  }

  // What a partition saves beside a single community.
  double gain(const Partition& partition) const {
    return cost(as_one_community(level())) - cost(partition);
  }
};

// problem.cpp lists the kinds of level and of objective.
template <class AnyLevel, class Objective>
std::unique_ptr<Problem> make_problem(AnyLevel level, Objective objective, const Runner& runner);

}  // namespace hyperwalk
