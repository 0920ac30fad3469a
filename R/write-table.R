# The text formats that a spreadsheet can open: a table of members, and lines.

members_output <- function(x, extension) {
  sep <- if (extension == "tsv") "\t" else ","
  columns <- lapply(member_columns(x), function(column) {
    if (is.double(column)) column else map_texts(column, csv_fields)
  })
  list(
    text = list(paste(names(columns), collapse = sep), separated_rows(columns, sep)),
    lost = lost_features(x, c("isolated nodes", "empty hyperedges"))
  )
}

member_columns <- function(x) {
  columns <- list(
    node = coded_text(x$member_node, x$nodes), edge = coded_text(x$member_edge, x$edges)
  )
  columns$weight <- x$member_weight
  columns$edge_weight <- x$edge_weight[x$member_edge]
  columns$direction <- if (has_direction(x)) factor(x$member_direction)
  c(columns, layer_columns(x))
}

# Texts as fields that any reader of CSV takes back, and that no spreadsheet runs as a formula.
# Without `guard`, only a text that already looks guarded gets an apostrophe.
csv_fields <- function(texts, guard = TRUE) {
  risky <- grep(formula_pattern, texts, perl = TRUE)
  risky <- risky[is.na(parse_numbers(texts[risky], ".")) & (guard | startsWith(texts[risky], "'"))]
  texts[risky] <- paste0("'", texts[risky])
  special <- grepl("(?i)[\",;|\t\r\n \u00a0\ufeff]|^[#%*`[({]|^:-|^sep=", texts, perl = TRUE)
  special <- special | texts %in% missing_marks
  replace(texts, special, in_quotes(texts[special]))
}

in_quotes <- function(texts) {
  paste0("\"", gsub("\"", "\"\"", texts, fixed = TRUE), "\"", recycle0 = TRUE)
}

lines_output <- function(x, extension) {
  kept <- bare_structure(x)
  names <- csv_fields(kept$nodes, guard = extension %in% c("csv", "tsv"))
  fields <- names[kept$member_node]
  # A lone member, or a word above lines of numbers, would look like a title unless it is in quotes.
  numbers <- grepl("^[0-9]+$", names[tabulate(kept$member_node, length(names)) > 0])
  first <- which.min(kept$member_edge)
  lone <- length(kept$edges) > 2 && is_lone_title(fields[first], tabulate(kept$member_edge))
  if ((lone || (any(numbers) && !all(numbers))) && !startsWith(fields[first], "\"")) {
    fields[first] <- in_quotes(fields[first])
  }
  lacking <- c(
    "direction", "weights of members", "weights of hyperedges", "names of hyperedges",
    "isolated nodes", "empty hyperedges", "layers"
  )
  list(
    text = list(
      # On the very first line, a name such as "sep=;" would be taken to state the separator.
      if (any(grepl("^\"sep=", fields[first], ignore.case = TRUE))) "",
      rows_by_edge(kept, fields, if (extension == "tsv") "\t" else ",")
    ),
    lost = lost_features(x, lacking)
  )
}
