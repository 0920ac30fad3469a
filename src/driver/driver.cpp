#include "driver/driver.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "continuous/batch_refinement.h"
#include "driver/exact_score.h"
#include "driver/proxy_starts.h"
#include "objective/singletons.h"
#include "search/leiden.h"
#include "search/nesting.h"
#include "walk/layered_groups.h"

namespace hyperwalk {
namespace {

class Driver {
 public:
  Driver(Model& model, const Request& request, Runner& runner)
      : model_(model),
        walk_(model.walk()),
        request_(request),
        setting_(request.setting),
        path_(model.path_for(setting_, runner)),
        terms_(walk_, setting_),
        runner_(runner),
        quiet_(&runner),
        independent_count_(request.trial_count) {
    for (const Hierarchy& levels : request.initial)
      initial_.push_back(intersect(leaves_of(levels), walk_.regions));
    if (path_ == Path::kDense) dense_flow_ = model.dense_flow(setting_, runner);
    problems_ = make_problems();
    if (request.limits.any()) model.sparse_flow(runner);  // Made now, so that threads only read it.
  }

  Trials<Outcome> run() {
    if (path_ == Path::kMatrixFree) {
      search_by_proxy();
    } else {
      search_by_leiden();
    }
    keep_wanted_count();
    compare_with_rivals();
    if (setting_.multilevel) nest_each();
    is_dropped_[best_of(trials_, setting_.method)] = false;
    return {std::move(trials_), std::move(is_dropped_), independent_count_};
  }

 private:
  // The matrix-free flow has no level, so there the problem is that of the first proxy time.
  Problems make_problems() const {
    if (path_ == Path::kDense) {
      return with_dense(*dense_flow_, terms_, setting_.method, [&](auto level, auto objective) {
        return Problems{make_problem(std::move(level), objective, runner_)};
      });
    }
    Setting linearised = setting_;
    if (path_ == Path::kMatrixFree) linearised.time = proxy_times(setting_.time, 1)[0].time();
    return linearised_problems(model_, linearised, runner_);
  }

  // A flat partition within the limits, numbered, and scored from scratch.
  Outcome outcome_of(const Labels& found) {
    const SizeLimits& limits = request_.limits;
    Labels communities = in_order(
        limits, walk_,
        fit_to_limits(limits, model_, *problems_.on_nodes, found, request_.random, quiet_));
    Score score =
        dense_flow_ ? terms_.added_to(dense_flow_->score(communities, model_.scorer()), communities)
                    : score_exactly(model_, setting_, {communities}, {setting_.time}, quiet_)[0];
    return {std::move(communities), std::move(score)};
  }

  // A series uses all threads by itself, so the matrix-free path takes one partition at a time.
  template <class AnyLabels>
  void add_trials(const std::vector<AnyLabels>& found) {
    const std::vector<Outcome> outcomes = for_each_distinct<Outcome>(
        found, path_ == Path::kMatrixFree ? 1 : most_at_once(), runner_,
        [&](const Labels& communities) { return outcome_of(communities); });
    trials_.insert(trials_.end(), outcomes.begin(), outcomes.end());
  }

  Id most_at_once() const {
    return dense_flow_ ? model_.most_dense_trials(runner_) : request_.trial_count;
  }

  bool is_better(const Outcome& a, const Outcome& b) const {
    return beats(setting_.method, a.score, b.score);
  }

  void search_by_leiden() {
    TrialPlan plan{request_.trial_count, request_.random, 0,
                   most_at_once(),       initial_,        request_.is_rough};
    if (path_ == Path::kIncidence && setting_.method == Method::kMarkovStability &&
        setting_.time > 1 && initial_.empty() && !request_.is_rough)
      plan.count = std::max(plan.count, kFewestTrialsAboveTime1);
    runner_.begin_stage("Searching", plan.count);
    std::optional<Trials<Partition>> raced;
    if (const std::optional<Labels> groups = groups_of_states())
      raced = run_grouped_trials(*problems_.on_nodes, *groups, plan, quiet_);
    if (!raced) raced = run_trials(problems_, plan, runner_);
    add_trials(raced->found);
    is_dropped_ = std::move(raced->is_dropped);
    independent_count_ = std::min(raced->independent_count, request_.trial_count);
  }

  // On layers of large hyperedges, a state lies in the terms of all its node's layers, so moving
  // single states is slow. Below time 1 or with metadata, modules cut through hyperedges.
  std::optional<Labels> groups_of_states() const {
    if (!walk_.has_layers() || setting_.method != Method::kMapEquation || setting_.time < 1 ||
        setting_.metadata_rate > 0 || request_.fresh_count() == 0)
      return std::nullopt;
    Labels groups = by_main_hyperedge(walk_, runner_);
    if (groups.count > walk_.node_count / kLeastStatesPerGroup) return std::nullopt;
    return groups;
  }

  // The starts suggest splits to each other, so a single trial is the better of two.
  void search_by_proxy() {
    std::vector<Labels> starts = initial_;
    const Id count = std::max(request_.trial_count, 2) - count_of(starts);
    runner_.begin_stage("Searching", count);
    const ProxyStarts proxies(model_, request_, count, runner_);

    runner_.begin_stage("Scoring", count);
    add_trials(starts);
    for (Id start = 0; start < count; ++start) {
      starts.push_back(proxies.communities(start));
      // Without limits, the times of a scan can share a start's score.
      trials_.push_back(request_.limits.any() ? outcome_of(starts.back())
                                              : proxies.scored(start, quiet_));
      runner_.advance();
    }
    refine_best(starts, proxies);
  }

  // A search may make more trials than were asked for. The best is then among those that it keeps.
  void keep_wanted_count() {
    const Id best = best_of(trials_, setting_.method);
    if (best >= request_.trial_count) trials_[request_.trial_count - 1] = std::move(trials_[best]);
    trials_.resize(request_.trial_count);
    is_dropped_.resize(request_.trial_count);
  }

  // Refines the best trial on the exact flow, and the next ones while each takes the lead or is
  // cheap.
  void refine_best(const std::vector<Labels>& starts, const ProxyStarts& proxies) {
    std::vector<Id> ranking = all_ids(count_of(starts));
    std::stable_sort(ranking.begin(), ranking.end(),
                     [&](Id a, Id b) { return is_better(trials_[a], trials_[b]); });
    std::vector<Labels> others;
    Labels finest = starts[0];
    for (const Id start : ranking) finest = intersect(finest, others.emplace_back(starts[start]));
    MatrixFreeFlow& flow = flow_.emplace(
        walk_, model_.diffusions(quiet_), FlowMeasure(setting_.method == Method::kMarkovStability),
        setting_.time, trials_[ranking[0]].score.log_stability, finest, quiet_);
    if (request_.budget_share == 0) return;
    Budget budget = budget_for(trials_[ranking[0]].communities);
    runner_.begin_stage("Refining", budget.left());
    for (Id rank = 0; rank < count_of(trials_); ++rank) {
      Outcome& trial = trials_[ranking[rank]];
      const double affordable = budget.left() / (kFewestMeasurements * flow.work(others[0]));
      Labels start = proxies.pooled(others[0], affordable * flow.open_count(others[0]));
      if (!budget.affords(2 * flow.work(start))) start = trial.communities;
      if (!budget.affords(2 * flow.work(start))) return;
      std::rotate(others.begin(), others.begin() + 1, others.end());
      Outcome refined =
          outcome_of(refine_in_batches(setting_.method, flow, std::move(start), others, budget,
                                       request_.random.keyed(rank), runner_));
      budget.spend(flow.work(refined.communities));  // On its exact score.
      const bool leads = is_better(refined, trials_[best_of(trials_, setting_.method)]);
      if (is_better(refined, trial)) trial = std::move(refined);
      if (!leads && budget.spent() > request_.budget_share * kSpentAnyway) return;
    }
  }

  // Below time 1, the proxy is close to the exact flow, and there is less to gain. At long times
  // there is most to gain, and even a few communities may cost more than the trials did.
  Budget budget_for(const Labels& best) {
    const double step = model_.diffusions(quiet_).of_largest(quiet_).lumped.step_work();
    const double work = std::min(1.0, setting_.time) * (walk_.has_layers() ? kMoreOnLayers : 1) *
                        std::max(kLeastWork, kStepsPerTrial * (request_.trial_count + 2) * step);
    const bool has_few = flow_->open_count(best) <= 2 * kFewCommunities;
    return Budget(std::max(request_.budget_share * work,
                           has_few ? kFewestMeasurements * flow_->work(best) : 0));
  }

  // The partitions that no trial may be worse than. Limits can undo what a trial made of an initial
  // partition, so then that is one too.
  void compare_with_rivals() {
    const auto compare_with = [&](const Labels& communities) {
      if (!meets(request_.limits, walk_, communities)) return;
      const Outcome rival = outcome_of(communities);
      for (Outcome& trial : trials_) {
        if (is_better(rival, trial)) trial = rival;
      }
    };
    compare_with(walk_.regions);
    if (path_ != Path::kMatrixFree || may_singletons_win())
      compare_with(each_alone(walk_.node_count));
    if (request_.limits.any()) std::for_each(initial_.begin(), initial_.end(), compare_with);
  }

  // Scoring them takes a series for each class of twins. So first a bound may rule them out, and
  // then an estimate.
  bool may_singletons_win() {
    const Method method = setting_.method;
    const Score& best = trials_[best_of(trials_, method)].score;
    if (!beats(method, best_case_of_singletons(walk_, model_.scorer(), setting_.time), best))
      return false;
    const double gain = loss(method, outcome_of(walk_.regions).score) - loss(method, best);
    return loss(method, flow_->estimate_singletons(model_.scorer(), quiet_)) <
           loss(method, best) + kCloseToSingletons * gain;
  }

  // Grows each trial into a tree, which is kept if it is shorter. So is an initial one.
  void nest_each() {
    const auto take_if_shorter = [&](Hierarchy levels, Outcome& trial) {
      levels = in_order(std::move(levels));
      Score score = score_exactly(model_, setting_, levels, {setting_.time}, quiet_)[0];
      if (score.codelength < trial.score.codelength) trial = {levels[0], std::move(score), levels};
    };
    runner_.begin_stage("Nesting", count_of(trials_));
    with_codebooks(model_, setting_, runner_, [&](const auto& flow, auto objective) {
      runner_.for_each(count_of(trials_), [&](Id k) {
        const Random random = request_.random.keyed(k).keyed(1);
        take_if_shorter(
            nest(flow.nodes, objective, trials_[k].communities, k, random, quiet_).levels,
            trials_[k]);
        if (k < count_of(initial_))
          take_if_shorter(within_regions(request_.initial[k], walk_.regions), trials_[k]);
        runner_.advance();
      });
    });
  }

  Model& model_;
  const Walk& walk_;
  const Request& request_;
  const Setting& setting_;
  Path path_;
  Terms terms_;
  Runner& runner_;
  QuietRunner quiet_;
  std::vector<Labels> initial_;
  std::optional<DenseFlow> dense_flow_;
  std::optional<MatrixFreeFlow> flow_;
  Problems problems_;
  std::vector<Outcome> trials_;
  std::vector<bool> is_dropped_;
  Id independent_count_;
};

}  // namespace

Trials<Outcome> search(Model& model, const Request& request, Runner& runner) {
  return Driver(model, request, runner).run();
}

}  // namespace hyperwalk
