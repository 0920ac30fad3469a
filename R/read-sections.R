# Files with sections such as *Vertices, in the style of Pajek.

# For each of the `known` sections that the file has, its rows, with the row of its `heading`.
# Whatever stands above the first is a title.
split_sections <- function(fields, known, repeatable = character()) {
  first <- field_column(fields, 1L)
  starred <- which(startsWith(first, "*"))
  starred <- starred[grepl("^[*][A-Za-z]", first[starred])]
  titles <- fold_name(substring(first[starred], 2))
  check_rows(
    keep_rows(fields, starred), titles %in% known & (!duplicated(titles) | titles %in% repeatable),
    "A section is unknown or repeated.", sprintf("Use only %s.", toString(paste0("*", known)))
  )
  above <- first_rows(fields, c(starred, 1L)[1] - 1L)
  is_title <- is.na(parse_numbers(field_column(above, 1L)))
  check_rows(above, is_title, "Data must stand under a section.")
  sizes <- diff(c(starred, row_count(fields) + 1L)) - 1L
  lapply(split(seq_along(titles), titles), function(at) {
    rows <- keep_rows(fields, sequence(sizes[at], starred[at] + 1L))
    c(rows, list(heading = keep_rows(fields, starred[at[1]])))
  })
}

# A number on the section's own line, as in "*Vertices 12", or NA.
heading_number <- function(section, position = 1L) {
  if (is.null(section)) NA else parse_numbers(field_column(section$heading, position + 1L))
}

# The ids that the rows declare.
unique_ids <- function(rows, what) {
  ids <- id_names(field_column(rows, 1L), what, line_place(rows))
  again <- repeated_names(ids)
  if (length(again) > 0) {
    found <- paste(quoted(ids[again[1]]), "again")
    abort_at("Each {what} needs an id of its own.", again, line_place(rows), found, "Change one.")
  }
  ids
}

known_ids <- function(ids, declared, what, place) {
  positions <- match(ids, declared)
  if (anyNA(positions)) {
    unknown <- which(is.na(positions))
    found <- paste(what, quoted(ids[unknown[1]]))
    abort_at("A {what} is used but not declared.", unknown, place, found, "Correct the id.")
  }
  positions
}
