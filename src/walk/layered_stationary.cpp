// A step has two halves: from a state to the state of the same node whose layer it uses, and from
// there along a hyperedge. The chain that is solved takes them one by one. Its rates are the flows
// that there would be if the shares were the strengths, so that its balance is near 1.
#include "walk/layered_stationary.h"

#include <utility>

#include "stationary/balance.h"
#include "stationary/sparse_reduction.h"

namespace hyperwalk {
namespace {

class ChainBuilder {
 public:
  explicit ChainBuilder(Id size) : size_(size) {}

  Id add_state() { return size_++; }

  void add(Id from, Id to, WideNumber flow) {
    if (WideNumber() < flow) flows_.push_back({from, to, flow});
  }

  Rates<WideNumber> finish(const Runner& runner) {
    const auto repeated = collect_rows<Rate<WideNumber>>(size_, [&](auto put) {
      for (const Flow& flow : flows_) {
        put(flow.from, Rate<WideNumber>{flow.to, flow.amount, {}});
        put(flow.to, Rate<WideNumber>{flow.from, {}, flow.amount});
      }
    });
    flows_ = {};
    return remove_states(repeated, all_ids(size_), runner);  // Removes none, and merges repeats.
  }

 private:
  struct Flow {
    Id from;
    Id to;
    WideNumber amount;
  };

  Id size_;
  std::vector<Flow> flows_;
};

// Spreads flows over ranges of targets, in proportion to their weights. Each block of more than two
// targets is a state of the chain, so that the rates do not grow with the square of the targets.
class Fork {
 public:
  Fork(ChainBuilder& chain, std::vector<Id> targets, RangeTree weights)
      : chain_(chain),
        targets_(std::move(targets)),
        tree_(std::move(weights)),
        junctions_(tree_.block_bound()) {}

  WideNumber weight(Range range) const { return tree_.total(range); }

  void send(Id from, WideNumber flow_per_weight, Range range) {
    tree_.cover(range, [&](BlockId block) { send_to(block, from, flow_per_weight); });
  }

  // Passes on all that has been sent.
  void finish() {
    for (BlockId block = 1; block < tree_.block_bound(); ++block) {
      const Junction junction = junctions_[block];
      if (junction.state != kNone) send_to_halves(block, junction.state, junction.flow_per_weight);
    }
  }

 private:
  struct Junction {
    Id state = kNone;
    WideNumber flow_per_weight;
  };

  void send_to_halves(BlockId block, Id from, WideNumber flow_per_weight) {
    send_to(RangeTree::left(block), from, flow_per_weight);
    send_to(RangeTree::right(block), from, flow_per_weight);
  }

  void send_to(BlockId block, Id from, WideNumber flow_per_weight) {
    const WideNumber flow = flow_per_weight * tree_.weight(block);
    if (tree_.is_leaf(block)) return chain_.add(from, targets_[tree_.position(block)], flow);
    if (tree_.is_leaf(RangeTree::left(block))) return send_to_halves(block, from, flow_per_weight);
    Junction& junction = junctions_[block];
    if (junction.state == kNone) junction.state = chain_.add_state();
    junction.flow_per_weight += flow_per_weight;
    chain_.add(from, junction.state, flow);
  }

  ChainBuilder& chain_;
  std::vector<Id> targets_;
  RangeTree tree_;
  std::vector<Junction> junctions_;  // By block.
};

// The chain of one component. It begins with the states as they are reached, and then has them
// again as they are left.
class LayeredChain {
 public:
  LayeredChain(const std::vector<Id>& position, Id state_count)
      : position_(position), state_count_(state_count), builder_(2 * state_count) {}

  void add_run(const Reach& reach, Span<StateId> states) {
    std::vector<Id> targets;
    for (const StateId state : states) targets.push_back(leaving(state));
    Fork fork(builder_, std::move(targets), reach.strengths_of(states));
    for (const StateId state : states) {
      const WideNumber strength = reach.strength[state];
      builder_.add(position_[state], leaving(state), WideNumber(1 - reach.relax) * strength);
      fork.send(position_[state], WideNumber(reach.relax) * strength / reach.accessible[state],
                reach.window[state]);
    }
    fork.finish();
  }

  void add_edge(const Hypergraph& hypergraph, EdgeId edge, const Appeals& appeals, bool lazy) {
    const Span<Member> members = hypergraph.members[edge];
    std::vector<Id> targets;
    std::vector<WideNumber> weights;
    for (const Member& member : members) {
      targets.push_back(position_[member.id]);
      weights.emplace_back(member.weight);
    }
    Fork fork(builder_, std::move(targets), RangeTree(weights));
    for (Id k = 0; k < members.size(); ++k) {
      const Range before{0, lazy ? members.size() : k};
      const Range after{lazy ? members.size() : k + 1, members.size()};
      const WideNumber appeal = appeals.to_member(edge, hypergraph.members.starts[edge] + k).wide();
      const WideNumber flow_per_weight = appeal / (fork.weight(before) + fork.weight(after));
      for (const Range range : {before, after})
        fork.send(leaving(members[k].id), flow_per_weight, range);
    }
    fork.finish();
  }

  std::vector<double> log_balance(const Runner& runner) {
    return find_balance(builder_.finish(runner), runner);
  }

 private:
  Id leaving(StateId state) const { return state_count_ + position_[state]; }

  const std::vector<Id>& position_;  // By state, within its component.
  Id state_count_;
  ChainBuilder builder_;
};

}  // namespace

void tilt_by_layers(std::vector<double>& log_strengths, const Hypergraph& hypergraph,
                    const Appeals& appeals, const Reach& reach, const Walk& walk, Runner& runner) {
  const Labels& components = walk.components;
  const Rows<StateId> states_in = components.groups();
  const Rows<EdgeId> edges_in = collect_rows<EdgeId>(components.count, [&](auto put) {
    for (const EdgeId edge : appeals.edges)
      put(components.of[hypergraph.members[edge][0].id], edge);
  });
  const Rows<Id> runs_in = collect_rows<Id>(components.count, [&](auto put) {
    for (Id run = 0; run < reach.runs.size(); ++run) put(components.of[reach.runs[run][0]], run);
  });
  const std::vector<Id> position = components.positions();
  for (ComponentId component = 0; component < components.count; ++component) {
    if (states_in[component].size() == 1) continue;
    LayeredChain chain(position, states_in[component].size());
    for (const Id run : runs_in[component]) chain.add_run(reach, reach.runs[run]);
    for (const EdgeId edge : edges_in[component]) {
      runner.check();
      chain.add_edge(hypergraph, edge, appeals, walk.lazy);
    }
    const std::vector<double> log_balance = chain.log_balance(runner);
    for (const StateId state : states_in[component])
      log_strengths[state] += log_balance[position[state]];
  }
}

}  // namespace hyperwalk
