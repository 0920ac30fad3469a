# A table's margins, which would pass for a node or a hyperedge that joins everything.

# `x` was made from a table of counts or weights. `totals` is the user's choice.
settle_totals <- function(x, totals) {
  weight <- weights_of_members(x)
  if (totals == "keep" || !any(weight > 0)) {
    return(x)
  }
  weight <- weight / max(weight) # Sums of the weights themselves could overflow.
  nodes <- are_totals(x$nodes, x$member_node, x$member_edge, weight)
  edges <- are_totals(x$edges, x$member_edge, x$member_node, weight)
  if (!any(nodes, edges)) {
    return(x)
  }
  if (totals == "error") {
    abort_input(c(
      "The table seems to hold totals, which would join everything.",
      x = if (any(nodes)) "Among the nodes: {quoted_list(x$nodes[nodes])}.",
      x = if (any(edges)) "Among the hyperedges: {quoted_list(x$edges[edges])}.",
      i = "Give {.code totals = \"drop\"} to {.fn as_hypergraph} or {.fn read_hypergraph}, or
           {.code totals = \"keep\"} if they are data."
    ))
  }
  without_totals(x, nodes, edges)
}

# The same for a table of memberships, which has nothing to add up unless it has weights.
settle_listed_totals <- function(x, totals) {
  if (is.null(x$member_weight)) x else settle_totals(x, totals)
}

# In a table of memberships, a last row such as "Total, -, 120" also makes a hyperedge, "-". So
# whatever has nothing but totals goes with them.
without_totals <- function(x, nodes, edges) {
  rest <- keep_members(x, !nodes[x$member_node] & !edges[x$member_edge])
  nodes <- nodes | (degrees_of_nodes(rest) == 0 & degrees_of_nodes(x) > 0)
  edges <- edges | (sizes_of_edges(rest) == 0 & sizes_of_edges(x) > 0)
  keep_edges(keep_nodes(rest, !nodes), !edges)
}

# Whether each row with one of these `names` holds totals, given the `row`, `column` and `weight` of
# each cell. A name alone proves nothing: Total is also a company.
are_totals <- function(names, row, column, weight) {
  named <- grepl(names_of_totals, names, ignore.case = TRUE, perl = TRUE, useBytes = TRUE)
  if (any(named) && could_sum_the_rest(named[row], column, weight)) {
    return(named)
  }
  sums <- sum_by(weight, row, length(names))
  has_half <- abs(2 * sums - sum(sums)) <= 1e-9 * sums
  has_half & (any(has_half) && sum(sums > 0) > 3 && sums_the_rest(has_half[row], column, weight))
}

names_of_totals <- "^\\W*(all|overall|sums?|(.*[ ._-]|sub|grand|row|col)?totals?([ ._-].*)?)\\W*$"

# Whether the cells that are `chosen` cover the others in each column, or are their grand total.
# Totals may be rounded, or count rows that the table leaves out.
could_sum_the_rest <- function(chosen, column, weight) {
  own <- sum_by(weight * chosen, column)
  rest <- sum_by(weight * !chosen, column)
  is_grand_total <- sum(chosen) == 1 && abs(sum(own) - sum(rest)) < 0.01 * sum(rest)
  is_grand_total || sum(pmin(own, rest)) > 0.95 * sum(rest)
}

# Whether the cells that are `chosen` equal the sum of the others in every column, with too many
# additions for that to be chance.
sums_the_rest <- function(chosen, column, weight) {
  rest <- sum_by(weight * !chosen, column)
  additions <- pmax(tabulate(column[!chosen & weight > 0]) - 1, 0)
  all(abs(sum_by(weight * chosen, column) - rest) <= 1e-9 * rest) &&
    sum(additions > 0) > 1 && sum(additions) > 3
}
