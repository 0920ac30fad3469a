#include "driver/trials.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/leiden.h"
#include "search/starts.h"

namespace hyperwalk {
namespace {

// These positions among the partitions, the cheapest first.
std::vector<Id> by_cost(const Problem& problem, const std::vector<Partition>& partitions,
                        std::vector<Id> positions) {
  std::vector<double> costs(partitions.size());
  for (const Id k : positions) costs[k] = problem.cost(partitions[k]);
  std::stable_sort(positions.begin(), positions.end(),
                   [&](Id a, Id b) { return costs[a] < costs[b]; });
  return positions;
}

class Race {
 public:
  Race(const Problem& problem, const TrialPlan& plan, Runner& runner)
      : problem_(problem),
        settings_(problem.settings()),
        plan_(plan),
        runner_(runner),
        openers_(
            std::min(plan.count, std::max(opened_anyway(), trials_for(settings_.opening_part)))),
        finishers_(std::min(plan.count, finisher_count())),
        found_(plan.count),
        field_(all_ids(openers_)),
        started_(openers_) {}

  Trials<Partition> run() {
    runner_.for_each_limited(openers_, plan_.most_at_once, [&](Id trial) {
      found_[trial] = open(trial);
      runner_.advance();
    });
    for (Id round = 0; field_.size() > 1; ++round) {
      run_round(round);
      field_ = by_cost(problem_, found_, field_);
      field_.resize(std::max((count_of(field_) + 1) / 2, started_ < plan_.count ? 2 : 1));
    }
    const Id winner = field_[0];
    if (plan_.count > 1) {
      Random random = plan_.random.keyed(kNone);
      move_nodes(problem_, found_[winner], random);
      if (!plan_.is_rough) found_[winner] = leiden(problem_, std::move(found_[winner]), random);
    }
    std::vector<bool> is_dropped(plan_.count);
    for (Id trial = finishers_; trial < plan_.count; ++trial) is_dropped[trial] = trial != winner;
    return {std::move(found_), std::move(is_dropped), openers_};
  }

 private:
  // Initial partitions that make up nearly all trials are the answers of other searches.
  bool is_between_answers() const {
    return count_of(plan_.initial) >= std::max(2, plan_.count - 1);
  }

  // The initial trials, and this `part` of all.
  Id trials_for(double part) const {
    const double fresh = is_between_answers() ? 0 : part * std::max(plan_.count, kUsualTrials);
    return count_of(plan_.initial) + static_cast<Id>(std::lround(fresh));
  }

  Id opened_anyway() const { return kNodesOpenedAnyway / problem_.work(); }

  Id finisher_count() const {
    if (plan_.is_rough) return 0;
    if (plan_.count <= std::max(1, opened_anyway())) return plan_.count;
    return is_between_answers() ? 0 : trials_for(settings_.finishing_part);
  }

  Id turn_of(Id trial) const {
    return plan_.first_turn + (plan_.count > 1 ? settings_.first_turn_in_race : 0) + trial;
  }

  // A restart is a search from another start, with which the opener is recombined. After a
  // collapse, that start is guided.
  Partition open(Id trial) const {
    Random random = plan_.random.keyed(trial);
    if (trial < count_of(plan_.initial)) {
      const Partition given = problem_.measure(plan_.initial[trial]);
      return trial < finishers_ ? resume(problem_, given, random) : given;
    }
    const Id always = kSmallLevel / problem_.size();
    const Id if_collapsed =
        trial == count_of(plan_.initial) ? settings_.first_restarts : settings_.later_restarts;
    Partition partition = make_start(problem_, turn_of(trial), random);
    if (trial < finishers_ && !has_collapsed(partition))
      partition = leiden(problem_, std::move(partition), random);
    for (Id made = 0;; ++made) {
      const bool is_guided = made < if_collapsed && has_collapsed(partition);
      if (!is_guided && made >= always) return partition;
      Partition other = is_guided ? guided_start(problem_, 1.0 * made / if_collapsed, random)
                                  : make_start(problem_, turn_of(trial) + made + 1, random);
      other = leiden(problem_, std::move(other), random);
      partition = recombine(problem_, partition, other, random);
    }
  }

  // On the pieces on which the field agrees, the leader goes on, and more trials start. In the
  // first round, so do the openers that have only made their starts.
  void run_round(Id round) {
    Labels pieces = found_[field_[0]];
    for (const Id trial : field_) pieces = intersect(pieces, found_[trial]);
    const std::unique_ptr<Problem> coarse = problem_.aggregate(pieces);
    const Id leader = by_cost(problem_, found_, field_)[0];
    const Id first_new = started_;
    while (started_ < std::min(plan_.count, first_new + openers_)) field_.push_back(started_++);
    runner_.for_each_limited(count_of(field_), plan_.most_at_once, [&](Id position) {
      const Id trial = field_[position];
      Random random = plan_.random.keyed(trial).keyed(round);
      Partition& found = found_[trial];
      if (trial >= first_new) {
        found =
            prolong(leiden(*coarse, make_start(*coarse, turn_of(trial), random), random), pieces);
        runner_.advance();
      } else if (trial == leader || (round == 0 && trial >= finishers_)) {
        found = prolong(resume(*coarse, contract(found, pieces), random), pieces);
      }
    });
  }

  const Problem& problem_;
  const MethodSettings& settings_;
  const TrialPlan& plan_;
  Runner& runner_;
  Id openers_;
  Id finishers_;  // The first so many openers go on to the end on the nodes, before the race.
  std::vector<Partition> found_;
  std::vector<Id> field_;  // The trials that are still in the race.
  Id started_;
};

// Trials that move whole `groups`, as far as no initial partition divides those. `on_groups` is
// their problem, or null if that is yet to be made.
Trials<Partition> run_on_groups(const Problem& problem, Labels groups, const Problem* on_groups,
                                TrialPlan plan, Runner& runner) {
  for (const Labels& start : plan.initial) groups = intersect(groups, start);
  for (Labels& start : plan.initial) start = contract(start, groups);
  const bool is_made = on_groups != nullptr && plan.initial.empty();
  Trials<Partition> trials =
      run_trials(is_made ? *on_groups : *problem.aggregate(groups), plan, runner);
  for (Partition& partition : trials.found) partition = prolong(partition, groups);
  return trials;
}

}  // namespace

Id cheapest(const Problem& problem, const std::vector<Partition>& partitions) {
  return by_cost(problem, partitions, all_ids(count_of(partitions)))[0];
}

Trials<Partition> run_trials(const Problem& problem, const TrialPlan& plan, Runner& runner) {
  return Race(problem, plan, runner).run();
}

Trials<Partition> run_trials(const Problems& problems, const TrialPlan& plan, Runner& runner) {
  const Problem& on_nodes = *problems.on_nodes;
  if (!problems.on_classes) return run_trials(on_nodes, plan, runner);
  Trials<Partition> trials =
      run_on_groups(on_nodes, problems.classes, problems.on_classes.get(), plan, runner);
  runner.for_each(plan.count, [&](Id trial) {
    Random random = plan.random;
    Partition& found = trials.found[trial];
    if (!trials.is_dropped[trial])
      found = part_twins(on_nodes, std::move(found), problems.classes, random);
  });
  return trials;
}

// Groups that mislead gain little beside what single nodes then add.
std::optional<Trials<Partition>> run_grouped_trials(const Problem& problem, const Labels& groups,
                                                    const TrialPlan& plan, Runner& runner) {
  Trials<Partition> trials = run_on_groups(problem, groups, nullptr, plan, runner);
  const Id best = cheapest(problem, trials.found);
  for (Id k = 0; k < plan.count; ++k) trials.is_dropped[k] = k != best;
  Partition& finalist = trials.found[best];
  double gain_of_groups = 0;  // An initial partition owes them nothing.
  for (Id k = count_of(plan.initial); k < plan.count; ++k)
    gain_of_groups = std::max(gain_of_groups, problem.gain(trials.found[k]));
  Random random = plan.random;
  // The first passes move few nodes, which then make way for more.
  for (int pass = 0; pass < 2; ++pass) finalist = leiden(problem, finalist, random);
  if (has_collapsed(finalist) || gain_of_groups < kLeastGainOfGroups * problem.gain(finalist))
    return std::nullopt;
  return trials;
}

}  // namespace hyperwalk
