#include "objective/observations.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <tuple>
#include <utility>

#include "hypergraph/components.h"
#include "support/repeats.h"

namespace hyperwalk {
namespace {

// The members of each hyperedge are in order, and one that is in both the tail and the head has the
// greater of its weights.
Hypergraph undirected_pairs_and_more(const Hypergraph& hypergraph) {
  Hypergraph kept{hypergraph.node_count, {}, {}};
  std::vector<Member> members;
  for (EdgeId edge = 0; edge < hypergraph.edge_count(); ++edge) {
    members.assign(hypergraph.members[edge].begin(), hypergraph.members[edge].end());
    std::sort(members.begin(), members.end(), [](const Member& a, const Member& b) {
      return std::tie(a.id, b.weight) < std::tie(b.id, a.weight);
    });
    const auto end = std::unique(members.begin(), members.end(),
                                 [](const Member& a, const Member& b) { return a.id == b.id; });
    if (end - members.begin() < 2) continue;
    kept.members.items.insert(kept.members.items.end(), members.begin(), end);
    kept.members.end_row();
    kept.edge_weight.push_back(hypergraph.edge_weight[edge]);
  }
  return kept;
}

// Caps the few greatest of a component's roots, and scales all to the effective number of them. So
// copying the data or scaling its weights changes nothing, and one huge weight drowns no other.
void temper(std::vector<double>& roots, Span<Id> own) {
  constexpr Id kOneCappedIn = 50;
  std::vector<double> ranked;
  for (const Id id : own) ranked.push_back(roots[id]);
  std::sort(ranked.begin(), ranked.end(), std::greater<>());
  const Id capped = (own.size() + kOneCappedIn - 1) / kOneCappedIn;
  const double cap = ranked[std::min(capped, own.size() - 1)];
  double sum = 0;
  double squares = 0;
  for (const Id id : own) {
    roots[id] = std::min(roots[id], cap) / cap;
    sum += roots[id];
    squares += roots[id] * roots[id];
  }
  for (const Id id : own) roots[id] *= sum / squares;
}

// Repeats count together as the root of their total weight, and share that by their own weights.
std::vector<double> weigh_edges(const Hypergraph& on_nodes, const Labels& components) {
  const Labels repeats = find_repeats(on_nodes.members, &Member::weight);
  const Rows<EdgeId> copies = repeats.groups();
  std::vector<double> weights = on_nodes.edge_weight;
  std::vector<double> roots;
  std::vector<ComponentId> component_of;
  for (Id id = 0; id < repeats.count; ++id) {
    double unit = 0;  // Keeps the total from overflow.
    double total = 0;
    for (const EdgeId edge : copies[id]) unit = std::max(unit, weights[edge]);
    for (const EdgeId edge : copies[id]) total += weights[edge] /= unit;
    for (const EdgeId edge : copies[id]) weights[edge] /= total;
    roots.push_back(std::sqrt(unit) * std::sqrt(total));
    component_of.push_back(components.of[on_nodes.members[copies[id][0]][0].id]);
  }
  const Rows<Id> by_component = group_by(component_of, components.count);
  for (ComponentId component = 0; component < components.count; ++component) {
    if (!by_component[component].empty()) temper(roots, by_component[component]);
  }
  for (EdgeId edge = 0; edge < count_of(weights); ++edge) weights[edge] *= roots[repeats.of[edge]];
  return weights;
}

// Abundances clump, so members count by the roots of their weights, and together as their effective
// number. Where weights differ, a hyperedge's absent nodes say something too, and add to that.
void add_counts(Span<Member> members, StateId stratum_size, Rows<Count>& counts) {
  const auto [lightest, heaviest] =
      std::minmax_element(members.begin(), members.end(),
                          [](const Member& a, const Member& b) { return a.weight < b.weight; });
  const auto root = [unit = std::sqrt(heaviest->weight)](const Member& member) {
    return std::sqrt(member.weight) / unit;
  };
  double sum = 0;
  double squares = 0;
  for (const Member& member : members) {
    sum += root(member);
    squares += root(member) * root(member);
  }
  double size = sum * sum / squares;
  if (lightest->weight != heaviest->weight) size /= std::max(0.5, 1 - size / stratum_size);
  for (const Member& member : members)
    counts.items.push_back({member.id, size * root(member) / sum});
  counts.end_row();
}

}  // namespace

Observations observe(const Hypergraph& hypergraph, const Labels& node_of, const Labels& layer_of) {
  const Hypergraph kept = undirected_pairs_and_more(hypergraph);
  Hypergraph on_nodes = kept;
  on_nodes.node_count = node_of.count;
  for (Member& member : on_nodes.members.items) member.id = node_of.of[member.id];
  const Labels components = find_components(on_nodes);

  Observations seen;
  seen.weights = weigh_edges(on_nodes, components);
  seen.node_of = node_of;
  seen.components = prolong(components, node_of);
  seen.strata = intersect(seen.components, layer_of);
  seen.is_observed.resize(kept.node_count);
  std::vector<StateId> stratum_sizes(seen.strata.count);
  for (const Member& member : kept.members.items) {
    if (!seen.is_observed[member.id]) ++stratum_sizes[seen.strata.of[member.id]];
    seen.is_observed[member.id] = true;
  }
  seen.volumes.resize(kept.node_count);
  std::vector<Id> size_classes;
  for (EdgeId edge = 0; edge < kept.edge_count(); ++edge) {
    const Span<Member> members = kept.members[edge];
    size_classes.push_back(static_cast<Id>(std::ceil(std::log2(members.size() - 1))));
    add_counts(members, stratum_sizes[seen.strata.of[members[0].id]], seen.members);
    for (const auto& [state, count] : seen.members[edge])
      seen.volumes[state] += seen.weights[edge] * count;
  }
  seen.by_size =
      by_first_node(std::move(size_classes), std::numeric_limits<Id>::digits + 1).groups();
  return seen;
}

}  // namespace hyperwalk
