# Infomap's files only number the layers. Ours list them too, in a comment that has the word
# "layers" and a JSON array.

layers_comment <- function(layers) {
  labels <- layer_labels(layers)
  sprintf("layers [%s]", toString(if (is.numeric(layers)) labels else json_strings(labels)))
}

# Numbers or a factor, or NULL if the file has no such comment.
layers_in_comment <- function(text) {
  comment <- find_all(text_lines(text, 1, 100), "(?m)^# layers (?<list>\\[.*)")$list
  if (length(comment) == 0) {
    return(NULL)
  }
  json <- parse_json(list(text = comment[1]))
  values <- json_children(json, 1)
  if (all(json_is(json, values, c("integer", "number")))) {
    return(json_numbers(json, values))
  }
  labels <- json$content[values]
  labelled_layers(match(labels, unique(labels)), unique(labels))
}

# The layer of each row of a `table` from `infomap_table()`, given its column `layer_id`.
layers_of_ids <- function(ids, table) {
  if (is.null(table$layers)) {
    return(whole_if_possible(ids))
  }
  position <- match(ids, seq_along(table$layers))
  check_rows(
    table$rows, !is.na(position) | ids == "0",
    "A layer_id must be 0, or a position in the comment that lists the layers."
  )
  table$layers[position]
}
