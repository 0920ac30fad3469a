#include "objective/evidence.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "objective/mixture.h"
#include "support/log_gamma.h"
#include "support/repeats.h"
#include "support/tally.h"

namespace hyperwalk {
namespace {

// Under the null, members come from anywhere, in proportion to degree. In one kind of model, a
// hyperedge picks a home community, and each member comes from there with a probability, the
// purity. In the other, it draws shares for all communities from a Dirichlet distribution about
// their volumes, with a concentration.
constexpr Id kModelsPerKind = 7;
constexpr std::array<double, kModelsPerKind> kPurities{0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.997};
constexpr std::array<double, kModelsPerKind> kConcentrations{0.25, 1, 4, 16, 64, 256, 1024};
static_assert(kModelCount == 1 + 2 * kModelsPerKind);

// A community within one stratum, with what the likelihoods need of its share of the volume there.
struct Home {
  double share;
  double log_share;
  std::array<double, kModelsPerKind>
      log_boost{};  // By purity: how much likelier a member is from home.
  std::array<double, kModelsPerKind> log_gamma_of_prior{};  // By concentration.

  explicit Home(double own) : share(own), log_share(std::log(own)) {
    for (Id k = 0; k < kModelsPerKind; ++k) {
      log_boost[k] = std::log1p(kPurities[k] / ((1 - kPurities[k]) * share));
      log_gamma_of_prior[k] = log_gamma(kConcentrations[k] * share);
    }
  }
};

std::vector<Home> describe_homes(const Observations& seen, const Labels& home_of) {
  constexpr double kLeastShare = 1e-300;  // For states whose weights vanish beside the others'.
  std::vector<double> of_stratum(seen.strata.count, kLeastShare);
  for (StateId state = 0; state < count_of(seen.volumes); ++state)
    of_stratum[seen.strata.of[state]] += seen.volumes[state];
  std::vector<double> shares(home_of.count, kLeastShare);
  for (StateId state = 0; state < count_of(seen.volumes); ++state)
    shares[home_of.of[state]] += seen.volumes[state] / of_stratum[seen.strata.of[state]];
  return {shares.begin(), shares.end()};
}

// How much likelier a hyperedge is under each model than under the null. `counts` has what its
// members count for in each home.
Mixture::LogRatios log_ratios(Span<Count> counts, const std::vector<Home>& homes) {
  double size = 0;
  double share_absent = 1;
  for (const auto& [home, count] : counts) {
    size += count;
    share_absent -= homes[home].share;
  }
  Mixture::LogRatios logs{};
  for (Id k = 0; k < kModelsPerKind; ++k) {
    const auto log_if_home = [&](const Count& in) {
      return homes[in.id].log_share + in.count * homes[in.id].log_boost[k];
    };
    double greatest = 0;
    for (const Count& in : counts) greatest = std::max(greatest, log_if_home(in));
    double sum = std::max(0.0, share_absent) * std::exp(-greatest);
    for (const Count& in : counts) sum += std::exp(log_if_home(in) - greatest);
    logs[1 + k] = size * std::log1p(-kPurities[k]) + greatest + std::log(sum);
  }
  for (Id k = 0; k < kModelsPerKind; ++k) {
    const double concentration = kConcentrations[k];
    const double of_one_member = std::log(concentration);
    double log = log_gamma(concentration) - log_gamma(concentration + size);
    for (const auto& [id, count] : counts) {
      const Home& home = homes[id];
      log += count == 1 ? of_one_member
                        : log_gamma(concentration * home.share + count) -
                              home.log_gamma_of_prior[k] - count * home.log_share;
    }
    logs[1 + kModelsPerKind + k] = log;
  }
  return logs;
}

// For each of these hyperedges, what its members count for in each home, in the homes' order.
Rows<Count> count_by_home(const Observations& seen, Span<EdgeId> edges, const Labels& home_of) {
  Rows<Count> rows;
  Tally<double> counts(home_of.count);
  for (const EdgeId edge : edges) {
    for (const auto& [state, count] : seen.members[edge]) counts.add(home_of.of[state], count);
    counts.drain([&](Id home, double count) { rows.items.push_back({home, count}); });
    std::sort(rows.items.begin() + rows.starts.back(), rows.items.end(),
              [](const Count& a, const Count& b) { return a.id < b.id; });
    rows.end_row();
  }
  return rows;
}

// In nats. Hyperedges of about one size share a mixture of the models. Many have the same counts in
// the same homes, and those enter it as one.
double fit(const Observations& seen, const Labels& communities, Runner& runner) {
  const Labels home_of = intersect(seen.strata, communities);
  const std::vector<Home> homes = describe_homes(seen, home_of);
  std::vector<double> fits(seen.by_size.size());
  runner.for_each(seen.by_size.size(), [&](Id size_class) {
    const Span<EdgeId> edges = seen.by_size[size_class];
    const Rows<Count> counts = count_by_home(seen, edges, home_of);
    const Rows<Id> alike = find_repeats(counts, &Count::count).groups();
    Mixture mixture;
    for (Id kind = 0; kind < alike.size(); ++kind) {
      runner.check();
      double weight = 0;
      for (const Id k : alike[kind]) weight += seen.weights[edges[k]];
      mixture.add(weight, log_ratios(counts[alike[kind][0]], homes));
    }
    fits[size_class] = mixture.best_fit(runner);
  });
  return std::accumulate(fits.begin(), fits.end(), 0.0);
}

// What must be said to name the communities of one component. A state that stays in the community
// of its node's state before is not named again.
struct Names {
  double communities = 0;
  double named = 0;
  double log_orders_within = 0;  // Of the named states, within their communities.
  double later = 0;              // The states that are not a node's first.
  double staying = 0;

  // The number of communities, their sizes, who is in which, and which states stay.
  double nats() const {
    return std::log(communities * (communities + 1) / 2) + log_choose(named - 1, communities - 1) +
           log_factorial(named) - log_factorial(communities) - log_orders_within +
           std::log(later + 1) + log_choose(later, staying);
  }
};

// In nats, and 0 only if no component is divided.
double naming(const Observations& seen, const Labels& communities) {
  const Labels parts = intersect(seen.components, communities);
  std::vector<Names> by_component(seen.components.count);
  std::vector<StateId> sizes(parts.count);
  StateId before = kNone;
  for (StateId state = 0; state < count_of(parts.of); ++state) {
    if (!seen.is_observed[state]) continue;
    Names& names = by_component[seen.components.of[state]];
    const bool is_later = before != kNone && seen.node_of.of[before] == seen.node_of.of[state];
    if (is_later) ++names.later;
    if (is_later && parts.of[before] == parts.of[state]) {
      ++names.staying;
    } else {
      if (sizes[parts.of[state]] == 0) ++names.communities;
      ++names.named;
      names.log_orders_within += std::log(++sizes[parts.of[state]]);
    }
    before = state;
  }
  double sum = 0;
  for (const Names& names : by_component) {
    if (names.communities > 1) sum += names.nats();
  }
  return sum;
}

}  // namespace

Evidence::Evidence(Observations observations, Runner& runner) : seen_(std::move(observations)) {
  // Where every count is 1, no model makes a hyperedge of lone nodes likelier than the null does.
  const auto is_one = [](const Count& member) { return member.count == 1; };
  if (!std::all_of(seen_.members.items.begin(), seen_.members.items.end(), is_one))
    clumping_ = std::max(0.0, bits(seen_.node_of, runner));
}

double Evidence::bits(const Labels& communities, Runner& runner) const {
  const double cost = naming(seen_, communities);
  if (cost == 0) return 0;
  return (fit(seen_, communities, runner) - cost) / std::log(2.0) - clumping_;
}

}  // namespace hyperwalk
