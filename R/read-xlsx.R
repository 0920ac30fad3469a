# A worksheet as fields, so that it is read as a text table is. readxl reads the cells.

read_worksheet <- function(path, options) {
  need_package("readxl", "to read xlsx files")
  workbook <- open_workbook(path)
  sheets <- in_workbook(readxl::excel_sheets(path))
  chosen <- match(options$sheet, if (is.character(options$sheet)) sheets else seq_along(sheets))
  if (anyNA(chosen)) {
    abort_input("{.arg sheet} must be one of {quoted_list(sheets)}, or its position.")
  }
  read <- function(sheet) tryCatch(sheet_fields(workbook, sheet), hyperwalk_error = identity)
  documents <- lapply(if (length(chosen) > 0) chosen else seq_along(sheets), read)
  faulty <- vapply(documents, inherits, NA, "error")
  usable <- faulty | vapply(documents, row_count, 0) > 0
  if (sum(usable) > 1) {
    has_table <- function(sheet) is_sheet(sheet) && !is.null(table_format(sheet, options))
    usable <- vapply(documents, has_table, NA)
    if (sum(usable) != 1) {
      advice <- "Choose one with {.arg sheet}."
      abort_input(c("The workbook has several sheets: {quoted_list(sheets)}.", i = advice))
    }
  }
  document <- documents[[which.max(usable)]]
  if (!is_sheet(document)) {
    rlang::cnd_signal(document)
  }
  skipped <- sprintf("The sheet %s cannot be read, and is passed over.", quoted(sheets[faulty]))
  for (doubt in c(skipped, document$doubts)) warn_user("{doubt}")
  document
}

in_workbook <- function(expr) {
  or_abort(expr, "The file is a zip archive, but not an xlsx workbook that can be read.")
}

sheet_fields <- function(workbook, sheet) {
  survey <- survey_sheet(workbook_part(workbook, workbook$sheets[sheet]))
  bytes_per_cell <- 64
  advice <- "Delete stray cells far below or to the right of the table."
  check_memory(bytes_per_cell * survey$area, "A sheet of the workbook", advice)
  columns <- in_workbook(readxl::read_xlsx(
    workbook$path, sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE,
    col_types = "list", na = character(), progress = FALSE, .name_repair = "minimal"
  ))
  texts <- cell_texts(unlist(columns, recursive = FALSE, use.names = FALSE))
  cells <- fill_merged(matrix(texts, nrow(columns), ncol(columns)), survey$merged)
  fields <- new_fields(c(t(cells)), rep(ncol(cells), nrow(cells)), seq_len(nrow(cells)), "Row")
  c(fields, list(doubts = survey$doubts))
}

cell_texts <- function(cells) {
  types <- replace(vapply(cells, typeof, ""), vapply(cells, is.object, NA), "time")
  texts <- character(length(cells))
  for (type in unique(types)) {
    values <- unlist(cells[types == type])
    if (type == "character" && !all(validUTF8(values))) {
      abort_input(c("The workbook has text that is not UTF-8.", i = "Save it again."))
    }
    convert <- switch(type, time = time_texts, double = format_numbers, trim_blanks)
    texts[types == type] <- map_texts(values, convert)
  }
  replace(texts, texts %in% "", NA)
}

# Distinct times, to the second unless that would make two of them one.
time_texts <- function(seconds) {
  fine <- length(unique(round(seconds))) < length(unique(round(seconds, 3)))
  times <- .POSIXct(seconds + if (fine) 5e-4 else 0.5, "UTC") # `format()` rounds down.
  sub("( 00:00:00)?([.]000)?$", "", format(times, if (fine) "%F %H:%M:%OS3" else "%F %T"))
}

# A merged cell has its value in its first position only. It holds for the other rows that have
# data, and for the other columns if it is a number or a tick beside a name, and so is no title.
fill_merged <- function(cells, merged) {
  filled <- rowSums(!is.na(cells))
  merged <- merged[merged$top <= nrow(cells) & merged$left <= ncol(cells), ]
  values <- cells[cbind(merged$top, merged$left)]
  first_column <- which.max(colSums(!is.na(cells)) > 0)
  named <- merged$left > first_column & !is.na(cells[merged$top, first_column])
  across <- named & is_numeral(marks_as_digits(values, ticks = TRUE))
  for (at in which(!is.na(values))) {
    rows <- merged$top[at]:min(merged$bottom[at], nrow(cells))
    columns <- merged$left[at]:min(merged[[if (across[at]) "right" else "left"]][at], ncol(cells))
    cells[rows[filled[rows] > 0], columns] <- values[at]
  }
  cells
}
