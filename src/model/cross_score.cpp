#include "model/cross_score.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "method/terms.h"
#include "model/effort.h"
#include "model/exact_score.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

constexpr double kRounding = 1e-11;

// Losses by partition and time. Each path fills it in the order that shares most of its work.
class LossTable {
 public:
  LossTable(Model& model, const Series& series, Runner& runner)
      : model_(model),
        series_(series),
        runner_(runner),
        losses_(count_of(series.solutions), count_of(series.times)) {}

  const Eigen::MatrixXd& losses() const { return losses_; }

  void fill_linearised() {
    if (series_.setting.overlap) model_.states();
    runner_.for_each(count_of(series_.solutions), [&](Id k) {
      const std::vector<Score> scores =
          score_exactly(model_, series_.setting, series_.solutions[k], series_.times, runner_);
      for (Id when = 0; when < count_of(scores); ++when)
        losses_(k, when) = loss(series_.setting.method, scores[when]);
    });
  }

  template <class Flow>
  void fill_time(Id when, const Flow& flow) {
    const Terms terms(model_.walk(), series_.setting);
    runner_.for_each(count_of(series_.solutions), [&](Id k) {
      const Labels& communities = series_.solutions[k][0];
      const Score score = terms.added_to(flow.score(communities, model_.scorer()), communities);
      losses_(k, when) = loss(series_.setting.method, score);
    });
  }

  // A partition's series serves all times up to the longest that it is made for. That is at first
  // the longest that costs little, and then grows for as long as the partition wins there.
  void fill_by_series(const std::vector<Id>& whens) {
    if (whens.empty()) return;
    for (const Id when : whens) losses_.col(when).fill(kInfinity);
    std::vector<Id> reaches;
    std::vector<double> seconds;
    for (Id k = 0; k < count_of(series_.solutions); ++k) {
      reaches.push_back(first_reach(k, whens));
      seconds.push_back(scoring_seconds(model_, series_.solutions[k][0],
                                        series_.times[whens[reaches[k]]], runner_));
    }
    runner_.begin_stage("Comparing", std::accumulate(seconds.begin(), seconds.end(), 0.0));
    for (Id k = 0; k < count_of(reaches); ++k) {
      const Runner::Piece piece(runner_, seconds[k]);
      fill_up_to(k, whens, reaches[k]);
    }
    for (Id k = 0; k < count_of(reaches); ++k) {
      for (Id reach = reaches[k]; reach + 1 < count_of(whens) && wins(k, whens[reach]);) {
        reach = std::max(reach + 1, last_up_to(kReachGrowth * series_.times[whens[reach]], whens));
        fill_up_to(k, whens, reach);
      }
    }
  }

 private:
  static constexpr double kReachGrowth = 4;

  bool wins(Id k, Id when) const { return losses_(k, when) <= losses_(series_.held[when], when); }

  // Reaches are positions in `whens`, whose times rise.
  Id last_up_to(double time, const std::vector<Id>& whens) const {
    return static_cast<Id>(std::count_if(whens.begin(), whens.end(),
                                         [&](Id when) { return series_.times[when] <= time; })) -
           1;
  }

  Id first_reach(Id k, const std::vector<Id>& whens) {
    Id last_held = 0;
    for (Id when = 0; when < count_of(series_.times); ++when) {
      if (series_.held[when] == k) last_held = when;
    }
    Id reach = std::min(last_up_to(series_.times[last_held], whens) + 1, count_of(whens) - 1);
    const double allowance =
        std::max(trial_seconds(model_, Path::kIncidence), negligible_seconds(model_) / 2);
    while (reach + 1 < count_of(whens) &&
           scoring_seconds(model_, series_.solutions[k][0], series_.times[whens[reach + 1]],
                           runner_) <= allowance) {
      ++reach;
    }
    return reach;
  }

  void fill_up_to(Id k, const std::vector<Id>& whens, Id reach) {
    std::vector<double> times;
    for (Id j = 0; j <= reach; ++j) times.push_back(series_.times[whens[j]]);
    QuietRunner quiet(&runner_);
    const std::vector<Score> scores =
        score_exactly(model_, series_.setting, series_.solutions[k], times, quiet);
    for (Id j = 0; j <= reach; ++j) losses_(k, whens[j]) = loss(series_.setting.method, scores[j]);
  }

  Model& model_;
  const Series& series_;
  Runner& runner_;
  Eigen::MatrixXd losses_;
};

}  // namespace

std::vector<std::optional<Outcome>> best_at_each_time(Model& model, const Series& series,
                                                      Runner& runner) {
  LossTable table(model, series, runner);
  Setting setting = series.setting;
  std::vector<Id> by_series;
  for (Id when = 0; when < count_of(series.times); ++when) {
    setting.time = series.times[when];
    const Path path = model.path_for(setting, runner);
    if (path == Path::kDense) table.fill_time(when, model.dense_flow(setting, runner));
    if (path == Path::kLowRank) table.fill_time(when, model.low_rank_flow(setting, runner));
    if (path == Path::kMatrixFree) by_series.push_back(when);
  }
  table.fill_by_series(by_series);
  if (setting.dynamics == Dynamics::kLinearised) table.fill_linearised();

  std::vector<std::optional<Outcome>> better(series.times.size());
  for (Id when = 0; when < count_of(better); ++when) {
    Id best = 0;
    const double least = table.losses().col(when).minCoeff(&best);
    const double held = table.losses()(series.held[when], when);
    if (least >= held - kRounding * std::abs(held)) continue;
    const Hierarchy& levels = series.solutions[best];
    QuietRunner quiet(&runner);
    Score score = std::move(score_exactly(model, setting, levels, {series.times[when]}, quiet)[0]);
    better[when] = setting.overlap ? overlapping_outcome(model.states(), levels, std::move(score))
                                   : Outcome{levels[0], std::move(score), 0,
                                             levels.size() > 1 ? levels : Hierarchy()};
  }
  return better;
}

}  // namespace hyperwalk
