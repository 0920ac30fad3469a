#include "objective/categories.h"

#include <numeric>

#include "hypergraph/cut.h"

namespace hyperwalk {

void Categories::add(Category category, Span<NodeId> nodes, const std::vector<double>& shares) {
  for (const NodeId node : nodes) {
    if (shares[node] == 0) continue;
    members.items.push_back({node, {shares[node], 1}});
    cost_alone[node] += category.weight * f(shares[node]);
  }
  if (members.item_count() - members.starts.back() < 2) {
    members.items.resize(members.starts.back());
    return;
  }
  members.end_row();
  all.push_back(category);
}

double Categories::cost_of_singletons() const {
  return std::accumulate(cost_alone.begin(), cost_alone.end(), 0.0);
}

Categories Categories::aggregate(const Labels& groups) const {
  Categories coarse(shape, groups.count);
  for (NodeId node = 0; node < count_of(cost_alone); ++node)
    coarse.cost_alone[groups.of[node]] += cost_alone[node];
  Tally<Amount> amounts(groups.count);
  for (Id category = 0; category < members.size(); ++category) {
    const double weight = all[category].weight;
    for (const Holding<Amount>& member : members[category])
      amounts.add(groups.of[member.id], member.mass);
    for (const Holding<Amount>& member : members[category]) {
      const NodeId group = groups.of[member.id];
      if (amounts[group].count > 1) coarse.cost_alone[group] -= weight * f(member.mass.flow);
    }
    const bool is_divided = amounts.size() > 1;
    amounts.drain([&](NodeId group, const Amount& amount) {
      if (amount.count > 1) coarse.cost_alone[group] += weight * f(amount.flow);
      if (is_divided) coarse.members.items.push_back({group, {amount.flow, 1}});
    });
    if (!is_divided) continue;
    coarse.members.end_row();
    coarse.all.push_back(all[category]);
  }
  return coarse;
}

Categories Categories::restrict_to(const Labels& communities) const {
  Categories inside(shape, 0);
  inside.cost_alone = cost_alone;
  inside.members =
      cut_rows(members, communities, [&](Id category) { inside.all.push_back(all[category]); });
  return inside;
}

std::vector<Categories> Categories::split(const Labels& modules) const {
  std::vector<Categories> parts(modules.count, Categories(shape, 0));
  for (NodeId node = 0; node < count_of(cost_alone); ++node)
    parts[modules.of[node]].cost_alone.push_back(cost_alone[node]);
  const std::vector<NodeId> position = modules.positions();
  const Categories inside = restrict_to(modules);
  for (Id category = 0; category < inside.members.size(); ++category) {
    Categories& part = parts[modules.of[inside.members[category][0].id]];
    add_renumbered(inside.members[category], position, part.members);
    part.all.push_back(inside.all[category]);
  }
  return parts;
}

}  // namespace hyperwalk
