# A worksheet as fields, so that it is read as a text table is.

read_worksheet <- function(path, options) {
  need_package("readxl", "to read xlsx files")
  check_workbook(path)
  sheets <- in_workbook(readxl::excel_sheets(path))
  if (!is.null(options$sheet)) {
    return(sheet_fields(path, chosen_sheet(options$sheet, sheets)))
  }
  documents <- lapply(seq_along(sheets), sheet_fields, path = path)
  usable <- vapply(documents, row_count, 0) > 0
  if (sum(usable) > 1) {
    usable <- vapply(documents, function(sheet) !is.null(table_format(sheet, options)), NA)
    if (sum(usable) != 1) {
      abort_input(c(
        "The workbook has several sheets: {quoted_list(sheets)}.",
        i = "Choose one with {.arg sheet}."
      ))
    }
  }
  documents[[which.max(usable)]]
}

in_workbook <- function(expr) {
  or_abort(expr, "The file is a zip archive, but not an xlsx workbook that can be read.")
}

chosen_sheet <- function(sheet, sheets) {
  position <- match(sheet, if (is.character(sheet)) sheets else seq_along(sheets))
  if (is.na(position)) {
    abort_input("{.arg sheet} must be one of {quoted_list(sheets)}, or its position.")
  }
  position
}

# readxl holds each part of the archive in memory, and does not notice when one is damaged.
check_workbook <- function(path) {
  parts <- in_workbook(utils::unzip(path, list = TRUE))
  check_file_size(sum(parts$Length), "The decompressed workbook")
  checksums <- zip_checksums(path)
  sheets <- grep("worksheets/[^/]*[.]xml$", parts$Name, useBytes = TRUE)
  shared <- grep("(sharedStrings|styles|workbook)[.]xml([.]rels)?$", parts$Name, useBytes = TRUE)
  for (part in union(shared, sheets)) {
    xml <- in_workbook(zip_part(path, parts$Name[part], parts$Length[part]))
    if (!cpp_crc32(xml) %in% checksums) {
      abort_input(c(
        "The workbook is damaged: its part {quoted(parts$Name[part])} fails its checksum.",
        i = "Copy or download it again."
      ))
    }
    if (part %in% sheets) check_sheet(xml)
  }
}

zip_part <- function(path, name, size) {
  with_connection(unz(path, name, "rb"), function(stream) readBin(stream, "raw", size))
}

# Each entry of an archive's directory starts with a signature, and has its CRC-32 16 bytes on.
zip_checksums <- function(path) {
  check_file_size(file.size(path), "The file")
  bytes <- file_bytes(path)
  entries <- grepRaw("PK\001\002", bytes, fixed = TRUE, all = TRUE)
  colSums(matrix(as.integer(bytes[outer(16:19, entries, `+`)]), nrow = 4) * 256^(0:3))
}

# readxl makes a cell for every position up to the last that is used, and reads a cell with an error
# as an empty one.
check_sheet <- function(xml) {
  sheet <- in_core(cpp_survey_sheet(xml))
  bytes_per_cell <- 64
  check_memory(
    bytes_per_cell * sheet$area, "A sheet of the workbook",
    "Delete stray cells far below or to the right of the table."
  )
  if (sheet$has_errors) {
    warn_user("The workbook has cells with errors such as #N/A, which are read as empty.")
  }
}

sheet_fields <- function(path, sheet) {
  columns <- in_workbook(readxl::read_xlsx(
    path, sheet,
    range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE, col_types = "list",
    na = character(), progress = FALSE, .name_repair = "minimal"
  ))
  in_core(cpp_sheet_fields(lapply(columns, with_dates_as_text), nrow(columns)))
}

with_dates_as_text <- function(cells) {
  dates <- cpp_date_cells(cells)
  if (length(dates) > 0) {
    times <- round(.POSIXct(unlist(cells[dates]), tz = "UTC"))
    cells[dates] <- sub(" 00:00:00$", "", format(times, "%Y-%m-%d %H:%M:%S"))
  }
  cells
}
