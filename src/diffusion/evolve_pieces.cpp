#include "diffusion/evolve_pieces.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "diffusion/dense.h"
#include "diffusion/evolution.h"
#include "diffusion/series.h"
#include "diffusion/workspaces.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

// The whole matrix pays for many pieces, or for a long series.
bool prefers_matrix(const Chain& chain, const Pieces& pieces, const std::vector<double>& times,
                    const Runner& runner) {
  const double entries = std::pow(chain.size(), 2);
  if (2 * entries * sizeof(double) > runner.max_memory()) return false;
  const double columns = block_count<double>(pieces.count()) * kLaneCount<double>;
  double by_matrix = 0;
  for (const double time : times) by_matrix += dense_decay_cost(chain, time) + entries * columns;
  const double longest = *std::max_element(times.begin(), times.end());
  return by_matrix < columns * evolution_steps(chain.symmetric, longest) * chain.step_cost();
}

void evolve_by_matrix(const Chain& chain, const Pieces& pieces, const std::vector<double>& times,
                      Runner& runner, const ReceiveEvolved& receive) {
  runner.begin_stage("Scoring", static_cast<double>(chain.size()) * count_of(times));
  for (Id when = 0; when < count_of(times); ++when) {
    const Decay decay = dense_decay(chain, times[when], runner);
    runner.for_each(pieces.count(), [&](Id piece) {
      Eigen::VectorXd start(chain.size());
      for (NodeId node = 0; node < chain.size(); ++node) {
        start[node] = pieces.of[node] == piece ? pieces.rest[piece] : -pieces.share[piece];
      }
      receive(when, piece, decay.matrix * start, decay.log_scale);
    });
  }
}

// One lane of an evolved block, with the differences between twins put back.
struct Unlumping {
  const LumpedChain& chain;
  const Pieces& pieces;
  const Rows<Cell>& cells;

  // Returns the logarithm of the unit.
  double write(Id piece, const Block<double>& block, Id lane, double log_scale, double time,
               Eigen::VectorXd& values) const {
    double log_unit = log_scale;
    std::vector<double> parted(chain.size());  // The piece's fraction of each class that it cuts.
    for (const Cell& cell : cells[piece]) {
      if (cell.size == chain.sizes[cell.id]) continue;
      parted[cell.id] = cell.fraction;
      log_unit = std::max(log_unit, chain.log_twin_decay(cell.id, time));
    }
    const double scale = log_scale == -kInfinity ? 0 : std::exp(log_scale - log_unit);
    for (NodeId node = 0; node < count_of(values); ++node) {
      const ClassId twins = chain.classes.of[node];
      values[node] = scale * block[twins][lane];
      if (parted[twins] == 0) continue;
      values[node] += std::exp(chain.log_twin_decay(twins, time) - log_unit) *
                      (static_cast<double>(pieces.of[node] == piece) - parted[twins]);
    }
    return log_unit;
  }
};

}  // namespace

void evolve_pieces(Diffusion& diffusion, const Pieces& pieces, const std::vector<double>& times,
                   double negligible, Runner& runner, const ReceiveEvolved& receive) {
  if (prefers_matrix(diffusion.chain, pieces, times, runner)) {
    return evolve_by_matrix(diffusion.chain, pieces, times, runner, receive);
  }
  std::vector<Id> order = all_ids(count_of(times));
  std::sort(order.begin(), order.end(), [&](Id a, Id b) { return times[a] < times[b]; });
  const LumpedChain& chain = diffusion.lumped;
  const bool deflates = chain.symmetric && times[order.back()] > kLongestPlainTime;
  std::optional<Stepper<double>> plain;
  const Stepper<double>& stepper =
      deflates ? diffusion.deflated_moments(runner).stepper() : plain.emplace(chain, StepOptions{});
  const Rows<Cell> cells = cut_into_cells(chain, pieces);
  const Unlumping unlumping{chain, pieces, cells};
  const std::vector<Id> all = all_ids(pieces.count());
  const Id blocks = block_count<double>(pieces.count());
  runner.begin_stage("Scoring", static_cast<double>(blocks) * count_of(times));
  const auto evolve = [&](Id block, EvolutionSpace<double>& space) {
    const Span<Id> chosen = lanes_of_block<double>(all, block);
    write_indicators(chain, pieces, cells, chosen, space.values);
    Evolution<double> evolution(stepper, careful_strides(chain.symmetric, deflates, kExact), space);
    Eigen::VectorXd left(diffusion.chain.size());
    for (const Id when : order) {
      evolution.advance_to(times[when], negligible, runner);
      for (Id lane = 0; lane < chosen.size(); ++lane) {
        const double log_unit =
            unlumping.write(chosen[lane], space.values, lane, evolution.log_scale_at(times[when]),
                            times[when], left);
        receive(when, chosen[lane], left, log_unit);
      }
      runner.advance();
    }
  };
  Workspaces<EvolutionSpace<double>>().for_each_block(blocks, chain, runner, evolve);
}

}  // namespace hyperwalk
