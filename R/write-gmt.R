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
