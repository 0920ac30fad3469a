// Small steps on hypergraphs and results that would be slow in R.
#include <Rcpp/Lightest>
#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "r/convert.h"
#include "support/rows.h"

namespace hw = hyperwalk;

// The positions of the listings whose node is listed more than once in their hyperedge, in order.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_repeated_listings(SEXP nodes, int node_count, SEXP edges, int edge_count) {
  using ListingId = hw::Id;
  const std::vector<hw::NodeId> node = hw::ids_from_r(nodes, node_count);
  const std::vector<hw::EdgeId> edge = hw::ids_from_r(edges, edge_count);
  hw::require_intact(node.size() == edge.size());
  const hw::Rows<ListingId> listings = hw::collect_rows<ListingId>(edge_count, [&](auto put) {
    for (ListingId k = 0; k < hw::count_of(node); ++k) put(edge[k], k);
  });
  std::vector<std::pair<hw::EdgeId, ListingId>> last_seen(node_count, {hw::kNone, hw::kNone});
  std::vector<ListingId> repeated;
  for (hw::EdgeId in = 0; in < edge_count; ++in) {
    for (const ListingId k : listings[in]) {
      const auto [seen_in, earlier] = std::exchange(last_seen[node[k]], {in, k});
      if (seen_in == in) repeated.insert(repeated.end(), {earlier, k});
    }
  }
  std::sort(repeated.begin(), repeated.end());
  repeated.erase(std::unique(repeated.begin(), repeated.end()), repeated.end());
  return hw::ids_to_r(repeated);
}

// The sum of the values in each group from 1 to `count`. R's rowsum() spends its time on names.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_sum_by(const Rcpp::NumericVector& values, SEXP groups, int count) {
  const std::vector<hw::Id> group = hw::ids_from_r(groups, count);
  hw::require_intact(hw::count_of(group) == values.size());
  std::vector<double> sums(count);
  for (hw::Id k = 0; k < hw::count_of(group); ++k) sums[group[k]] += values[k];
  return hw::doubles_to_r(sums);
}

// The distinct `ids` of some columns of UTF-8 text, and the `positions` of all among those, row
// after row. R keeps one copy of each string, so its address tells it from the others.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_distinct_texts(const Rcpp::List& columns) {
  const R_xlen_t width = columns.size();
  const R_xlen_t height = Rf_xlength(columns[0]);
  Rcpp::IntegerVector positions = hw::allocate_in_r<INTSXP>(width * height);
  std::unordered_map<SEXP, int> position_of;
  for (R_xlen_t column = 0; column < width; ++column) {
    const Rcpp::CharacterVector texts(VECTOR_ELT(columns, column));
    hw::require_intact(texts.size() == height);
    const SEXP* const strings = STRING_PTR_RO(texts);
    for (R_xlen_t row = 0; row < height; ++row) {
      const int next = hw::count_of(position_of) + 1;
      positions[row * width + column] = position_of.try_emplace(strings[row], next).first->second;
    }
  }
  const Rcpp::CharacterVector ids = hw::allocate_in_r<STRSXP>(position_of.size());
  for (const auto& [text, position] : position_of) SET_STRING_ELT(ids, position - 1, text);
  return Rcpp::List::create(Rcpp::Named("positions") = positions, Rcpp::Named("ids") = ids);
}

// Equal for texts that differ only in the case of ASCII letters, and seldom for others. Millions of
// names in lower case would take R as long to make as reading them does.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_caseless_hashes(const Rcpp::CharacterVector& texts) {
  Rcpp::NumericVector hashes = hw::allocate_in_r<REALSXP>(texts.size());
  std::string lower;
  for (R_xlen_t k = 0; k < texts.size(); ++k) {
    lower = CHAR(STRING_ELT(texts, k));
    for (char& byte : lower) {
      if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
    }
    hashes[k] = static_cast<double>(std::hash<std::string>{}(lower));
  }
  return hashes;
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
