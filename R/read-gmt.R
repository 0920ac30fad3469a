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
  description <- field_column(rows, 2L)
  description[fold_name(description) %in% "na"] <- NA
  names <- distinct_names(field_column(rows, 1L), NULL, "hyperedge", line_place(rows))
  assemble_hypergraph(
    code_ids(cells$text, "node", place), coded_text(cells$row, names), place,
    duplicates = options$duplicates,
    edge_data = if (all(is.na(description))) list() else list(description = description)
  )
}
