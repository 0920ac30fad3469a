#include "model/cross_score.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/effort.h"
#include "model/find.h"
#include "score/continuous.h"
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
        losses_(count_of(series.partitions), count_of(series.times)) {}

  const Eigen::MatrixXd& losses() const { return losses_; }

  void fill_linearised() {
    runner_.for_each(count_of(series_.partitions), [&](Id k) {
      const Score unit = model_.scorer().linearised(series_.partitions[k], 1);
      for (Id when = 0; when < count_of(series_.times); ++when) {
        if (!model_.walk().conserves_flow()) {
          losses_(k, when) = loss(series_.method, model_.scorer().linearised(series_.partitions[k],
                                                                             series_.times[when]));
          continue;
        }
        std::vector<double> exits = unit.exit;
        for (double& exit : exits) exit *= series_.times[when];
        losses_(k, when) =
            loss(series_.method, model_.scorer().from_flows(unit.share, std::move(exits)));
      }
    });
  }

  template <class Flow>
  void fill_time(Id when, const Flow& flow) {
    runner_.for_each(count_of(series_.partitions), [&](Id k) {
      losses_(k, when) = loss(series_.method, flow.score(series_.partitions[k], model_.scorer()));
    });
  }

  // A partition's series serves all times up to the longest that it is made for. That is at first
  // the longest that costs little, and then grows for as long as the partition wins there.
  void fill_by_series(const std::vector<Id>& whens) {
    if (whens.empty()) return;
    for (const Id when : whens) losses_.col(when).fill(kInfinity);
    std::vector<Id> reaches;
    std::vector<double> seconds;
    for (Id k = 0; k < count_of(series_.partitions); ++k) {
      reaches.push_back(first_reach(k, whens));
      seconds.push_back(scoring_seconds(model_, series_.partitions[k],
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
           scoring_seconds(model_, series_.partitions[k], series_.times[whens[reach + 1]],
                           runner_) <= allowance) {
      ++reach;
    }
    return reach;
  }

  void fill_up_to(Id k, const std::vector<Id>& whens, Id reach) {
    std::vector<double> times;
    for (Id j = 0; j <= reach; ++j) times.push_back(series_.times[whens[j]]);
    QuietRunner quiet(&runner_);
    const std::vector<Score> scores = score_continuous(model_.scorer(), model_.diffusions(quiet),
                                                       series_.partitions[k], times, quiet);
    for (Id j = 0; j <= reach; ++j) losses_(k, whens[j]) = loss(series_.method, scores[j]);
  }

  Model& model_;
  const Series& series_;
  Runner& runner_;
  Eigen::MatrixXd losses_;
};

Score score_exactly(Model& model, const Labels& communities, Dynamics dynamics, double time,
                    Runner& runner) {
  if (dynamics == Dynamics::kLinearised) return model.scorer().linearised(communities, time);
  QuietRunner quiet(&runner);
  return score_continuous(model.scorer(), model.diffusions(quiet), communities, {time}, quiet)[0];
}

}  // namespace

std::vector<std::optional<Outcome>> best_at_each_time(Model& model, const Series& series,
                                                      Runner& runner) {
  LossTable table(model, series, runner);
  const Form form = form_for(series.method);
  std::vector<Id> by_series;
  for (Id when = 0; when < count_of(series.times); ++when) {
    const double time = series.times[when];
    const Path path = path_for(model, {series.method, series.dynamics, time}, runner);
    if (path == Path::kDense) table.fill_time(when, model.dense_flow(form, time, runner));
    if (path == Path::kLowRank) table.fill_time(when, model.low_rank_flow(form, time, runner));
    if (path == Path::kMatrixFree) by_series.push_back(when);
  }
  table.fill_by_series(by_series);
  if (series.dynamics == Dynamics::kLinearised) table.fill_linearised();

  std::vector<std::optional<Outcome>> better(series.times.size());
  for (Id when = 0; when < count_of(better); ++when) {
    Id best = 0;
    const double least = table.losses().col(when).minCoeff(&best);
    const double held = table.losses()(series.held[when], when);
    if (least >= held - kRounding * std::abs(held)) continue;
    const Labels& communities = series.partitions[best];
    better[when] = {communities,
                    score_exactly(model, communities, series.dynamics, series.times[when], runner)};
  }
  return better;
}

}  // namespace hyperwalk
