#include "driver/trials.h"

#include <algorithm>
#include <utility>

#include "search/leiden.h"
#include "search/starts.h"

namespace hyperwalk {
namespace {

std::vector<Id> by_cost(const Problem& problem, const std::vector<Partition>& partitions) {
  std::vector<double> costs(partitions.size());
  std::transform(partitions.begin(), partitions.end(), costs.begin(),
                 [&](const Partition& partition) { return problem.cost(partition); });
  std::vector<Id> order = all_ids(count_of(costs));
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return costs[a] < costs[b]; });
  return order;
}

// Recombines the best in pairs, and the winners again, so that most of it runs in parallel.
void recombine_best(const Problem& problem, std::vector<Partition>& found, const TrialPlan& plan,
                    Runner& runner) {
  const std::vector<Id> ranking = by_cost(problem, found);
  std::vector<Partition> field(std::min(count_of(found), kMostRecombined));
  for (Id rank = 0; rank < count_of(field); ++rank) field[rank] = found[ranking[rank]];
  Random random = plan.random.keyed(kNone);
  while (field.size() > 1) {
    const Id pairs = count_of(field) / 2;
    runner.for_each_limited(pairs, plan.most_at_once, [&](Id pair) {
      Random own = random.keyed(field.size()).keyed(pair);
      field[pair] = recombine(problem, field[pair], field[field.size() - 1 - pair], own);
    });
    field.resize(field.size() - pairs);
  }
  Partition& best = found[ranking[0]];
  if (is_below(problem.cost(field[0]), problem.cost(best)))
    best = leiden(problem, field[0], random);
}

}  // namespace

bool Trial::advance() {
  if (!partition_) {
    partition_ = make_start(problem_, turn_, random_);
    needs_pass_ = !has_collapsed(*partition_);
  } else if (needs_pass_) {
    needs_pass_ = leiden_pass(problem_, *partition_, random_);
  } else {
    const Id made = restarts_made_++;
    Partition other = has_collapsed(*partition_) && made < restarts_.if_collapsed
                          ? guided_start(problem_, 1.0 * made / restarts_.if_collapsed, random_)
                          : make_start(problem_, turn_ + restarts_made_, random_);
    other = leiden(problem_, std::move(other), random_);
    partition_ = recombine(problem_, *partition_, other, random_);
  }
  return needs_pass_ || restarts_made_ < restarts_.always ||
         (restarts_made_ < restarts_.if_collapsed && has_collapsed(*partition_));
}

Id cheapest(const Problem& problem, const std::vector<Partition>& partitions) {
  return by_cost(problem, partitions)[0];
}

std::vector<Partition> run_trials(const Problem& problem, const TrialPlan& plan, Runner& runner) {
  std::vector<Partition> found(plan.count);
  const MethodSettings& settings = problem.settings();
  runner.for_each_limited(plan.count, plan.most_at_once, [&](Id k) {
    const Id always = std::max((plan.fewest_starts - 1) / plan.count, kSmallLevel / problem.size());
    const Id if_collapsed = k == 0 ? settings.first_restarts : settings.later_restarts;
    Trial trial(problem, plan.first_turn + k, {always, if_collapsed}, plan.random.keyed(k));
    while (trial.advance()) continue;
    found[k] = trial.labels();
    runner.advance();
  });
  if (plan.count > 1) recombine_best(problem, found, plan, runner);
  return found;
}

std::vector<Partition> run_trials(const Problems& problems, const TrialPlan& plan, Runner& runner) {
  if (!problems.on_classes) return run_trials(*problems.on_nodes, plan, runner);
  const std::vector<Partition> of_classes = run_trials(*problems.on_classes, plan, runner);
  return for_each_distinct<Partition>(
      of_classes, plan.most_at_once, runner, [&](const Partition& partition) {
        Random random = plan.random;
        return part_twins(*problems.on_nodes, partition, problems.classes, random);
      });
}

// Groups that mislead gain little beside what single nodes then add.
std::vector<Partition> run_grouped_trials(const Problem& problem, const Labels& groups,
                                          const TrialPlan& plan, Runner& runner) {
  std::vector<Partition> found = run_trials(*problem.aggregate(groups), plan, runner);
  for (Partition& partition : found) partition = prolong(partition, groups);
  Partition& best = found[cheapest(problem, found)];
  const double gain_of_groups = problem.gain(best);
  Random random = plan.random;
  // The first passes move few nodes, which then make way for more.
  for (int pass = 0; pass < 2; ++pass) best = leiden(problem, best, random);
  if (has_collapsed(best) || gain_of_groups < kLeastGainOfGroups * problem.gain(best)) return {};
  return found;
}

}  // namespace hyperwalk
