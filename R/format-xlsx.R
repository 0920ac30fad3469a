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

# What readxl cannot tell of a workbook: whether it is damaged, how much memory a sheet will take,
# and which cells are merged, hold errors or were never computed. It reads all those as empty.

open_workbook <- function(path) {
  check_file_size(file.size(path), "The file")
  # Each entry of an archive's directory starts with a signature, and has its CRC-32 16 bytes on.
  bytes <- file_bytes(path)
  checksums <- bytes[outer(16:19, grepRaw("PK\001\002", bytes, fixed = TRUE, all = TRUE), `+`)]
  workbook <- list(
    path = path, parts = in_workbook(utils::unzip(path, list = TRUE)),
    checksums = colSums(matrix(as.integer(checksums), nrow = 4) * 256^(0:3))
  )
  shared <- c("/workbook.xml", "/workbook.xml.rels", "/sharedStrings.xml", "/styles.xml")
  xml <- lapply(shared, workbook_part, workbook = workbook)
  attributes <- paste0("(?=[^<>]*?\\b%s=[\"'](?<", c("id", "value"), ">[^\"']*))", collapse = "")
  tags <- paste0("<(?:\\w+:)?%s\\s", attributes)
  links <- find_all(xml[[2]], sprintf(tags, "Relationship", "Id", "Target"))
  sheets <- find_all(xml[[1]], sprintf(tags, "sheet", "id", "name"))$id
  c(workbook, list(sheets = sub("^/?(xl/)?", "/", links$value[match(sheets, links$id)])))
}

# The text of the part whose name has this `ending`, or "".
workbook_part <- function(workbook, ending) {
  part <- workbook$parts[which(endsWith(paste0("/", workbook$parts$Name), ending))[1], ]
  if (is.na(part$Name)) {
    return("")
  }
  check_file_size(part$Length, "The decompressed workbook")
  bytes <- in_workbook(zip_part(workbook$path, part$Name, part$Length))
  if (!cpp_crc32(bytes) %in% workbook$checksums) {
    problem <- "The workbook is damaged: its part {quoted(part$Name)} fails its checksum."
    abort_input(c(problem, i = "Copy or download it again."))
  }
  in_workbook(rawToChar(bytes))
}

zip_part <- function(path, name, size) {
  stream <- unz(path, name, "rb")
  on.exit(close(stream))
  readBin(stream, "raw", size)
}

# The `area` that readxl will fill, the `merged` ranges, and the `doubts` that need a warning.
survey_sheet <- function(xml) {
  check_cells(xml)
  cell <- "<(?:\\w+:)?c\\s(?=[^<>]*?\\br=[\"'](?<column>[A-Z]+)(?<row>\\d+))"
  # readxl makes a cell for every position up to the last that has content.
  used <- find_all(xml, paste0(cell, "[^<>]*+(?<!/)>"))
  area <- max(0, column_numbers(unique(used$column))) * max(0, parse_numbers(used$row))
  doubt <- function(pattern, what) {
    found <- find_all(xml, paste0(cell, pattern))
    first <- utils::head(paste0(found$column, found$row), 1)
    sprintf("Cells with %s are read as empty: %s, of %d in all.", what, first, nrow(found))
  }
  formula <- "[^<>]*+>\\s*<(?:\\w+:)?f\\b[^<>]*+>(?:[^<]*+</[\\w:]+>)?+\\s*+"
  no_value <- "(?:</|<(?:\\w+:)?v\\s*/?>(?:</[\\w:]*v>)?</)"
  corners <- "(?<left>[A-Z]+)(?<top>[1-9]\\d*):(?<right>[A-Z]+)(?<bottom>[1-9]\\d*)"
  merged <- find_all(xml, paste0("mergeCell\\s[^<>]*?ref=.", corners))
  merged[1:4] <- Map(do.call, c(column_numbers, parse_numbers), lapply(merged[1:4], list))
  list(area = area, merged = merged, doubts = c(
    doubt("[^<>]*?\\bt=[\"']e[\"']", "errors such as #N/A"),
    # Empty text is a value, which Excel stores as <v></v> in a cell of the type "str".
    doubt(
      paste0("(?![^<>]*?t=.str.", formula, "<(?:\\w+:)?v)", formula, no_value),
      "formulas that have no stored value, until a spreadsheet saves the file,"
    )
  ))
}

# readxl crashes R on a cell whose address is not like "B7", and on a cell of text that has content
# but not the tag for its type: <v> for a shared text, and <is> for an inline one.
check_cells <- function(xml) {
  lacking <- "t=.%s[\"'][^<>]*+(?<!/)>\\s*+(?!</)(?:[^<]*+<(?!(?:\\w+:)?%s[\\s/>]))+?/(?:\\w+:)?c>"
  faults <- c(
    "has no valid address" = "r\\s*=\\s*+(?!([\"'])[A-Z]+0*[1-9]\\d*\\1)",
    "lacks its shared text" = sprintf(lacking, "s", "v"),
    "lacks its text" = sprintf(lacking, "inlineStr", "is")
  )
  for (fault in names(faults)) {
    if (has_bytes(xml, paste0("<(?:\\w+:)?c\\s[^<>]*?\\b", faults[fault]))) {
      abort_input(c("The workbook is damaged: a cell {fault}.", i = "Save it again."))
    }
  }
}

# "AB" is 28.
column_numbers <- function(references) {
  value <- function(letters) sum((utf8ToInt(letters) - 64) * 26^((nchar(letters) - 1):0))
  vapply(references, value, 0)
}

# A table of members as a workbook.
workbook_output <- function(x) {
  need_package("openxlsx", "to write xlsx files")
  max_rows <- 2^20 - 1
  if (length(x$member_node) > max_rows) {
    abort_limit(c(
      "The table needs {format_count(length(x$member_node))} rows, and a sheet holds
       {format_count(max_rows)}.",
      i = "Write a CSV file instead."
    ))
  }
  names <- c(x$nodes, x$edges, levels(x$edge_layer))
  weights <- c(x$member_weight, x$edge_weight)
  rounded <- parse_numbers(sprintf("%.15g", weights), ".")
  lost <- c(
    lost_features(x, c("isolated nodes", "empty hyperedges")),
    if (any(cell_safe(names) != names)) "control characters or outer spaces in a workbook's names",
    if (any(rounded != weights)) "more than 15 digits of a weight in a workbook"
  )
  table <- lapply(member_columns(x), function(column) {
    if (is.factor(column)) map_texts(column, workbook_text) else column
  })
  list(chunks = list(workbook_bytes(vctrs::new_data_frame(table))), lost = lost)
}

# openxlsx writes the parts of a workbook to R's temporary folder and zips them, and does not notice
# when one is cut off.
workbook_bytes <- function(table) {
  path <- tempfile(fileext = ".xlsx")
  on.exit(unlink(path))
  workbook <- openxlsx::createWorkbook(creator = "")
  openxlsx::addWorksheet(workbook, "members")
  openxlsx::writeData(workbook, 1, table)
  problem <- paste0(
    "The workbook cannot be written in R's temporary folder ", quoted(tempdir(), width = 1000),
    ". Its disk may be full, or the size of files limited."
  )
  or_abort(problem = problem, {
    openxlsx::saveWorkbook(workbook, path)
    check_workbook_parts(path)
  })
  file_bytes(path)
}

check_workbook_parts <- function(path) {
  parts <- utils::unzip(path, list = TRUE)
  needed <- c(
    "[Content_Types].xml", "_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml",
    "xl/styles.xml", "xl/worksheets/sheet1.xml"
  )
  for (name in union(needed, grep("[.](xml|rels)$", parts$Name, value = TRUE))) {
    size <- parts$Length[parts$Name == name]
    if (length(size) == 0 || !closes_its_root(zip_part(path, name, size))) {
      stop("Its part ", name, " was cut off.")
    }
  }
}

# Whether the bytes of an XML document end by closing the element that they first open.
closes_its_root <- function(xml) {
  root <- grepRaw("<[A-Za-z][^ >]*", utils::head(xml, 200), value = TRUE)
  closing <- paste0("</", rawToChar(as.raw(root)[-1]), ">\\s*$")
  length(grepRaw(closing, utils::tail(xml, 200))) > 0
}

# Names as a cell keeps them. Those that change stay distinct from all others.
cell_safe <- function(names) {
  safe <- gsub(forbidden_in_xml, " ", names, perl = TRUE)
  safe <- trim_blanks(gsub("[\r\ufeff]", " ", safe, perl = TRUE))
  safe[!nzchar(safe)] <- "_"
  distinct_after_change(names, safe)
}

# A workbook takes "_x0041_" for the character of that number, unless the first "_" is escaped.
workbook_text <- function(names) {
  gsub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", cell_safe(names), perl = TRUE)
}
