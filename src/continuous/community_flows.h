// One measurement of a partition on a matrix-free flow: every node's flow to every community, as
// far as the search needs it.
#pragma once

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "diffusion/matrix_free_flow.h"
#include "level/dense_level.h"
#include "objective/stability.h"
#include "search/partition.h"
#include "support/log_number.h"

namespace hyperwalk {

// A community that one node of a class might join.
struct Offer {
  CommunityId to = kNone;
  double flow = 0;
  double change = kInfinity;  // In the cost, roughly, from being alone.
};

// The best two, since the node may already lie in one of them. Ties go to the lower id, so that the
// order in which offers arrive does not matter.
struct Offers : std::array<Offer, 2> {
  void consider(Offer offer) {
    for (Offer& held : *this) {
      if (std::pair(offer.change, offer.to) < std::pair(held.change, held.to))
        std::swap(offer, held);
    }
  }
};

// What a measurement found in one component.
struct Findings {
  const ComponentFlow* flow;
  Pieces pieces;
  Rows<Cell> cells;
  std::vector<Id> open_pieces;
  std::vector<double> kept;    // By cell: the flow from one of its nodes to their community.
  std::vector<Offers> offers;  // By class.
};

template <class Objective>
class CommunityFlows {
 public:
  // Offers are ranked as if the total exit were `total_exit`. The flow between communities is kept
  // if there are no more than `most_pairs` within the regions.
  CommunityFlows(MatrixFreeFlow& flow, Labels communities, double total_exit, double most_pairs,
                 Runner& runner)
      : partition{std::move(communities), {}} {
    const Walk& walk = flow.walk();
    partition.volumes.resize(partition.count);
    regions = contract(walk.regions, partition);
    std::vector<double> shares(partition.count);
    for (NodeId node = 0; node < walk.node_count; ++node) {
      const CommunityId community = partition.of[node];
      partition.volumes[community].share = shares[community] +=
          flow.measure().share(walk.stationary[node]);
    }
    for (const double count : regions.sizes()) pairs += count * count;
    std::optional<BlockMatrix> matrix;
    if (pairs <= most_pairs) matrix.emplace(regions);

    const Objective objective;
    const double slope = objective.global_slope(objective.global_cache(total_exit));
    std::vector<Pieces> cuts = cut_into_pieces(flow.chains(), partition);
    for (Id open = 0; open < count_of(flow.open_components()); ++open) {
      ComponentFlow& own = flow.component(open, runner);
      Findings& found =
          findings.emplace_back(prepare(flow, own, std::move(cuts[flow.open_components()[open]])));
      std::vector<std::mutex> mutexes(own.lumped().size() / kClassesPerLock + 1);
      const auto read = [&](const auto& block) {
        read_own(block, found);
        if (matrix) read_between(block, found, *matrix);
        const Id threads = is_worth_sharing(own.lumped().terms.item_count()) ? runner.threads() : 1;
        runner.for_each_limited(count_of(mutexes), threads, [&](Id stripe) {
          const std::lock_guard<std::mutex> lock(mutexes[stripe]);
          read_offers(block, stripe * kClassesPerLock, slope, found);
        });
      };
      own.apply(found.pieces, found.cells, found.open_pieces, runner, {read, read});
    }
    if (matrix) between.emplace(std::move(*matrix), shares);
  }

  Partition partition;  // With the flow's volumes.
  Labels regions;       // By community.
  double pairs = 0;     // Of communities within a region.
  std::vector<Findings> findings;
  std::optional<DenseLevel> between;  // With the communities for nodes.

 private:
  static constexpr ClassId kClassesPerLock = 8192;

  Findings prepare(const MatrixFreeFlow& flow, const ComponentFlow& own, Pieces pieces) const {
    Findings found{&own, std::move(pieces), {}, {}, {}, std::vector<Offers>(own.lumped().size())};
    found.cells = cut_into_cells(own.lumped(), found.pieces);
    found.kept.resize(found.cells.items.size());
    for (Id piece = 0; piece < found.pieces.count(); ++piece) {
      if (flow.is_open(regions.of[found.pieces.community[piece]]))
        found.open_pieces.push_back(piece);
    }
    return found;
  }

  template <class Real>
  void read_own(const FlowBlock<Real>& block, Findings& found) {
    for (Id lane = 0; lane < block.pieces.size(); ++lane) {
      const Id piece = block.pieces[lane];
      double exit = 0;
      for (Offset k = found.cells.starts[piece]; k < found.cells.starts[piece + 1]; ++k) {
        const Cell& cell = found.cells.items[k];
        const Twin& twin = found.flow->twin(cell.id);
        found.kept[k] = twin.weight * block.flows[cell.id][lane];
        exit += cell.size * (twin.reach - found.kept[k]);
      }
      Volume& volume = partition.volumes[found.pieces.community[piece]];
      volume = Volume::balanced(volume.share, exit);
    }
  }

  template <class Real>
  void read_between(const FlowBlock<Real>& block, const Findings& found,
                    BlockMatrix& matrix) const {
    using Sums = Eigen::Array<double, kLaneCount<Real>, 1>;
    const std::vector<double>& shares = found.flow->lumped().shares;
    for (const Id piece : found.open_pieces) {
      Sums sums = Sums::Zero();
      for (const Cell& cell : found.cells[piece]) {
        sums += cell.fraction * shares[cell.id] * block.flows[cell.id].template cast<double>();
      }
      const CommunityId other = found.pieces.community[piece];
      for (Id lane = 0; lane < block.pieces.size(); ++lane) {
        const CommunityId own = found.pieces.community[block.pieces[lane]];
        if (own != other && regions.of[own] == regions.of[other]) {
          matrix.row(own)[matrix.column(other)] = sums[lane];
        }
      }
    }
  }

  template <class Real>
  void read_offers(const FlowBlock<Real>& block, ClassId first, double slope,
                   Findings& found) const {
    const Objective objective;
    std::array<CommunityId, kLaneCount<Real>> targets{};
    std::array<typename Objective::Cache, kLaneCount<Real>> caches;
    for (Id lane = 0; lane < block.pieces.size(); ++lane) {
      targets[lane] = found.pieces.community[block.pieces[lane]];
      caches[lane] = objective.cache(partition.volumes[targets[lane]]);
    }
    const ClassId last = std::min(first + kClassesPerLock, count_of(found.offers));
    for (ClassId twins = first; twins < last; ++twins) {
      const Twin& twin = found.flow->twin(twins);
      Offers& offers = found.offers[twins];
      // Stability is given the covariance, and then the best offer is simply the largest.
      double least_flow = -kInfinity;
      if (std::is_same_v<Objective, Stability> && offers[1].to != kNone) {
        least_flow = offers[1].flow;
        if (twin.weight * block.flows[twins].maxCoeff() < least_flow) continue;
      }
      for (Id lane = 0; lane < block.pieces.size(); ++lane) {
        const double flow = twin.weight * block.flows[twins][lane];
        if (flow < least_flow || regions.of[targets[lane]] != twin.region) continue;
        if constexpr (std::is_same_v<Objective, Stability>) {
          offers.consider({targets[lane], flow, -flow});
        } else {
          const Volume& target = partition.volumes[targets[lane]];
          const Volume more = contribution(twin.volume(1), flow);
          const double saved = 2 * flow * slope;
          if (objective.local_change_at_least(target, caches[lane], more) - saved >
              offers[1].change)
            continue;
          offers.consider(
              {targets[lane], flow, objective.local_change(target, caches[lane], more) - saved});
        }
      }
    }
  }
};

}  // namespace hyperwalk
