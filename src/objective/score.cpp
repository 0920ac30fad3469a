#include "objective/score.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/xlogx.h"

namespace hyperwalk {

void Score::set_stability(double value, double log_unit) {
  stability = value * std::exp(log_unit);
  log_stability = std::log(std::max(0.0, value)) + log_unit;
}

Scorer::Scorer(const Walk& walk) : walk_(walk) {
  for (const double share : walk.stationary) node_entropy_ -= xlogx(share);
}

std::vector<double> Scorer::shares(const Labels& communities) const {
  std::vector<double> shares(communities.count);
  for (NodeId node = 0; node < walk_.node_count; ++node) {
    shares[communities.of[node]] += walk_.stationary[node];
  }
  return shares;
}

Crossings Scorer::crossings(const Labels& communities) const {
  const std::vector<double>& senders = walk_.senders();
  std::vector<double> inside(communities.count);
  // Adds to each step's community its `own` part times the `other` part of those outside it.
  const auto add_crossing = [&](const Rows<Step>& terms, double sign, auto own, auto other,
                                std::vector<double>& sums) {
    for (Id term = 0; term < terms.size(); ++term) {
      double total = 0;
      for (const Step& step : terms[term]) {
        inside[communities.of[step.id]] += other(step);
        total += other(step);
      }
      for (const Step& step : terms[term]) {
        const CommunityId community = communities.of[step.id];
        sums[community] += sign * own(step) * (total - inside[community]);
      }
      for (const Step& step : terms[term]) inside[communities.of[step.id]] = 0;
    }
  };
  const auto crossing = [&](auto own, auto other) {
    std::vector<double> sums(communities.count);
    add_crossing(walk_.terms, 1, own, other, sums);
    add_crossing(walk_.returns, -1, own, other, sums);
    return sums;
  };
  const auto sent = [&](const Step& step) { return senders[step.id] * step.leave; };
  const auto arrive = [](const Step& step) { return step.arrive; };
  Crossings found{shares(communities), crossing(sent, arrive), {}};
  found.entry = walk_.conserves_flow() ? found.exit : crossing(arrive, sent);
  return found;
}

Score Scorer::at_time(Crossings crossings, double time) const {
  for (double& exit : crossings.exit) exit *= time;
  for (double& entry : crossings.entry) entry *= time;
  if (walk_.conserves_flow()) crossings.entry.clear();
  return from_flows(std::move(crossings.share), std::move(crossings.exit), crossings.entry);
}

Score Scorer::from_flows(std::vector<double> shares, std::vector<double> exits,
                         const std::vector<double>& entries) const {
  Score score{std::move(shares), std::move(exits), 0, node_entropy_};
  double total_share = 0;
  double total_exit = 0;
  for (const double share : score.share) total_share += share;
  for (CommunityId community = 0; community < count_of(score.share); ++community) {
    const double share = score.share[community];
    const double exit = score.exit[community] = std::max(0.0, score.exit[community]);
    const double entry = entries.empty() ? exit : entries[community];
    total_exit += exit;
    score.stability += share * (total_share - share - (exit - entry)) - exit;
    score.codelength +=
        xlogx(exit + share) - (entries.empty() ? 2 * xlogx(exit) : xlogx(exit) + xlogx(entry));
  }
  score.codelength = std::max(0.0, score.codelength + xlogx(total_exit)) * kBitsPerNat;
  score.set_stability(score.stability);
  return score;
}

}  // namespace hyperwalk
