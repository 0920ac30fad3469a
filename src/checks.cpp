// Checks that every hypergraph gets, however it was made, and that would be slow in R.
#include <Rcpp/Lightest>
#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "convert.h"
#include "support/rows.h"

namespace hw = hyperwalk;

// Whether any node is listed twice in one hyperedge.
// [[Rcpp::export(rng = false)]]
bool cpp_has_repeats(SEXP nodes, int node_count, SEXP edges, int edge_count) {
  const std::vector<hw::NodeId> node = hw::ids_from_r(nodes, node_count);
  const std::vector<hw::EdgeId> edge = hw::ids_from_r(edges, edge_count);
  hw::require_intact(node.size() == edge.size());
  const hw::Rows<hw::NodeId> members = hw::collect_rows<hw::NodeId>(edge_count, [&](auto put) {
    for (std::size_t k = 0; k < node.size(); ++k) put(edge[k], node[k]);
  });
  std::vector<hw::EdgeId> last_seen_in(node_count, hw::kNone);
  for (hw::EdgeId in = 0; in < edge_count; ++in) {
    for (const hw::NodeId member : members[in]) {
      if (std::exchange(last_seen_in[member], in) == in) return true;
    }
  }
  return false;
}

// Whether each string is neither ASCII nor declared as UTF-8.
// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_is_undeclared(const Rcpp::CharacterVector& texts) {
  const auto is_ascii = [](unsigned char byte) { return byte < 0x80; };
  Rcpp::LogicalVector undeclared(texts.size());
  for (R_xlen_t k = 0; k < texts.size(); ++k) {
    SEXP string = STRING_ELT(texts, k);
    const std::string_view text = CHAR(string);
    undeclared[k] =
        Rf_getCharCE(string) != CE_UTF8 && !std::all_of(text.begin(), text.end(), is_ascii);
  }
  return undeclared;
}
