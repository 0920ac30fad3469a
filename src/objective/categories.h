// The part of a cost that depends on how much flow of each category a community holds:
//
//   the sum over communities c and categories k of weight(k) * f(flow of k in c)
//
// A category is any set of nodes: the states of one node, the nodes with one label, or the states
// in one layer. term/ has the functions that add them.
#pragma once

#include <cstdint>
#include <vector>

#include "hypergraph/mass.h"
#include "support/labels.h"
#include "support/xlogx.h"

namespace hyperwalk {

struct Category {
  double weight;
  // Whether two nodes can gain by sharing it. If not, the search may take it that no node is better
  // off in a community than alone, as far as these categories together go.
  bool attracts;
};

struct Categories {
  enum class Shape : std::uint8_t { kEntropy, kSquare };  // f(x) is x log(x), or x^2.

  Shape shape;
  std::vector<Category> all;
  Rows<Holding<Amount>> members;   // By category. One that lies within a single node is left out.
  std::vector<double> cost_alone;  // By node, as a community of its own.

  Categories(Shape its_shape, NodeId node_count) : shape(its_shape), cost_alone(node_count) {}

  double f(double flow) const { return shape == Shape::kEntropy ? xlogx(flow) : flow * flow; }

  // Adds the category of these nodes. `shares` is by node.
  void add(Category category, Span<NodeId> nodes, const std::vector<double>& shares);

  double cost_of_singletons() const;
  double cost_of(const Labels& communities) const {
    return aggregate(communities).cost_of_singletons();
  }
  double cost_of_one_community() const { return cost_of(one_group(count_of(cost_alone))); }

  // These three are as for a level.
  Categories aggregate(const Labels& groups) const;
  Categories restrict_to(const Labels& communities) const;
  std::vector<Categories> split(const Labels& modules) const;
};

}  // namespace hyperwalk
