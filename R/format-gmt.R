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

# Gene sets: on each line a name, a description and the members, split by tabs.
gmt_output <- function(x) {
  kept <- without_direction(x)
  kept <- keep_members(kept, weights_of_members(kept) != 0)
  on_one_line <- function(texts) gsub("[\t\r\n]", " ", texts)
  nodes <- distinct_after_change(x$nodes, on_one_line(x$nodes))
  edges <- distinct_after_change(x$edges, on_one_line(x$edges))
  description <- rep("na", length(edges))
  if (is.character(x$edge_data[["description"]])) {
    given <- !x$edge_data[["description"]] %in% c(NA, "")
    description[given] <- on_one_line(as_utf8(x$edge_data[["description"]][given]))
    x$edge_data <- without_attribute(x$edge_data, "description")
  }
  heads <- paste(gmt_fields(edges), gmt_fields(description), sep = "\t")
  lacking <- c("direction", "weights of members", "weights of hyperedges", "isolated nodes")
  list(
    text = list(rows_by_edge(kept, gmt_fields(nodes)[kept$member_node], "\t", first = heads)),
    lost = c(
      lost_features(x, lacking),
      if (any(nodes != x$nodes, edges != x$edges)) "tabs and line breaks in names"
    )
  )
}

# Other programs take quotes for part of a name, so only a name that would be misread gets them.
gmt_fields <- function(texts) {
  special <- grepl("^[ \u00a0\ufeff\"]|[ \u00a0]$|^#+( |$)|^```", texts, perl = TRUE)
  replace(texts, special, in_quotes(texts[special]))
}
