#include "walk/appeal.h"

#include <algorithm>
#include <cmath>

#include "support/errors.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

// A factor of exp(-1500) takes any double to 0.
constexpr double kVanishing = 1500;

// By number of destinations, the logarithm of the bias relative to the favourite, `ranked[0]`. No
// gap between neighbours is wider than `widest_gap`, beyond which the lesser one is never chosen
// anyway. That makes an infinite sigma one more ordinary case.
std::vector<double> size_biases(const std::vector<Id>& ranked, double exponent, double widest_gap) {
  std::vector<double> biases(static_cast<std::size_t>(std::max(ranked.front(), ranked.back())) + 1);
  for (std::size_t k = 1; k < ranked.size(); ++k) {
    const double gap = exponent * std::log(static_cast<double>(ranked[k - 1]) / ranked[k]);
    biases[ranked[k]] = biases[ranked[k - 1]] - std::min(gap, widest_gap);
  }
  return biases;
}

// The same for all who leave through the hyperedge, and 0 if nobody does.
Id count_destinations(Span<Member> members, bool lazy) {
  const Member* source = std::find_if(members.begin(), members.end(),
                                      [](const Member& member) { return member.leaves(); });
  if (source == members.end()) return 0;
  const auto heads = std::count_if(members.begin(), members.end(),
                                   [](const Member& member) { return member.arrives(); });
  return static_cast<Id>(heads) - (source->arrives() && !lazy ? 1 : 0);
}

// Fills in the members' own factors, relative to the largest. Returns the logarithm of their range.
double add_own_factors(const Hypergraph& hypergraph, const std::vector<double>& leaving_weights,
                       Appeals& appeals) {
  for (Offset k = 0; k < hypergraph.members.item_count(); ++k) {
    const double weight =
        leaving_weights.empty() ? hypergraph.members.items[k].weight : leaving_weights[k];
    appeals.own.push_back(std::log(weight));
  }
  const double largest = *std::max_element(appeals.own.begin(), appeals.own.end());
  for (double& log : appeals.own) log -= largest;
  appeals.log_unit += largest;
  return -*std::min_element(appeals.own.begin(), appeals.own.end());
}

}  // namespace

Appeals find_appeals(const Hypergraph& hypergraph, const WalkOptions& options,
                     const std::vector<double>& leaving_weights) {
  std::vector<Id> destinations(hypergraph.edge_count());
  for (EdgeId edge = 0; edge < hypergraph.edge_count(); ++edge) {
    destinations[edge] = count_destinations(hypergraph.members[edge], options.lazy);
  }
  Appeals appeals;
  appeals.of.resize(hypergraph.edge_count());
  std::vector<bool> occurs(static_cast<std::size_t>(hypergraph.node_count) + 1);
  double lightest = kInfinity;
  double heaviest = -kInfinity;
  for (EdgeId edge = 0; edge < hypergraph.edge_count(); ++edge) {
    if (destinations[edge] < 1) continue;
    appeals.edges.push_back(edge);
    occurs[destinations[edge]] = true;
    const double weight = appeals.of[edge].weight = std::log(hypergraph.edge_weight[edge]);
    lightest = std::min(lightest, weight);
    heaviest = std::max(heaviest, weight);
  }
  if (appeals.edges.empty()) {
    throw InputError(
        "The hypergraph has no flow, so there is no walk on it.\n"
        "A walk needs a hyperedge of positive weight that leads from one member of positive "
        "weight to another.");
  }

  const double exponent = options.sigma + 1;
  std::vector<Id> ranked;
  for (Id count = 1; count < count_of(occurs); ++count) {
    if (occurs[count]) ranked.push_back(count);
  }
  if (exponent > 0) std::reverse(ranked.begin(), ranked.end());
  const double own_range =
      options.own_weight ? add_own_factors(hypergraph, leaving_weights, appeals) : 0;
  const std::vector<double> biases =
      size_biases(ranked, exponent, kVanishing + heaviest - lightest + own_range);
  for (const EdgeId edge : appeals.edges) {
    appeals.of[edge].size_bias = biases[destinations[edge]];
    appeals.of[edge].weight -= heaviest;
  }
  appeals.log_unit += heaviest + (ranked[0] == 1 ? 0 : exponent * std::log(ranked[0]));
  return appeals;
}

}  // namespace hyperwalk
