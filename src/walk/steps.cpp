#include "walk/steps.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hyperwalk {
namespace {

// A member gets terms of its own if it is this many times as heavy as the others together.
constexpr double kDominance = 100;

// Each node's choice among its hyperedges, measured against its favourite so that nothing
// overflows.
class Choices {
 public:
  Choices(const Hypergraph& hypergraph, const Appeals& appeals)
      : first_member_(hypergraph.members.items.data()),
        appeals_(appeals),
        member_count_(hypergraph.members.item_count()),
        choices_(hypergraph.node_count) {
    for (const EdgeId edge : appeals.edges) {
      for (const Member& member : hypergraph.members[edge]) {
        if (!member.leaves()) continue;
        prefetch_after(member);
        Appeal& favourite = choices_[member.id].favourite;
        if (appeal(member, edge).log() > favourite.log()) favourite = appeal(member, edge);
      }
    }
    for (const EdgeId edge : appeals.edges) {
      for (const Member& member : hypergraph.members[edge]) {
        if (member.leaves()) choices_[member.id].total += relative(member, edge);
      }
    }
  }

  // `member` is one of the hypergraph's own, and no copy.
  double probability(const Member& member, EdgeId edge) const {
    return relative(member, edge) / choices_[member.id].total;
  }

  std::vector<double> log_strengths() const {
    std::vector<double> logs;
    logs.reserve(choices_.size());
    for (const auto& [favourite, total] : choices_)
      logs.push_back(favourite.log() + (total == 1 ? 0 : std::log(total)));
    return logs;
  }

 private:
  struct Choice {
    Appeal favourite{-kInfinity, 0};
    double total = 0;
  };

  // Memberships are read in order, but their nodes lie anywhere in memory. Unless this is inlined,
  // GCC takes it for a function without effect, and drops it.
  [[gnu::always_inline]] void prefetch_after(const Member& member) const {
    constexpr Offset kAhead = 32;
    const Offset later = std::min(&member - first_member_ + kAhead, member_count_ - 1);
    __builtin_prefetch(&choices_[first_member_[later].id]);
  }

  Appeal appeal(const Member& member, EdgeId edge) const {
    return appeals_.to_member(edge, &member - first_member_);
  }

  double relative(const Member& member, EdgeId edge) const {
    prefetch_after(member);
    const double log = appeal(member, edge).log_over(choices_[member.id].favourite);
    return log == 0 ? 1 : std::exp(log);
  }

  const Member* first_member_;
  const Appeals& appeals_;
  Offset member_count_;
  std::vector<Choice> choices_;  // By node.
};

void end_term(Walk& walk, EdgeId edge) {
  walk.terms.end_row();
  walk.edge_of_term.push_back(edge);
}

// The steps that start from a dominant member. The others' weights are measured in a unit of their
// own, since they may all vanish beside it.
void add_steps_from(const Member& dominant, double probability, Span<Member> members, EdgeId edge,
                    Walk& walk) {
  double unit = 0;
  double others = 0;
  for (const Member& member : members) {
    if (member.id != dominant.id && member.arrives()) unit = std::max(unit, member.weight);
  }
  for (const Member& member : members) {
    if (member.id == dominant.id || !member.arrives()) continue;
    walk.terms.items.push_back({member.id, 0, member.weight / unit});
    others += member.weight / unit;
  }
  const double own = walk.lazy ? dominant.weight / unit : 0;
  walk.terms.items.push_back({dominant.id, probability / (others + own), 0});
  end_term(walk, edge);
  if (!walk.lazy) return;
  walk.terms.items.push_back({dominant.id, probability / (1 + others / own), 1});
  end_term(walk, edge);
}

void add_terms(Span<Member> members, EdgeId edge, const Choices& choices, Walk& walk) {
  const auto weight = [](const Member& member) { return member.arrives() ? member.weight : 0; };
  const Member& heaviest =
      *std::max_element(members.begin(), members.end(),
                        [&](const Member& a, const Member& b) { return weight(a) < weight(b); });
  double total = 0;
  for (const Member& member : members) total += weight(member) / heaviest.weight;
  const bool dominated = heaviest.leaves() && members.size() > 1 && (total - 1) * kDominance < 1;
  for (const Member& member : members) {
    const double arrive = weight(member) / heaviest.weight;
    const double destinations = walk.lazy ? total : total - arrive;
    const bool leaves = member.leaves() && !(dominated && member.id == heaviest.id);
    walk.terms.items.push_back(
        {member.id, leaves ? choices.probability(member, edge) / destinations : 0, arrive});
    if (member.weight != heaviest.weight) walk.reversible = false;
  }
  end_term(walk, edge);
  if (dominated) {
    add_steps_from(heaviest, choices.probability(heaviest, edge), members, edge, walk);
  }
}

}  // namespace

Steps make_steps(const Hypergraph& hypergraph, const Appeals& appeals, bool lazy,
                 const Runner& runner) {
  const Choices choices(hypergraph, appeals);
  Walk walk;
  walk.node_count = hypergraph.node_count;
  walk.lazy = lazy;
  walk.terms.items.reserve(hypergraph.members.items.size());
  for (const EdgeId edge : appeals.edges) {
    runner.check();
    add_terms(hypergraph.members[edge], edge, choices, walk);
  }
  return {std::move(walk), choices.log_strengths()};
}

std::vector<double> normalise_logs(std::vector<double>& values, const Labels& groups) {
  std::vector<double> logs(groups.count, -kInfinity);
  std::vector<double> totals(groups.count);
  for (Id k = 0; k < count_of(values); ++k) {
    logs[groups.of[k]] = std::max(logs[groups.of[k]], values[k]);
  }
  for (Id k = 0; k < count_of(values); ++k) {
    const double highest = logs[groups.of[k]];
    values[k] = values[k] == highest ? 1 : std::exp(values[k] - highest);
    totals[groups.of[k]] += values[k];
  }
  for (Id k = 0; k < count_of(values); ++k) values[k] /= totals[groups.of[k]];
  for (Id group = 0; group < groups.count; ++group) logs[group] += std::log(totals[group]);
  return logs;
}

void set_shares(Walk& walk, std::vector<double> log_strengths, std::vector<double> log_shares,
                double log_unit) {
  walk.component_share = normalise_logs(log_strengths, walk.components);
  walk.log_total_strength =
      log_unit + normalise_logs(walk.component_share, one_group(walk.components.count))[0];
  normalise_logs(log_shares, walk.components);
  walk.stationary = log_shares;
  walk.share_in_component = std::move(log_shares);
  for (NodeId node = 0; node < walk.node_count; ++node)
    walk.stationary[node] *= walk.component_share[walk.components.of[node]];
  walk.regions = find_regions(walk.components, walk.stationary);
}

Labels find_regions(const Labels& components, const std::vector<double>& shares) {
  Labels regions = components;
  for (NodeId node = 0; node < count_of(shares); ++node) {
    if (shares[node] == 0) regions.of[node] = regions.count++;
  }
  return by_first_node(std::move(regions.of), regions.count);
}

}  // namespace hyperwalk
