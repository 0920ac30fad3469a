// R's view of worksheets. Their columns come as readxl gives them: lists with a value per cell.
#include "text/sheet.h"

#include <zlib.h>

#include <cmath>
#include <string_view>
#include <vector>

#include "packed_texts.h"
#include "text/encoding.h"
#include "text/numbers.h"
#include "text/row_writer.h"
#include "text_convert.h"

namespace hw = hyperwalk;
namespace text = hyperwalk::text;

namespace {

std::string_view text_of(SEXP cell, text::RowWriter& rows, text::Interrupts& interrupts) {
  hw::require_intact(Rf_xlength(cell) == 1);
  if (TYPEOF(cell) == STRSXP) {
    const std::string_view written = hw::Texts(cell)[0];
    if (text::survey_bytes(written, interrupts).invalid > 0) {
      throw hw::InputError("The workbook has text that is not UTF-8.\nSave it again.");
    }
    return text::trim_cell(written);
  }
  const double number = Rf_asReal(cell);
  if (std::isnan(number)) return text::kNoText;
  if (TYPEOF(cell) == LGLSXP) return number == 0 ? "FALSE" : "TRUE";
  return rows.keep(text::format_number(number));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_survey_sheet(const Rcpp::RawVector& xml) {
  text::Interrupts interrupts = hw::user_interrupts();
  const text::SheetSurvey survey = text::survey_sheet(hw::view_of(xml), interrupts);
  return Rcpp::List::create(Rcpp::Named("area") = survey.rows * survey.columns,
                            Rcpp::Named("has_errors") = survey.has_errors);
}

// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_date_cells(const Rcpp::List& cells) {
  std::vector<int> positions;
  for (int k = 0; k < cells.size(); ++k) {
    if (Rf_isObject(cells[k])) positions.push_back(k + 1);
  }
  return positions;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sheet_fields(const Rcpp::List& columns, int row_count) {
  text::Interrupts interrupts = hw::user_interrupts();
  const std::vector<SEXP> cells(columns.begin(), columns.end());
  for (SEXP column : cells)
    hw::require_intact(TYPEOF(column) == VECSXP && Rf_xlength(column) == row_count);
  text::RowWriter rows(text::Dictionary(sizeof(text::TextId) * cells.size() * row_count));
  for (int row = 0; row < row_count; ++row) {
    for (SEXP column : cells) {
      interrupts.poll();
      rows.add(text_of(VECTOR_ELT(column, row), rows, interrupts));
    }
    rows.end_row(row + 1, false, (row + 1.0) / row_count);
  }
  text::Fields fields = rows.finish();
  return hw::fields_to_r(fields, hw::pack_texts(fields.texts), "Row");
}

// The checksum that a zip archive keeps of each of its parts.
// [[Rcpp::export(rng = false)]]
double cpp_crc32(const Rcpp::RawVector& bytes) {
  return static_cast<double>(crc32_z(0, bytes.begin(), static_cast<z_size_t>(bytes.size())));
}
