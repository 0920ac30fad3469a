// The random walk on a hypergraph, in a form as sparse as the hypergraph itself.
#pragma once

#include <optional>
#include <vector>

#include "hypergraph/hypergraph.h"
#include "support/labels.h"
#include "support/runner.h"

namespace hyperwalk {

struct WalkOptions {
  double sigma = -1;
  bool lazy = false;
  double teleport = 0.15;   // For directed hypergraphs only.
  bool own_weight = false;  // Whether a node favours the hyperedges in which it is heavy.
};

// A node's part in one term of the transition matrix.
struct Step {
  NodeId id;
  double leave;
  double arrive;
};

// A walk's "nodes" are whatever a search divides. They may be states, of which a node of the
// hypergraph has several.
//
// The transition matrix is a sum of terms of rank one, T(i, j) = sum of leave(i) * arrive(j),
// without its diagonal unless the walk is lazy. A hyperedge gives one term, or up to three if one
// member outweighs the rest: then "all members less one" would cancel in every sum over the term.
struct Walk {
  NodeId node_count = 0;
  bool lazy = false;
  bool reversible = true;  // Then every `arrive` is 1, and a term's flow is the same for all pairs.
  Rows<Step> terms;
  std::vector<EdgeId> edge_of_term;  // kNone for a term that is of no one hyperedge.
  // Then the last term has every node in order, keeps its diagonal, and has arrivals that sum to 1.
  bool has_jumps = false;

  // On states: the node of each. A walker that is not lazy never steps to a state of its own node,
  // and `returns` are the terms to subtract for that. Both are empty on plain nodes.
  Labels node_of;
  Rows<Step> returns;
  Labels layer_of;  // By state, if there are several layers.

  Labels components;
  std::vector<double> component_share;
  std::vector<double> share_in_component;  // By node. Holds even if the component's share is 0.
  std::vector<double> stationary;          // By node: the product of those two.
  double log_total_strength = 0;

  // The coarsest partition that a search may return: a community per component, and one for each
  // node without flow.
  Labels regions;

  // Where flow is not conserved, the rates at which the nodes take their steps. Otherwise empty.
  std::vector<double> departures;

  bool conserves_flow() const { return departures.empty(); }
  const std::vector<double>& senders() const { return conserves_flow() ? stationary : departures; }
  bool is_jump(Id term) const { return has_jumps && term == terms.size() - 1; }
  bool has_layers() const { return !layer_of.of.empty(); }
  bool is_on_states() const { return !node_of.of.empty(); }
};

// What a builder of walks gives.
struct Walks {
  Walk whole;                      // Markov stability follows this one.
  std::optional<Walk> observed{};  // Its steps along hyperedges alone, if it has jumps too.
  bool encodes_jumps = false;      // Whether the map equation is on the whole walk even then.
  // The steps with the terms of each hyperedge apart, where those of the other walks mix them.
  std::optional<Walk> by_edge{};
};

// For an undirected hypergraph. Throws InputError if the hypergraph has no flow.
Walk make_walk(const Hypergraph& hypergraph, const WalkOptions& options, Runner& runner);

}  // namespace hyperwalk
