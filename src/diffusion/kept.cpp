// Moments serve all times at once, and are tried first. Their error is in proportion to the terms
// that they sum. Where the result is too small beside those, the indicators are evolved instead.
#include "diffusion/kept.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "diffusion/evolve_pieces.h"
#include "diffusion/series.h"
#include "diffusion/teleportation.h"
#include "diffusion/workspaces.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double kMostRelativeError = 3e-9;
constexpr double kRounding = 2e-15;
constexpr double kLeastAboveUnderflow = 1e-280;
// Beside a lasting covariance of this size, the plain series is accurate enough at any time.
constexpr double kLargeBeside = 1e-3;
constexpr double kPartWorthTabling = 1.0 / 3;

// The smallest coefficient that a series keeps. At short times each further term adds a third to
// the work, so where that of one step is large, the series stops at ten digits.
double score_tolerance(double time, double work) { return time <= 1 && work > 1e7 ? 1e-10 : 1e-15; }

// The indicators whose moments are needed. Pieces that lie within one class of twins are multiples
// of that class, and share its column.
struct Columns {
  Rows<Cell> indicators;
  std::vector<Id> of_piece;
  std::vector<double> multiple;  // By piece.

  Columns(const LumpedChain& chain, const Rows<Cell>& cells) {
    std::vector<Id> of_class(chain.size(), kNone);
    for (Id piece = 0; piece < cells.size(); ++piece) {
      const Cell& first = cells[piece][0];
      const bool within_class = cells[piece].size() == 1;
      multiple.push_back(within_class ? first.fraction : 1);
      if (within_class && of_class[first.id] != kNone) {
        of_piece.push_back(of_class[first.id]);
        continue;
      }
      of_piece.push_back(indicators.size());
      indicators.items.insert(indicators.items.end(), cells[piece].begin(), cells[piece].end());
      if (within_class) {
        of_class[first.id] = indicators.size();
        indicators.items.back() = {first.id, chain.sizes[first.id], 1};
      }
      indicators.end_row();
    }
  }
};

class MomentScores {
 public:
  MomentScores(Diffusion& diffusion, const Pieces& pieces, double beside)
      : diffusion_(diffusion),
        chain_(diffusion.lumped),
        cells_(cut_into_cells(chain_, pieces)),
        columns_(chain_, cells_),
        beside_(beside) {}

  // Fills those of `kept`, among the `wanted` times, that it can make accurate enough.
  void fill(const Moments& moments, const std::vector<double>& times, const std::vector<Id>& wanted,
            std::vector<Kept>& kept, Runner& runner) const {
    const Stepper<double>& stepper = moments.stepper();
    std::vector<Series> series;
    for (const Id when : wanted) {
      runner.check();
      series.push_back(series_at(stepper, times[when]));
    }
    const Sums sums = sum_series(moments, series, runner);
    for (Id k = 0; k < count_of(wanted); ++k) {
      runner.check();
      const double time = times[wanted[k]];
      Kept found{VectorXd(cells_.size()), -time * stepper.least_rate};
      double size = 0;
      for (Id piece = 0; piece < cells_.size(); ++piece) {
        const double weight = std::pow(columns_.multiple[piece], 2);
        found.by_piece[piece] = weight * sums.values(k, columns_.of_piece[piece]) +
                                kept_between_twins(piece, time, found.log_unit);
        size += weight * sums.sizes(k, columns_.of_piece[piece]);
      }
      // The plain chain's stationary mode sits at the edge of the series, where errors add up.
      const double growth = stepper.deflated ? 1 : 1 + time / kLongestPlainTime;
      const double error = size * (series[k].tolerance + growth * kRounding) + kLeastAboveUnderflow;
      const double beside = beside_ > 0 ? beside_ * std::exp(-found.log_unit) : 0;
      if (error <= kMostRelativeError * (std::abs(found.by_piece.sum()) + beside)) {
        kept[wanted[k]] = std::move(found);
      }
    }
  }

 private:
  struct Series {
    VectorXd coefficients;
    double tolerance;
    double stationary;  // What the series makes of the stationary mode.
  };

  // By time and column: the series' sum less the stationary mode, and the size of its terms.
  struct Sums {
    MatrixXd values;
    MatrixXd sizes;
  };

  Series series_at(const Stepper<double>& stepper, double time) const {
    const double tolerance =
        score_tolerance(time, block_count<double>(columns_.indicators.size()) * chain_.step_work());
    const std::vector<double> coefficients =
        series_coefficients(chain_.symmetric, stepper.speed * time, tolerance);
    const double stationary = stepper.deflated ? std::exp(-time * (1 - stepper.least_rate)) : 1;
    return {Eigen::Map<const VectorXd>(coefficients.data(), count_of(coefficients)), tolerance,
            chain_.teleports ? 0 : stationary};
  }

  double share_of(Id column) const {
    double share = 0;
    for (const Cell& cell : columns_.indicators[column])
      share += chain_.shares[cell.id] * cell.fraction;
    return share;
  }

  Sums sum_series(const Moments& moments, const std::vector<Series>& series, Runner& runner) const {
    Id count = 0;
    for (const Series& own : series) count = std::max(count, count_of(own.coefficients));
    const Rows<Cell>& indicators = columns_.indicators;
    std::unique_ptr<Teleportation> teleportation;
    if (chain_.teleports)
      teleportation = std::make_unique<Teleportation>(chain_, indicators, count, runner);
    Sums sums{MatrixXd(series.size(), indicators.size()),
              MatrixXd(series.size(), indicators.size())};
    for_each_column(moments, count, runner, [&](Id column, VectorXd& own) {
      // A Chebyshev moment is a difference of terms as large as the first.
      VectorXd sizes = own.cwiseAbs();
      if (chain_.symmetric) sizes.fill(own[0]);
      if (teleportation) teleportation->complete(column, own, sizes);
      const double chance = std::pow(share_of(column), 2);
      for (Id k = 0; k < count_of(series); ++k) {
        const VectorXd& coefficients = series[k].coefficients;
        sums.values(k, column) =
            coefficients.dot(own.head(coefficients.size())) - series[k].stationary * chance;
        sums.sizes(k, column) = coefficients.dot(sizes.head(coefficients.size()));
      }
    });
    return sums;
  }

  // Calls `receive(column, its moments)`, from any thread. If many columns are single classes,
  // those come from the table of all classes.
  template <class Receive>
  void for_each_column(const Moments& moments, Id count, Runner& runner, Receive receive) const {
    const Rows<Cell>& indicators = columns_.indicators;
    std::vector<Id> tabled;
    std::vector<Id> computed;
    for (Id column = 0; column < indicators.size(); ++column) {
      (indicators[column].size() == 1 ? tabled : computed).push_back(column);
    }
    if (moments.stepper().deflated || count_of(tabled) < kPartWorthTabling * chain_.size()) {
      tabled.clear();
      computed = all_ids(indicators.size());
    }
    for (const Id column : tabled) {
      runner.check();
      VectorXd own =
          diffusion_.moments_of_classes(count, runner).col(indicators[column][0].id).head(count);
      receive(column, own);
    }
    const Id blocks = block_count<double>(count_of(computed));
    runner.begin_stage("Scoring", blocks);
    Workspaces<MomentSpace>().for_each_block(
        blocks, chain_, runner, [&](Id block, MomentSpace& space) {
          const Span<Id> chosen = lanes_of_block<double>(computed, block);
          moments.compute(indicators, chosen, count, space, runner);
          VectorXd own(count);
          for (Id lane = 0; lane < chosen.size(); ++lane) {
            for (Id degree = 0; degree < count; ++degree) own[degree] = space.moments[degree][lane];
            receive(chosen[lane], own);
          }
          runner.advance();
        });
  }

  // The part that comes from cutting through classes of twins.
  double kept_between_twins(Id piece, double time, double log_unit) const {
    double kept = 0;
    for (const Cell& cell : cells_[piece]) {
      if (cell.size == chain_.sizes[cell.id]) continue;
      kept += chain_.shares[cell.id] * cell.fraction * (1 - cell.fraction) *
              std::exp(chain_.log_twin_decay(cell.id, time) - log_unit);
    }
    return kept;
  }

  Diffusion& diffusion_;
  const LumpedChain& chain_;
  Rows<Cell> cells_;
  Columns columns_;
  double beside_;
};

// Fills the times that are still empty.
void fill_by_evolving(Diffusion& diffusion, const Pieces& pieces, const std::vector<double>& times,
                      double beside, std::vector<Kept>& kept, Runner& runner) {
  std::vector<Id> wanted;
  std::vector<double> their_times;
  for (Id when = 0; when < count_of(times); ++when) {
    if (kept[when].by_piece.size() > 0) continue;
    wanted.push_back(when);
    their_times.push_back(times[when]);
  }
  if (wanted.empty()) return;
  const Chain& chain = diffusion.chain;
  MatrixXd values(pieces.count(), count_of(wanted));
  MatrixXd log_units(pieces.count(), count_of(wanted));
  const double negligible = std::max(kLogOfNothing, std::log(kExact * beside));
  evolve_pieces(diffusion, pieces, their_times, negligible, runner,
                [&](Id k, Id piece, const VectorXd& left, double log_unit) {
                  double sum = 0;
                  for (NodeId node = 0; node < chain.size(); ++node) {
                    const double start =
                        pieces.of[node] == piece ? pieces.rest[piece] : -pieces.share[piece];
                    sum += chain.stationary[node] * start * left[node];
                  }
                  values(piece, k) = sum;
                  log_units(piece, k) = log_unit;
                });
  for (Id k = 0; k < count_of(wanted); ++k) {
    const double largest = log_units.col(k).maxCoeff();
    Kept& own = kept[wanted[k]] = {VectorXd::Zero(pieces.count()), largest};
    for (Id piece = 0; largest > -kInfinity && piece < pieces.count(); ++piece) {
      own.by_piece[piece] = values(piece, k) * std::exp(log_units(piece, k) - largest);
    }
  }
}

}  // namespace

std::vector<Kept> kept_by_pieces(Diffusion& diffusion, const Pieces& pieces,
                                 const std::vector<double>& times, double beside, Runner& runner) {
  std::vector<Id> plain;
  std::vector<Id> deflated;
  const bool may_deflate = beside < kLargeBeside && !diffusion.chain.teleports;
  for (Id when = 0; when < count_of(times); ++when) {
    if (times[when] > kLongestSeriesTime) continue;
    (may_deflate && times[when] > kLongestPlainTime ? deflated : plain).push_back(when);
  }
  std::vector<Kept> kept(times.size());
  const MomentScores scores(diffusion, pieces, beside);
  if (!plain.empty()) scores.fill(diffusion.plain_moments(), times, plain, kept, runner);
  if (!deflated.empty()) {
    scores.fill(diffusion.deflated_moments(runner), times, deflated, kept, runner);
  }
  fill_by_evolving(diffusion, pieces, times, beside, kept, runner);
  return kept;
}

}  // namespace hyperwalk
