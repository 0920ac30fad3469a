# Gene sets: on each line a name, a description and the members, split by tabs.

read_gmt <- function(text, options) {
  # Quotes never hide a tab, though a spreadsheet may have put them around a field.
  rows <- split_fields(text, text_dialect("\t", "# ", options$skip, quote = ""))
  enclosed <- grep("^\"([^\"]|\"\")+\"$", rows$texts, perl = TRUE)
  rows$texts[enclosed] <- gsub("^\"|\"(\"|$)", "\\1", rows$texts[enclosed], perl = TRUE)
  check_rows(
    rows, rows$sizes >= 2, "A gene set is a name, a description and its members, split by tabs.",
    "Correct the line. To pass over a title, use `skip`."
  )
  cells <- filled_cells(rows, first = 2L)
  place <- line_place(rows, cells$row)
  # Some of Enrichr's collections have members such as "TP53,0.8".
  weighted <- length(cells$text) > 0 && all(grepl("^[A-Za-z][^,]*,[0-9]+[.][0-9]+$", cells$text))
  if (weighted) {
    inform_user("Members such as {quoted(cells$text[1])} are read as a name and a weight.")
    cells$weight <- check_weights(parse_numbers(sub(".*,", "", cells$text)), "A weight", place)
    cells$text <- sub(",.*", "", cells$text)
  }
  description <- field_column(rows, 2L)
  if (row_count(rows) > 1 && is.na(description[1]) && !1L %in% cells$row && is.null(options$skip)) {
    warn_user(c(
      "{line_place(rows)(1)} has only a name, and is read as a gene set with no members.",
      i = "If it is a title, use {.code skip = {rows$lines[1]}}."
    ))
  }
  description[fold_name(description) %in% "na"] <- NA
  if (sum(description %in% cells$text) > length(description) / 2) {
    warn_user(c(
      "The second field of each line is read as a description, but many are members elsewhere.",
      i = "If the sets have no descriptions, add an empty field after each name."
    ))
  }
  names <- distinct_names(field_column(rows, 1L), NULL, "hyperedge", line_place(rows))
  assemble_hypergraph(
    code_ids(cells$text, "node", place), coded_text(cells$row, names), place, cells$weight,
    duplicates = options$duplicates,
    edge_data = if (all(is.na(description))) list() else list(description = description)
  )
}
