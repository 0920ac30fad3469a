// Each community's flow in each category, as the nodes of a trial move.
//
// A visit calls gather(), and may then ask what the node costs in any community, beyond its cost
// alone: the sum over its categories of weight * (f(own + others) - f(own) - f(others)).
#pragma once

#include <vector>

#include "level/edge_sums.h"
#include "objective/categories.h"
#include "support/entropy_term.h"

namespace hyperwalk {

class CategorySums {
 public:
  CategorySums(const Categories& categories, const std::vector<CommunityId>& community_of)
      : categories_(categories),
        categories_of_(transpose(categories.members, count_of(community_of))),
        sums_(categories.members, community_of, count_of(community_of)),
        totals_(categories.members.size()),
        read_(count_of(community_of)) {
    for (const Holding<Amount>& own : categories_of_.items) totals_[own.id] += own.mass.flow;
  }

  // Categories that attract are read whole, if that is quick, since they also name candidates. The
  // others are looked up for the few communities that get an exact score.
  void gather(NodeId node, CommunityId home) {
    home_ = home;
    read_.clear();
    unread_.clear();
    least_unread_ = 0;
    for (const Holding<Amount>& holding : categories_of_[node]) {
      const Category category = categories_.all[holding.id];
      const Own own{holding.id, category.weight, holding.mass.flow,
                    categories_.f(holding.mass.flow)};
      if (!category.attracts || sums_[own.category].size() > kLongestRead) {
        unread_.push_back(own);
        if (category.attracts) least_unread_ += cost_beside(own, totals_[own.category] - own.flow);
        continue;
      }
      for (const Holding<Amount>& held : sums_[own.category]) {
        if (held.id != home || held.mass.count > 1) read_.add(held.id, {cost_beside(own, held), 1});
      }
    }
  }

  // Whether the node may cost less in some community than alone.
  bool may_gain() const { return read_.size() > 0 || least_unread_ < 0; }

  // The communities that are known to attract the node.
  Span<CommunityId> attractors() const { return read_.keys(); }

  double cost_at_least(CommunityId community) const {
    return read_[community].flow + least_unread_;
  }

  double cost_in(CommunityId community) const {
    double cost = read_[community].flow;
    for (const Own& own : unread_) {
      const Id position = sums_.find(own.category, community);
      if (position != kNone) cost += cost_beside(own, sums_[own.category][position]);
    }
    return cost;
  }

  void commit(NodeId node, CommunityId from, CommunityId to) {
    for (const Holding<Amount>& own : categories_of_[node])
      sums_.transfer(own.id, from, to, own.mass);
  }

 private:
  static constexpr Id kLongestRead = 64;

  // The visited node's part in one category.
  struct Own {
    Id category;
    double weight;
    double flow;
    double f_of_flow;
  };

  double cost_beside(const Own& own, double others) const {
    if (categories_.shape == Categories::Shape::kSquare) return 2 * own.weight * own.flow * others;
    return own.weight * (EntropyTerm(others).change(own.flow) - own.f_of_flow);
  }

  double cost_beside(const Own& own, const Holding<Amount>& held) const {
    if (held.id != home_) return cost_beside(own, held.mass.flow);
    return held.mass.count == 1 ? 0 : cost_beside(own, held.mass.flow - own.flow);
  }

  const Categories& categories_;
  Rows<Holding<Amount>> categories_of_;  // By node.
  EdgeSums<Amount> sums_;
  std::vector<double> totals_;  // By category.
  CommunityId home_ = kNone;
  Tally<Amount> read_;  // By community, with the cost of the categories that were read for `flow`.
  std::vector<Own> unread_;
  double least_unread_ = 0;
};

}  // namespace hyperwalk
