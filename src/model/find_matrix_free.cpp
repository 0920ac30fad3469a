#include "model/find_matrix_free.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "batch/batch_search.h"
#include "model/effort.h"
#include "model/ladder.h"
#include "score/continuous.h"
#include "score/singletons.h"

namespace hyperwalk {
namespace {

// Singletons are scored exactly if their estimate is this close, as a part of the best one's gain.
constexpr double kCloseToSingletons = 0.02;
constexpr double kFirstSurveyPart = 0.2;

template <class Objective>
class MatrixFreeTrials {
 public:
  MatrixFreeTrials(Model& model, const Request& request, const Search& linearised, Runner& runner)
      : model_(model),
        walk_(model.walk()),
        request_(request),
        method_(request.setting.method),
        time_(request.setting.time),
        runner_(runner),
        quiet_(&runner),
        ladder_(model, request, linearised, runner),
        budget_(polishing_seconds(model, time_, request.trial_count, runner)) {}

  std::vector<Outcome> run() {
    make_starts();
    std::vector<Id> ranking = all_ids(count_of(trials_));
    std::stable_sort(ranking.begin(), ranking.end(),
                     [&](Id a, Id b) { return is_better(trials_[a], trials_[b]); });
    const Outcome undivided = score(walk_.regions);
    make_flow(trials_[ranking[0]].score);
    ensure_some_surveys(trials_[ranking[0]].communities);
    const Runner::Piece piece(runner_, budget_);
    Outcome& best = polish_in_turn(ranking);
    for (Outcome& trial : trials_) {
      if (is_better(undivided, trial)) trial = undivided;
    }
    compare_with_singletons(best, undivided);
    return std::move(trials_);
  }

 private:
  bool is_better(const Outcome& a, const Outcome& b) const {
    return beats(method_, a.score, b.score);
  }

  Outcome score(const Labels& communities) {
    Outcome outcome{by_decreasing_size(communities), {}};
    outcome.score = score_continuous(model_.scorer(), model_.diffusions(quiet_),
                                     outcome.communities, {time_}, quiet_)[0];
    return outcome;
  }

  // The given starts, and a rung of the ladder for each other trial. They also suggest splits to
  // each other. A single trial gets its suggestions from a rung for its time and a finer one.
  void make_starts() {
    for (const Hierarchy& start : request_.starts)
      suggestions_.push_back(intersect(start[0], walk_.regions));
    const Id given = count_of(suggestions_);
    const bool alone = request_.trial_count == 1;
    std::vector<Rung> rungs = rungs_for(time_, alone ? 1 : request_.trial_count - given);
    if (alone) rungs.push_back(finer_rung(time_));
    const double searches = count_of(ladder_.missing(rungs));
    const double trial = trial_seconds(model_, Path::kIncidence);
    runner_.begin_stage("Searching",
                        (searches + kScoreOverTrial * (searches + given)) * trial + budget_);
    ladder_.search(rungs);
    for (const Rung rung : rungs) suggestions_.push_back(ladder_.communities(rung));
    score_starts(rungs);
  }

  // Trials often agree, and equal ones are scored once.
  void score_starts(const std::vector<Rung>& rungs) {
    const Id given = count_of(request_.starts);
    std::vector<Id> first_equal(request_.trial_count);
    std::vector<double> seconds(request_.trial_count);
    for (Id trial = 0; trial < request_.trial_count; ++trial) {
      Id& first = first_equal[trial];
      while (suggestions_[first].of != suggestions_[trial].of) ++first;
      if (first < trial) continue;
      seconds[trial] = trial < given ? scoring_seconds(model_, suggestions_[trial], time_, quiet_)
                                     : ladder_.seconds_to_score(rungs[trial - given]);
    }
    runner_.expect_remaining(std::accumulate(seconds.begin(), seconds.end(), budget_));
    for (Id trial = 0; trial < request_.trial_count; ++trial) {
      const Runner::Piece piece(runner_, seconds[trial]);
      trials_.push_back(first_equal[trial] < trial ? trials_[first_equal[trial]]
                        : trial < given            ? score(suggestions_[trial])
                                                   : ladder_.scored(rungs[trial - given]));
    }
  }

  void make_flow(const Score& best) {
    Labels finest = suggestions_[0];
    for (Id trial = 1; trial < count_of(trials_); ++trial)
      finest = intersect(finest, suggestions_[trial]);
    flow_.emplace(walk_, model_.diffusions(quiet_), model_.measure_for(method_), time_,
                  best.log_stability, finest, quiet_);
  }

  // At long times even a few communities can cost more than the budget, and there polishing gains
  // most.
  void ensure_some_surveys(const Labels& start) {
    constexpr Id kFewCommunities = 48;
    constexpr double kFewestSurveys = 3;
    if (flow_->open_count(start) > kFewCommunities) return;
    budget_ = std::max(budget_, kFewestSurveys * kSecondsPerEntry * flow_->work(start));
    runner_.expect_remaining(budget_);
  }

  // Polishes the best trial, and the next ones while that is cheap or has just paid. Returns the
  // best.
  Outcome& polish_in_turn(const std::vector<Id>& ranking) {
    Outcome* best = &trials_[ranking[0]];
    double spent = 0;
    for (Id rank = 0; rank < count_of(ranking) && spent < budget_; ++rank) {
      Outcome& trial = trials_[ranking[rank]];
      const double seconds = polish(trial, ranking, rank, budget_ - spent);
      const bool paid = rank == 0 || is_better(trial, *best);
      if (paid) best = &trial;
      spent += seconds;
      if (seconds == 0 || spent + seconds > budget_ ||
          (!paid && spent > negligible_seconds(model_)))
        break;
    }
    return *best;
  }

  // Returns the seconds that it is reckoned to have taken.
  double polish(Outcome& trial, const std::vector<Id>& ranking, Id rank, double budget) {
    BatchSearch<Objective> search(*flow_, model_.scorer(), time_, budget / kSecondsPerEntry,
                                  request_.random.keyed(rank), quiet_);
    // The start is pooled again, now only as far as the first survey's part of the budget demands.
    const Labels& whole = suggestions_[ranking[rank]];
    const double affordable = kFirstSurveyPart * budget / (kSecondsPerEntry * flow_->work(whole));
    Labels start =
        affordable >= 1
            ? whole
            : ladder_.pooled(whole, static_cast<Id>(affordable * flow_->open_count(whole)));
    if (!search.can_begin(start)) start = trial.communities;
    if (!search.can_begin(start)) return 0;
    Id next = rank;
    const Labels found = search.improve(std::move(start), [&]() -> const Labels& {
      if (count_of(ranking) == 1) return suggestions_[++next % count_of(suggestions_)];
      return suggestions_[ranking[++next % count_of(ranking)]];
    });
    double seconds = kSecondsPerEntry * search.spent();
    if (by_decreasing_size(found).of == trial.communities.of) return seconds;
    Outcome polished = score(found);
    if (is_better(polished, trial)) trial = std::move(polished);
    return seconds + scoring_seconds(model_, found, time_, quiet_);
  }

  // Scoring singletons takes a series per class of twins. So first a bound may rule them out, and
  // then an estimate.
  void compare_with_singletons(Outcome& best, const Outcome& undivided) {
    if (best.communities.count == walk_.node_count) return;
    if (!beats(method_, best_case_of_singletons(walk_, model_.scorer(), time_), best.score)) return;
    const Score estimate = flow_->estimate_singletons(model_.scorer(), quiet_);
    const double gain = loss(method_, undivided.score) - loss(method_, best.score);
    if (loss(method_, estimate) >= loss(method_, best.score) + kCloseToSingletons * gain) return;
    Outcome singletons = score(each_alone(walk_.node_count));
    if (is_better(singletons, best)) best = std::move(singletons);
  }

  Model& model_;
  const Walk& walk_;
  const Request& request_;
  Method method_;
  double time_;
  Runner& runner_;
  QuietRunner quiet_;
  Ladder ladder_;
  double budget_;
  std::vector<Outcome> trials_;
  std::vector<Labels> suggestions_;  // Each trial's start before any pooling, and any finer rung.
  std::optional<MatrixFreeFlow> flow_;
};

}  // namespace

std::vector<Outcome> find_matrix_free(Model& model, const Request& request,
                                      const Search& linearised, Runner& runner) {
  if (request.setting.method == Method::kMapEquation) {
    return MatrixFreeTrials<Codebooks>(model, request, linearised, runner).run();
  }
  return MatrixFreeTrials<Stability>(model, request, linearised, runner).run();
}

}  // namespace hyperwalk
