// The one move loop: each node in turn goes to the community where it lowers the cost most.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "level/category_sums.h"
#include "search/problem.h"
#include "support/log_number.h"

namespace hyperwalk {

template <class AnyLevel, class Objective>
class Mover : public LocalMoving {
 public:
  // Works on `partition` in place. It is valid again after finish().
  Mover(const AnyLevel& level, Partition& partition, Objective objective, Id read_per_edge,
        Random& random, const Runner& runner)
      : level_(level),
        partition_(partition),
        objective_(objective),
        random_(random),
        runner_(runner),
        neighbours_(level, partition.of, read_per_edge),
        node_caches_(level.size()),
        communities_(level.size()),
        candidates_(static_cast<std::size_t>(level.size()) + 1),
        patience_(level.size()) {
    for (NodeId node = 0; node < level.size(); ++node)
      node_caches_[node] = objective.cache(level.volumes[node]);
    for (NodeId node = 0; node < level.size(); ++node) {
      Community& community = communities_[partition.of[node]];
      if (community.size++ > 0) continue;
      community.volume = level.volumes[node];
      community.cache = node_caches_[node];
    }
    for (CommunityId id = 0; id < partition.count; ++id) {
      if (communities_[id].size > 1) set_volume(id, partition.volumes[id]);
    }
    unused_.reserve(level.size());  // The lowest id comes first, which keeps those in use few.
    for (CommunityId id = level.size() - 1; id >= partition.count; --id) unused_.push_back(id);
    set_total_entry(partition.total_entry());
    if (level.categories && objective.counts_categories())
      categories_.emplace(*level.categories, partition.of);
  }

  void visit_all(int rounds) override {
    queue_ = random_order();
    visit_queued(rounds);
  }

  void visit_all_within(Sizes& sizes) override {
    sizes_ = &sizes;
    visit_all(kMostRounds);
  }

  void visit_around(const std::vector<NodeId>& moved) override {
    for (NodeId node = 0; node < level_.size(); ++node) reset_patience(node);
    for (const NodeId node : moved) {
      patience_[node] = 0;
      neighbours_.note_move(node, Disturb{*this});
    }
    neighbours_.settle(Disturb{*this});
    queue_.clear();
    for (const NodeId node : random_order()) {
      if (patience_[node] <= 0) queue_.push_back(node);
    }
    visit_queued(kMostRounds);
  }

  // Where one twin stays, so would the others of its weight.
  void visit_twins(const Labels& classes) override {
    for (NodeId node = 0; node < level_.size(); ++node) reset_patience(node);
    const Rows<NodeId> twins = classes.groups();
    for (Id id = 0; id < classes.count; ++id) {
      if (twins[id].size() == 1) continue;
      std::optional<double> share_that_stays;
      for (const NodeId node : twins[id]) {
        if (level_.volumes[node].share == share_that_stays) continue;
        if (visit(node)) {
          neighbours_.note_move(node, Disturb{*this});
        } else {
          share_that_stays = level_.volumes[node].share;
        }
      }
    }
    neighbours_.settle(Disturb{*this});
    visit_queued(kMostRounds);
  }

  void pair_up() override {
    for (const NodeId node : random_order()) {
      if (communities_[partition_.of[node]].size == 1) visit(node);
    }
    finish();
  }

  void scatter() override {
    for (const NodeId node : random_order()) {
      if (communities_[partition_.of[node]].size > 1) continue;
      const Departure departure = depart(node);
      Candidate chosen{kNone, 0, 0};
      double total = 0;
      neighbours_.drain([&](CommunityId id, double flow) {
        if (id == departure.from || flow <= 0) return;
        total += flow;
        if (random_.uniform() * total <= flow) chosen = {id, flow, 0};
      });
      if (chosen.id == kNone) continue;
      apply(departure, move_to(departure, chosen.id, neighbours_.flow_to(chosen.id, chosen.flow)));
    }
    finish();
  }

  std::vector<Join> cheapest_joins() override {
    std::vector<Join> joins;
    for (NodeId node = 0; node < level_.size(); ++node) {
      const Move move = best_join(depart(node), 0, kInfinity);
      joins.push_back({move.to, move.change});
    }
    return joins;
  }

  // Numbers the communities from 0 and hands back their volumes.
  void finish() {
    std::vector<CommunityId> renamed(level_.size(), kNone);
    partition_.volumes.clear();
    for (CommunityId& id : partition_.of) {
      if (renamed[id] == kNone) {
        renamed[id] = count_of(partition_.volumes);
        partition_.volumes.push_back(communities_[id].volume);
      }
      id = renamed[id];
    }
    partition_.count = count_of(partition_.volumes);
    if (level_.categories && !categories_)
      partition_.category_cost = level_.categories->cost_of(partition_);
  }

 protected:
  // A move must gain this much relative to its own terms, which also ends cycles among ties.
  static constexpr double kLeastGain = 1e-11;
  // With no more candidates than this, screening them by their flow saves nothing.
  static constexpr Id kFewCandidates = 8;
  // A node that keeps more than this of all flow changes the global term's slope by leaving.
  static constexpr double kHeavyShare = 0.015;

  struct Community {
    Volume volume;
    typename Objective::Cache cache;
    NodeId size = 0;
  };

  struct Candidate {
    CommunityId id;
    double flow;
    double bound;  // The move there changes the cost by at least this.
  };

  // The first half of any move.
  struct Departure {
    NodeId node;
    Volume volume;
    CommunityId from;
    bool alone;
    double kept;           // The flow to the rest of its community.
    double change;         // In that community's local cost, and in that of the categories.
    double category_cost;  // What the node costs there, beyond its cost alone.
  };

  struct Move {
    CommunityId to;
    double flow;
    double change;             // In the whole cost.
    double category_cost = 0;  // What the node costs there, beyond its cost alone.
  };

  // Tells a node of flow that has moved around it, and queues it once that is enough.
  struct Disturb {
    Mover& mover;
    void operator()(NodeId node, double flow) const {
      double& patience = mover.patience_[node];
      if (patience > 0 && (patience -= flow) <= 0) mover.queue_.push_back(node);
    }
  };

  std::vector<NodeId> random_order() {
    const Id length = std::clamp(level_.size() / kFewestRuns, 1, kLongestRun);
    std::vector<Id> runs = all_ids((level_.size() - 1) / length + 1);
    random_.shuffle(runs);
    if (length == 1) return runs;
    std::vector<NodeId> order;
    order.reserve(level_.size());
    for (const Id run : runs) {
      const NodeId first = run * length;
      const NodeId last = first + std::min(length, level_.size() - first);
      for (NodeId node = first; node < last; ++node) order.push_back(node);
    }
    return order;
  }

  void reset_patience(NodeId node) {
    patience_[node] = kWakingShare * neighbours_.flow_around(node) + kLeastFlow;
  }

  void visit_queued(int rounds) {
    for (std::vector<NodeId> round; rounds > 0 && !queue_.empty(); --rounds) {
      round.swap(queue_);
      queue_.clear();
      for (const NodeId node : round) {
        reset_patience(node);
        if (visit(node) && rounds > 1) neighbours_.note_move(node, Disturb{*this});
      }
      neighbours_.settle(Disturb{*this});
    }
    finish();
  }

  bool visit(NodeId node) {
    if (sizes_ != nullptr && !sizes_->may_leave(node)) return false;
    const Departure departure = depart(node);
    const Move best = best_move(departure);
    const double flows = std::abs(departure.volume.exit) + std::abs(best.flow);
    if (!(best.change < -kLeastGain * (objective_.time * flows + departure.volume.share))) {
      return false;
    }
    apply(departure, best);
    if (sizes_ != nullptr) sizes_->move(node, best.to);
    return true;
  }

  Departure depart(NodeId node) {
    runner_.check();
    neighbours_.gather(node, random_);
    const Volume volume = level_.volumes[node];
    const CommunityId from = partition_.of[node];
    const Community& home = communities_[from];
    if (categories_) {
      categories_->gather(node, from);
      for (const CommunityId id : categories_->attractors()) neighbours_.offer(id);
    }
    if (home.size == 1) return {node, volume, from, true, 0, -cost_alone(node), 0};
    const double kept = neighbours_.flow_to_own(from);
    const double change =
        objective_.local_change(home.volume, home.cache, -contribution(volume, kept));
    const double category_cost = category_cost_in(from);
    return {node, volume, from, false, kept, change - category_cost, category_cost};
  }

  double category_cost_in(CommunityId community) const {
    return categories_ ? categories_->cost_in(community) : 0;
  }

  // Whether the node being visited may gain by joining a community with which it has no flow.
  bool is_attracted() const { return categories_ && categories_->may_gain(); }

  double cost_alone(NodeId node) const {
    return objective_.local(level_.volumes[node], node_caches_[node]);
  }

  double global_change(const Departure& departure, double flow) const {
    return objective_.global_change(global_, 2 * (departure.kept - flow));
  }

  Move move_to(const Departure& departure, CommunityId to, double flow) const {
    const Community& target = communities_[to];
    const double joining =
        objective_.local_change(target.volume, target.cache, contribution(departure.volume, flow));
    const double category_cost = category_cost_in(to);
    return {to, flow, departure.change + joining + category_cost + global_change(departure, flow),
            category_cost};
  }

  Move move_out(const Departure& departure) const {
    return {unused_.back(), 0,
            departure.change + cost_alone(departure.node) + global_change(departure, 0)};
  }

  // Scored exactly. Staying is a move to kNone that changes nothing.
  Move best_move(const Departure& departure) {
    const Move stay{kNone, 0, 0};
    const Move out = departure.alone ? stay : move_out(departure);
    const Move fallback = out.change < 0 && sizes_ == nullptr ? out : stay;
    // A sample understates the flow, so its best is worth scoring if it beats being alone.
    const double to_beat =
        neighbours_.sampled() ? std::max(out.change, fallback.change) : fallback.change;
    const Move best = best_join(departure, out.change, to_beat);
    return best.to != kNone && best.change < fallback.change ? best : fallback;
  }

  // The best move into another community, or to kNone if no change is below `to_beat`. Moving out
  // would change the cost by `alone`.
  Move best_join(const Departure& departure, double alone, double to_beat) {
    Move best{kNone, 0, to_beat};
    Id count = list_candidates(departure, alone - to_beat);
    if (count == 0) return best;
    const auto consider = [&](const Candidate& candidate) {
      if (candidate.bound >= best.change) return;
      const Move move = move_to(departure, candidate.id, candidate.flow);
      if (move.change < best.change) best = move;
    };
    // What the candidate with most flow gives rules out many others, by their flow alone.
    if (const double rate = screening_rate(departure, count); rate < kInfinity) {
      consider(take_strongest(count));
      count = keep_stronger_than((alone - best.change) / rate, count - 1);
    }
    // The bounds are tight, so the candidate with the lowest is nearly always the only one scored.
    if (count > 0) {
      const Id lowest = bound_candidates(departure, count);
      consider(candidates_[lowest]);
      candidates_[lowest].bound = kInfinity;
      std::for_each_n(candidates_.begin(), count, consider);
    }
    if (best.to == kNone || !neighbours_.sampled()) return best;
    return move_to(departure, best.to, neighbours_.flow_to(best.to, best.flow));
  }

  // Lists the communities with enough flow to give `gain` over being alone. Returns their number.
  Id list_candidates(const Departure& departure, double gain) {
    const double rate = screening_rate(departure, neighbours_.candidate_count());
    const double needed = rate < kInfinity ? gain / rate : -kInfinity;
    Id count = 0;
    neighbours_.drain([&](CommunityId id, double flow) {
      candidates_[count].id = id;
      candidates_[count].flow = flow;
      count += static_cast<Id>(flow > needed) & static_cast<Id>(id != departure.from);
    });
    return count;
  }

  // Removes the candidate with most flow from the first `count`, and returns it without a bound.
  Candidate take_strongest(Id count) {
    Id strongest = 0;
    double most = -kInfinity;
    for (Id k = 0; k < count; ++k) {
      strongest = candidates_[k].flow > most ? k : strongest;
      most = std::max(most, candidates_[k].flow);
    }
    const Candidate taken{candidates_[strongest].id, most, -kInfinity};
    candidates_[strongest] = candidates_[count - 1];
    return taken;
  }

  // Returns how many of the first `count` candidates are left.
  Id keep_stronger_than(double flow, Id count) {
    Id kept = 0;
    for (Id k = 0; k < count; ++k) {
      const Candidate candidate = candidates_[k];
      candidates_[kept] = candidate;
      kept += static_cast<Id>(candidate.flow > flow);
    }
    return kept;
  }

  // Returns the position of the lowest bound. The global term is convex, so its tangent is below
  // it.
  Id bound_candidates(const Departure& departure, Id count) {
    const Objective objective = objective_;
    const double slope = 2 * objective.global_slope(global_);
    const bool attracted = is_attracted();
    Id lowest = 0;
    double least = kInfinity;
    for (Id k = 0; k < count; ++k) {
      Candidate& candidate = candidates_[k];
      const Community& target = communities_[candidate.id];
      const Volume more = contribution(departure.volume, candidate.flow);
      double bound = departure.change + slope * (departure.kept - candidate.flow) +
                     objective.local_change_at_least(target.volume, target.cache, more);
      if (attracted) bound += categories_->cost_at_least(candidate.id);
      candidate.bound = bound;
      lowest = bound < least ? k : lowest;
      least = std::min(bound, least);
    }
    return lowest;
  }

  // The most that the node can gain per unit of flow. Infinite if candidates are not to be
  // screened.
  double screening_rate(const Departure& departure, Id candidate_count) const {
    if (candidate_count <= kFewCandidates || is_attracted()) return kInfinity;
    const bool heavy = departure.kept > kHeavyShare * total_entry_;
    const auto global =
        heavy ? objective_.global_cache(total_entry_ + 2 * departure.kept) : global_;
    return objective_.gain_per_flow(node_caches_[departure.node], objective_.global_slope(global));
  }

  void apply(const Departure& departure, const Move& move) {
    const Community& home = communities_[departure.from];
    const Community& target = communities_[move.to];
    if (target.size == 0) unused_.pop_back();
    if (departure.alone) unused_.push_back(departure.from);
    if (departure.alone) {
      communities_[departure.from].volume = {};
    } else {
      set_volume(departure.from, home.volume + -contribution(departure.volume, departure.kept));
    }
    set_volume(move.to, target.volume + contribution(departure.volume, move.flow));
    set_total_entry(total_entry_ + 2 * (departure.kept - move.flow));
    --communities_[departure.from].size;
    ++communities_[move.to].size;
    partition_.of[departure.node] = move.to;
    neighbours_.commit(departure.node, departure.from, move.to);
    if (!categories_) return;
    categories_->commit(departure.node, departure.from, move.to);
    partition_.category_cost += move.category_cost - departure.category_cost;
  }

  void set_volume(CommunityId id, Volume volume) {
    communities_[id].volume = volume;
    communities_[id].cache = objective_.cache(volume);
  }

  void set_total_entry(double total_entry) {
    total_entry_ = total_entry;
    global_ = objective_.global_cache(total_entry);
  }

  const AnyLevel& level_;
  Partition& partition_;
  Objective objective_;
  Random& random_;
  const Runner& runner_;
  Sizes* sizes_ = nullptr;
  typename AnyLevel::Neighbours neighbours_;
  std::optional<CategorySums> categories_;
  std::vector<typename Objective::Cache> node_caches_;
  std::vector<Community> communities_;
  std::vector<CommunityId> unused_;
  std::vector<Candidate> candidates_;
  std::vector<double> patience_;  // Flow that may yet move around a node; not positive if queued.
  std::vector<NodeId> queue_;
  double total_entry_ = 0;
  typename Objective::GlobalCache global_;
};

}  // namespace hyperwalk
