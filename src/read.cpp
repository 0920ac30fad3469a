// What the readers need from C and C++: zlib, quick searches, exact numbers, and JSON.
#include <zlib.h>

#include <Rcpp/Lightest>
#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <vector>

#include "r/convert.h"
#include "text/json.h"

namespace hw = hyperwalk;

namespace {

// Counting up to the limit takes seconds. So where a long start has shrunk far more than data does,
// the size of the whole is estimated from it, a tenth on the low side.
double size_foreseen(double inflated, double consumed, double file_size) {
  constexpr double kLongStart = 1 << 27;
  constexpr double kBombRatio = 100;
  const bool like_a_bomb = inflated >= kLongStart && inflated > kBombRatio * consumed;
  return std::max(inflated, like_a_bomb ? 0.9 * inflated / consumed * file_size : 0);
}

// Gives the size of the content, or stops at some size above `limit`. Without `content` to fill it
// only counts, in constant memory and without checksums.
double inflate_all(const Rcpp::RawVector& file, double limit, Rbyte* content) {
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  inflateValidate(&stream, content != nullptr);
  stream.next_in = RAW(file);
  stream.avail_in = static_cast<uInt>(file.size());
  std::vector<Bytef> block(1 << 20);
  R_xlen_t size = 0;
  for (int status = Z_OK;;) {
    const double foreseen =
        size_foreseen(static_cast<double>(size), static_cast<double>(stream.next_in - RAW(file)),
                      static_cast<double>(file.size()));
    if (foreseen > limit) return foreseen;
    if (status == Z_STREAM_END) {  // Files may be joined end to end, and padded with zeros.
      if (stream.avail_in == 0 || *stream.next_in == 0) break;
      inflateReset(&stream);
    }
    Rcpp::checkUserInterrupt();
    stream.next_out = block.data();
    stream.avail_out = static_cast<uInt>(block.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw hw::InputError("The gzip file is damaged or cut off.\nCopy or download it again.");
    }
    if (content != nullptr) std::copy(block.data(), stream.next_out, content + size);
    size += stream.next_out - block.data();
  }
  return static_cast<double>(size);
}

SEXP string_or_na(std::string_view text) {
  if (text.data() == nullptr) return NA_STRING;
  return Rf_mkCharLenCE(text.data(), static_cast<int>(text.size()), CE_UTF8);
}

}  // namespace

// The content of a gzip file, or just an estimate of its size if that is above `limit`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_gunzip(const Rcpp::RawVector& file, double limit) {
  const double size = inflate_all(file, limit, nullptr);
  if (size > limit) return Rcpp::wrap(size);
  const Rcpp::RawVector content = hw::allocate_in_r<RAWSXP>(static_cast<std::size_t>(size));
  inflate_all(file, limit, RAW(content));
  return content;
}

// [[Rcpp::export(rng = false)]]
double cpp_crc32(const Rcpp::RawVector& bytes) {
  return static_cast<double>(crc32_z(0, bytes.begin(), static_cast<z_size_t>(bytes.size())));
}

// Whether any of the `literals` occurs. It is quick enough to spare a large file slower searches.
// [[Rcpp::export(rng = false)]]
bool cpp_has_literal(const char* text, const Rcpp::CharacterVector& literals) {
  const auto occurs = [&](const char* literal) { return std::strstr(text, literal) != nullptr; };
  return std::any_of(literals.begin(), literals.end(), occurs);
}

// 0, and then the position of each line feed, counted from 1.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_line_breaks(const char* text) {
  std::vector<int> breaks = {0};
  for (const char* at = text; (at = std::strchr(at, '\n')) != nullptr;) {
    breaks.push_back(static_cast<int>(++at - text));
  }
  return breaks;
}

// R's own reader of numbers can be a unit in the last place off. What is no decimal number gives
// NA.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_parse_numbers(const Rcpp::CharacterVector& texts) {
  Rcpp::NumericVector numbers(texts.size(), NA_REAL);
  for (R_xlen_t k = 0; k < texts.size(); ++k) {
    const std::string_view text = CHAR(STRING_ELT(texts, k));
    if (text.empty() || text.find_first_not_of("0123456789.+-eE") != text.npos) continue;
    char* end = nullptr;
    const double number = std::strtod(text.data(), &end);
    if (*end == '\0') numbers[k] = number;
  }
  return numbers;
}

// As R/format-json.R describes it.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_parse_json(const char* text, int max_depth) {
  const hw::text::Json json = hw::text::parse_json(text, max_depth, Rcpp::checkUserInterrupt);
  const auto integers = [&] { return hw::allocate_in_r<INTSXP>(json.values.size()); };
  const auto strings = [&] { return hw::allocate_in_r<STRSXP>(json.values.size()); };
  Rcpp::IntegerVector kind = integers(), parent = integers(), line = integers();
  const Rcpp::CharacterVector key = strings(), content = strings();
  Rcpp::unwindProtect([&] {
    R_xlen_t at = 0;
    for (const hw::text::JsonValue& value : json.values) {
      kind[at] = static_cast<int>(value.kind) + 1;
      parent[at] = hw::id_to_r(value.parent);
      line[at] = value.line;
      SET_STRING_ELT(key, at, string_or_na(value.key));
      SET_STRING_ELT(content, at++, string_or_na(value.content));
    }
    return R_NilValue;
  });
  return Rcpp::List::create(Rcpp::Named("kind") = kind, Rcpp::Named("parent") = parent,
                            Rcpp::Named("line") = line, Rcpp::Named("key") = key,
                            Rcpp::Named("content") = content);
}
