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
