# GraphML: the bipartite graph of a result, for Gephi and Cytoscape. igraph's own writer makes the
# text "NA" of a missing value, and keys that the schema refuses of names with spaces.

graphml_output <- function(result, x, call = caller_env()) {
  tables <- bipartite_tables(x, result, 1, call)
  # Gephi shows the attribute `label`, and igraph and Cytoscape `name`.
  vertices <- c(list(label = tables$vertices$name), renamed_from("label", tables$vertices))
  vertices <- graphml_attributes(vertices, "node")
  links <- graphml_attributes(tables$links, "edge")
  ids <- seq_along(tables$vertices$name)
  direction <- if (tables$directed) "directed" else "undirected"
  list(
    lines = list(
      c(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
        vertices$keys, links$keys, sprintf("<graph edgedefault=\"%s\">", direction)
      ),
      c(text_rows("<node id=\"n", ids, "\">"), vertices$data, "</node>\n"),
      c(
        text_rows("<edge source=\"n", tables$from, "\" target=\"n", tables$to, "\">"), links$data,
        "</edge>\n"
      ),
      c("</graph>", "</graphml>")
    ),
    warning = graphml_warning(Map(c, vertices$losses, links$losses))
  )
}

# The `keys` that declare the `columns`, their `data` as pieces of rows, and the `losses`. `owner`
# is "node" or "edge".
graphml_attributes <- function(columns, owner) {
  is_plain <- vapply(columns, is.atomic, logical(1))
  titles <- as_utf8(names(columns)[is_plain])
  tokens <- gsub("[^-.:\\p{L}\\p{M}\\p{Nd}]|[\u00aa\u00b5\u00ba]", "_", titles, perl = TRUE)
  tokens <- distinct_after_change(titles, tokens)
  values <- lapply(unname(columns[is_plain]), graphml_values)
  ids <- sprintf("%s%d", owner, seq_along(values))
  list(
    keys = sprintf(
      "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>",
      ids, owner, tokens, vapply(values, `[[`, character(1), "type")
    ),
    data = unlist(Map(graphml_data, values, ids), recursive = FALSE),
    losses = list(
      lists = names(columns)[!is_plain], renamed = titles[tokens != titles],
      controls = titles[vapply(values, function(value) isTRUE(value$changed), logical(1))]
    )
  )
}

# The `type` of a column and its `texts`, which are NA where a value is missing. They are `changed`
# if they had characters that XML forbids.
graphml_values <- function(values) {
  if (is.logical(values)) {
    return(list(type = "boolean", texts = c("false", "true")[values + 1]))
  }
  if (is.numeric(values)) {
    texts <- rep(NA_character_, length(values))
    texts[is.finite(values)] <- format_numbers(values[is.finite(values)])
    texts[is.infinite(values)] <- ifelse(values[is.infinite(values)] > 0, "Infinity", "-Infinity")
    return(list(type = if (is.integer(values)) "int" else "double", texts = texts))
  }
  texts <- as_utf8(values)
  allowed <- gsub(forbidden_in_xml, "\ufffd", iconv(texts, "UTF-8", "UTF-8", "?"), perl = TRUE)
  changed <- any(allowed != texts, na.rm = TRUE)
  # A parser would turn a bare carriage return into a line feed.
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\r" = "&#13;")
  for (character in names(entities)) {
    allowed <- gsub(character, entities[[character]], allowed, fixed = TRUE)
  }
  list(type = "string", texts = allowed, changed = changed)
}

forbidden_in_xml <- paste0("[", intToUtf8(c(1:8, 11, 12, 14:31, 0xfffe, 0xffff)), "]")

graphml_data <- function(values, id) {
  unless_missing <- function(tag) c(tag, NA)[is.na(values$texts) + 1]
  list(unless_missing(sprintf("<data key=\"%s\">", id)), values$texts, unless_missing("</data>"))
}

graphml_warning <- function(losses) {
  losses$controls <- setdiff(losses$controls, "label")
  sentences <- c(
    lists = "GraphML cannot hold lists or matrices. Left out: %s.",
    renamed = "In GraphML, an attribute's name has _ in place of spaces and signs. Changed: %s.",
    controls = "GraphML cannot hold control characters. They were replaced in: %s."
  )
  lost <- Filter(length, losses)
  if (length(lost) > 0) {
    paste(sprintf(sentences[names(lost)], vapply(lost, quoted_list, character(1))), collapse = " ")
  }
}
