// R's view of JSON.
#include "text/json.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "packed_texts.h"
#include "text_convert.h"

namespace hw = hyperwalk;
namespace text = hyperwalk::text;

namespace {

// As R/read-json.R describes it.
class JsonView {
 public:
  explicit JsonView(const Rcpp::List& json) : after_(json["after"]) {}

  template <class Visit>
  void for_children(int parent, Visit visit) const {
    for (int value = parent + 1; value < after_(parent); value = after_(value)) visit(value);
  }

 private:
  hw::Integers after_;
};

void append_escape(std::string& json, char32_t unit) {
  json += "\\u";
  for (const int shift : {12, 8, 4, 0}) json += "0123456789abcdef"[(unit >> shift) & 0xFU];
}

// `utf8` must be valid. A character past U+FFFF is escaped as its two halves in UTF-16.
std::string ascii_json_string(std::string_view utf8) {
  std::string json = "\"";
  for (std::size_t at = 0; at < utf8.size();) {
    char32_t code = static_cast<unsigned char>(utf8[at++]);
    if (code >= 0x80) {
      int following = code >= 0xF0 ? 3 : (code >= 0xE0 ? 2 : 1);
      code &= 0x3FU >> following;
      for (; following > 0; --following) {
        code = (code << 6) | (static_cast<unsigned char>(utf8.at(at++)) & 0x3FU);
      }
    }
    if (code > 0xFFFF) {
      append_escape(json, 0xD800 + ((code - 0x10000) >> 10));
      append_escape(json, 0xDC00 + (code & 0x3FFU));
    } else if (code < 0x20 || code >= 0x80) {
      append_escape(json, code);
    } else {
      if (code == '"' || code == '\\') json += '\\';
      json += static_cast<char>(code);
    }
  }
  return json + '"';
}

}  // namespace

// Texts in UTF-8 as JSON strings. NA stays NA.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector cpp_json_strings(const Rcpp::CharacterVector& texts) {
  text::Interrupts interrupts = hw::user_interrupts();
  Rcpp::CharacterVector strings(texts.size(), NA_STRING);
  for (R_xlen_t k = 0; k < texts.size(); ++k) {
    interrupts.poll();
    SEXP string = STRING_ELT(texts, k);
    if (string != NA_STRING) strings[k] = ascii_json_string(CHAR(string));
  }
  return strings;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_parse_json(const Rcpp::RawVector& bytes, int max_depth) {
  text::Interrupts interrupts = hw::user_interrupts();
  text::Json json = text::parse_json(hw::view_of(bytes), max_depth, interrupts);
  const Rcpp::IntegerVector repeated = hw::ids_to_r(text::with_repeated_key(json));
  return Rcpp::List::create(Rcpp::Named("texts") = hw::pack_texts(json.texts),
                            Rcpp::Named("kind") = hw::move_ids_to_r(json.kinds),
                            Rcpp::Named("after") = hw::move_ids_to_r(json.ends),
                            Rcpp::Named("key") = hw::move_ids_to_r(json.keys),
                            Rcpp::Named("content") = hw::move_ids_to_r(json.contents),
                            Rcpp::Named("line") = hw::move_to_r(json.lines),
                            Rcpp::Named("repeated") = repeated);
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_json_child_counts(const Rcpp::List& json, SEXP values) {
  const JsonView view(json);
  const hw::Integers parents(values);
  Rcpp::IntegerVector counts(parents.size());
  for (R_xlen_t k = 0; k < parents.size(); ++k)
    view.for_children(parents(k + 1), [&](int) { ++counts[k]; });
  return counts;
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_json_children(const Rcpp::List& json, SEXP values) {
  const JsonView view(json);
  std::vector<int> children;
  for (const int parent : hw::Integers(values))
    view.for_children(parent, [&](int value) { children.push_back(value); });
  return children;
}

// For each of `keys`, which are codes, its value in each of the `objects`, or NA. The values under
// any other key are `others`.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_json_members(const Rcpp::List& json, SEXP objects, const std::vector<int>& keys) {
  const JsonView view(json);
  const hw::Integers object(objects), key(json["key"]);
  std::vector<Rcpp::IntegerVector> columns(keys.size());
  for (Rcpp::IntegerVector& column : columns)
    column = Rcpp::IntegerVector(object.size(), NA_INTEGER);
  std::vector<int> others;
  for (R_xlen_t row = 0; row < object.size(); ++row) {
    view.for_children(object(row + 1), [&](int value) {
      const auto found = std::find(keys.begin(), keys.end(), key(value));
      if (found == keys.end()) return others.push_back(value);
      columns[found - keys.begin()][row] = value;
    });
  }
  return Rcpp::List::create(Rcpp::Named("columns") = Rcpp::List(columns.begin(), columns.end()),
                            Rcpp::Named("others") = others);
}
