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
