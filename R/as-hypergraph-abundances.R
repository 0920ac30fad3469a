# Tables of abundances: a matrix with nodes in rows, in the forms in which ecologists have it.

# Whether a data frame is such a matrix, as ecologists keep sites by species, and not a table of
# memberships whose ids are numbers. Its rows must have names, or its cells must often be 0.
is_incidence_table <- function(table) {
  is_weight <- function(column) (is.numeric(column) || is.logical(column)) && !is.object(column)
  names_roles <- any(fold_name(as_utf8(names(table))) %in% unlist(usual_column_names[1:2]))
  if (any(dim(table) == 0) || names_roles || !all(vapply(table, is_weight, logical(1)))) {
    return(FALSE)
  }
  zeros <- vapply(table, function(column) mean(column %in% 0), numeric(1))
  is.character(attr(table, "row.names")) || (ncol(table) > 4 && stats::median(zeros) >= 0.1)
}

# What the `null` of a test has `drawn`, as a hypergraph if it is a matrix. One of the shape of `x`
# keeps what a matrix cannot hold.
hypergraph_of_null <- function(drawn, x, call) {
  drawn <- as_plain_matrix(drawn)
  if (!is.matrix(drawn) && !inherits(drawn, "Matrix")) {
    return(drawn)
  }
  shape <- c(length(x$nodes), length(x$edges))
  if (all(dim(drawn) == rev(shape)) && shape[1] != shape[2]) {
    abort_input("{.arg null} must return a matrix with nodes in rows: transpose it.", call = call)
  }
  if (has_direction(x)) {
    abort_input("{.arg null} gave a matrix, which cannot hold directions.", call = call)
  }
  own <- on_behalf_of(call, hypergraph_from_matrix(drawn))
  if (any(dim(drawn) != shape)) {
    return(own)
  }
  nodes <- on_behalf_of(call, positions_in_null(rownames(drawn), x$nodes, "node"))
  edges <- on_behalf_of(call, positions_in_null(colnames(drawn), x$edges, "hyperedge"))
  update_hypergraph(
    x,
    member_node = nodes[own$member_node], member_edge = edges[own$member_edge],
    member_weight = own$member_weight, member_data = list()
  )
}

# vegan's `simulate()` gives a stack of one matrix. What is no table of abundances stays as it is.
as_plain_matrix <- function(table) {
  if (length(dim(table)) == 3 && dim(table)[3] == 1) {
    return(array(table, dim(table)[1:2], dimnames(table)[1:2]))
  }
  if (is.data.frame(table) && is_incidence_table(table)) as.matrix(table) else table
}

# The position among the `known` names of each row, or each column, of a null's matrix.
positions_in_null <- function(names, known, what) {
  order(positions_by_name(names %||% known, known, "null(x)", what))
}
