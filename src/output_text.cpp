// Numbers, rows and JSON strings as the text of a file.
#include <Rcpp/Lightest>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "r/convert.h"

namespace hw = hyperwalk;

namespace {

constexpr R_xlen_t kStepsPerInterrupt = R_xlen_t{1} << 18;

// The fewest digits, from 15 to 17, that read back as `number`, which is not NaN. A whole number is
// written in full where that is exact.
std::string format_number(double number) {
  if (std::isinf(number)) return number > 0 ? "Inf" : "-Inf";
  if (number == std::trunc(number) && std::abs(number) < 0x1p53) {
    return std::to_string(static_cast<std::int64_t>(number));
  }
  std::array<char, 32> text{};
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, number);
    if (std::strtod(text.data(), nullptr) == number) break;
  }
  return text.data();
}

// NA adds nothing.
void append_element(std::string& bytes, SEXP values, R_xlen_t at) {
  if (TYPEOF(values) == STRSXP) {
    SEXP string = STRING_ELT(values, at);
    if (string != NA_STRING) bytes.append(CHAR(string), LENGTH(string));
  } else if (TYPEOF(values) == INTSXP) {
    const int number = INTEGER_ELT(values, at);
    if (number != NA_INTEGER) bytes += std::to_string(number);
  } else {
    const double number = REAL_ELT(values, at);
    if (!std::isnan(number)) bytes += format_number(number);
  }
}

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

// NA and NaN give NA.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector cpp_format_numbers(const Rcpp::NumericVector& numbers) {
  Rcpp::CharacterVector texts(numbers.size(), NA_STRING);
  for (R_xlen_t k = 0; k < numbers.size(); ++k) {
    if (k % kStepsPerInterrupt == 0) Rcpp::checkUserInterrupt();
    if (!std::isnan(numbers[k])) texts[k] = format_number(numbers[k]);
  }
  return texts;
}

// The bytes of `count` rows, after the first `skipped`. A row has an element of each of `pieces`,
// which are texts, integers or doubles. A piece of one element serves every row.
// [[Rcpp::export(rng = false)]]
Rcpp::RawVector cpp_join_pieces(const Rcpp::List& pieces, R_xlen_t skipped, R_xlen_t count) {
  const std::vector<SEXP> columns(pieces.begin(), pieces.end());
  for (SEXP piece : columns) {
    const int type = TYPEOF(piece);
    hw::require_intact(type == STRSXP || type == INTSXP || type == REALSXP);
    hw::require_intact(Rf_xlength(piece) == 1 || Rf_xlength(piece) >= skipped + count);
  }
  std::string bytes;
  for (R_xlen_t row = skipped; row < skipped + count; ++row) {
    for (SEXP piece : columns) append_element(bytes, piece, Rf_xlength(piece) == 1 ? 0 : row);
  }
  return {bytes.begin(), bytes.end()};
}

// Texts in UTF-8 as JSON strings. NA stays NA.
// [[Rcpp::export(rng = false)]]
Rcpp::CharacterVector cpp_json_strings(const Rcpp::CharacterVector& texts) {
  Rcpp::CharacterVector strings(texts.size(), NA_STRING);
  for (R_xlen_t k = 0; k < texts.size(); ++k) {
    if (k % kStepsPerInterrupt == 0) Rcpp::checkUserInterrupt();
    SEXP string = STRING_ELT(texts, k);
    if (string != NA_STRING) strings[k] = ascii_json_string(CHAR(string));
  }
  return strings;
}
