// Conversions between R's objects and the core's. Ids count from 1 in R and from 0 in the core.
// Every id is checked here, so that an edited object cannot send the core out of bounds.
#pragma once

#include <Rcpp/Lightest>
#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "hypergraph/hypergraph.h"
#include "support/errors.h"
#include "support/labels.h"

namespace hyperwalk {

inline void require_intact(bool intact) {
  if (!intact) throw InputError("The object is damaged: its parts do not fit together.");
}

// With `partial`, NA is allowed, and stands for kNone.
inline std::vector<Id> ids_from_r(SEXP values, Id bound, bool partial = false) {
  require_intact(TYPEOF(values) == INTSXP);
  std::vector<Id> ids(INTEGER(values), INTEGER(values) + Rf_xlength(values));
  for (Id& id : ids) {
    require_intact((id >= 1 && id <= bound) || (partial && id == NA_INTEGER));
    id = id == NA_INTEGER ? kNone : id - 1;
  }
  return ids;
}

// If R has no room, its error unwinds the C++ stack, which frees what the core had computed.
template <int kType>
Rcpp::Vector<kType> allocate_in_r(std::size_t length) {
  return Rcpp::unwindProtect([&] { return Rf_allocVector(kType, static_cast<R_xlen_t>(length)); });
}

inline Rcpp::NumericVector doubles_to_r(const std::vector<double>& doubles) {
  Rcpp::NumericVector values = allocate_in_r<REALSXP>(doubles.size());
  std::copy(doubles.begin(), doubles.end(), values.begin());
  return values;
}

inline int id_to_r(Id id) { return id == kNone ? NA_INTEGER : id + 1; }

inline Rcpp::IntegerVector ids_to_r(const std::vector<Id>& ids) {
  Rcpp::IntegerVector values = allocate_in_r<INTSXP>(ids.size());
  std::transform(ids.begin(), ids.end(), values.begin(), id_to_r);
  return values;
}

inline Labels labels_from_r(SEXP values, NodeId node_count, Id bound, bool partial) {
  Labels labels{ids_from_r(values, bound, partial), 0};
  require_intact(count_of(labels.of) == node_count);
  for (const Id label : labels.of) labels.count = std::max(labels.count, label + 1);
  return labels;
}

inline Labels labels_from_r(SEXP values, NodeId node_count) {
  return labels_from_r(values, node_count, node_count, false);
}

inline std::vector<Labels> partitions_from_r(const Rcpp::List& memberships, NodeId node_count) {
  std::vector<Labels> partitions;
  for (SEXP membership : memberships) partitions.push_back(labels_from_r(membership, node_count));
  return partitions;
}

// The "node" or the "layer" of each state, from the incidence that R's places_of() makes.
inline Labels states_from_r(const Rcpp::List& x, const std::string& name) {
  const Rcpp::List states = x["states"];
  const Id bound = Rcpp::as<int>(states[name + "_count"]);
  return {labels_from_r(states[name], Rf_length(x["nodes"]), bound, false).of, bound};
}

// NULL stands for weights that are all 1.
inline std::vector<double> weights_from_r(SEXP values, std::size_t count) {
  std::vector<double> weights(count, 1);
  if (Rf_isNull(values)) return weights;
  require_intact(TYPEOF(values) == REALSXP && Rf_xlength(values) == static_cast<R_xlen_t>(count));
  std::copy_n(REAL(values), count, weights.begin());
  for (const double weight : weights) require_intact(std::isfinite(weight));
  return weights;
}

inline std::vector<Role> roles_from_r(SEXP directions, std::size_t count) {
  std::vector<Role> roles(count, Role::kBoth);
  if (Rf_isNull(directions)) return roles;
  require_intact(TYPEOF(directions) == STRSXP &&
                 Rf_xlength(directions) == static_cast<R_xlen_t>(count));
  for (std::size_t k = 0; k < count; ++k) {
    const std::string_view direction = CHAR(STRING_ELT(directions, static_cast<R_xlen_t>(k)));
    roles[k] = direction == "tail" ? Role::kTail : Role::kHead;
  }
  return roles;
}

inline Hypergraph hypergraph_from_r(const Rcpp::List& x) {
  Hypergraph hypergraph;
  hypergraph.node_count = Rf_length(x["nodes"]);
  const EdgeId edge_count = Rf_length(x["edges"]);
  const std::vector<NodeId> nodes = ids_from_r(x["member_node"], hypergraph.node_count);
  const std::vector<EdgeId> edges = ids_from_r(x["member_edge"], edge_count);
  require_intact(nodes.size() == edges.size());
  const std::vector<double> weights = weights_from_r(x["member_weight"], nodes.size());
  const std::vector<Role> roles = roles_from_r(x["member_direction"], nodes.size());
  hypergraph.edge_weight = weights_from_r(x["edge_weight"], edge_count);
  hypergraph.members = collect_rows<Member>(edge_count, [&](auto put) {
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      if (weights[k] != 0 && hypergraph.edge_weight[edges[k]] != 0) {
        put(edges[k], Member{nodes[k], roles[k], weights[k]});
      }
    }
  });
  return hypergraph;
}

}  // namespace hyperwalk
