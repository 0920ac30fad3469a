// R's view of a hypergraph's structure.
#include "hypergraph/components.h"
#include "r/convert.h"

namespace hw = hyperwalk;

// Each node's component, numbered by decreasing size and ties by first node.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_components(const Rcpp::List& x) {
  return hw::ids_to_r(hw::by_decreasing_size(hw::find_components(hw::hypergraph_from_r(x))).of);
}
