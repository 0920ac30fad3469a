#' Make a hypergraph from R data
#'
#' Turns a list, a table, a matrix, a graph or another package's hypergraph into a hyperwalk
#' hypergraph. Every function that takes a hypergraph calls this on it, so you need it only to pass
#' options, or to convert once.
#'
#' @section What `x` can be:
#' * **A list** with one vector of members per hyperedge. Its names name the hyperedges.
#' * **A table with a row per membership.** `node`, `edge`, `weight`, `edge_weight` and `direction`
#'   each name a column, and default to the column of their own name, in any case, if there is one.
#'   A column called `hyperedge` serves for `edge`. Other columns are not used.
#' * **A table with a row per hyperedge,** if `members` is given. The other columns become
#'   attributes of the hyperedges.
#' * **A matrix** or a sparse matrix of the Matrix package, with nodes in rows and hyperedges in
#'   columns. An entry is the member's weight, and 0 means that the node is no member. A data frame
#'   of numbers counts as a matrix if it has row names or many zeros, like vegan's sites by species.
#' * **An igraph or tidygraph graph.** If it is bipartite, the vertices whose `type` is `TRUE` are
#'   the hyperedges. The `weight` of a link is then its member's weight, and the vertex attribute
#'   `edge_weight` is the weight of a hyperedge. Directed links run from the tail to the hyperedge,
#'   and from there to the head. Hyperedges with a `layer` and a `layer_order` lie in layers. In any
#'   other graph, each link is a hyperedge of two, with the link's `weight`.
#' * **A hypergraph** of the packages HyperG, rhype or Nestimate.
#'
#' @section Ids and weights:
#' An id is a label, never a position: `7` and `400000000` are two nodes, and `1e5`, `100000L` and
#' `"100000"` are one. A factor stands for its labels. Nodes and hyperedges come in order of first
#' appearance, and are numbered if they have no names.
#'
#' Weights are finite and not negative. A weight of 0 is kept, but a walk treats that member or
#' hyperedge as absent. A member's weight says how likely a walker in that hyperedge is to land on
#' it. It does not affect which hyperedge a walker leaves the node by.
#'
#' @param x The data: see below.
#' @param ... Must be empty. The arguments after it must be named.
#' @param node_data `NULL`, a vector of node names, or a table with a column `node` and a column per
#'   attribute. It must list every node once. It fixes their order, and may add isolated nodes.
#'   Row names can stand in for the column.
#' @param edge_data Likewise for hyperedges, with a column `edge`. A column `edge_weight` gives
#'   their weights.
#' @param edge_weight The weights of hyperedges. For a list or a matrix, a numeric vector with a
#'   weight per hyperedge, matched by name if it has names. For a table, the name of a column.
#' @param node,edge The columns with the ids of nodes and of hyperedges, by name or position. `edge`
#'   may be several columns, such as site and date, which together name the hyperedge. Those that
#'   agree in all but the last and have no node in common, as the sides of one vote, are a
#'   [family][hypergraph_shuffle].
#' @param weight A string: the column with each member's weight within its hyperedge.
#' @param direction A string: the column that says whether each member is in the `"tail"` or the
#'   `"head"` of a directed hyperedge.
#' @param layer A string: the column with each row's layer, such as its year. One hyperedge id in
#'   two layers is two hyperedges, named as in `"budget (2024)"`. See [hypergraph_layered()] for the
#'   order of layers.
#' @param duplicates What to do with a member that is listed twice in a hyperedge, in the same role.
#'   With `"last"` it counts once, and if its weights differ the last stands, with a warning. With
#'   `"sum"` its weights are added, so rows without weights are counted.
#' @param members A string: the column with all the members of each hyperedge, as a list of vectors
#'   or as text.
#' @param sep A string: what separates the members in that text. Spaces around them are trimmed,
#'   and a no-break space counts as a space.
#' @param na A character vector: the texts that stand for a missing id, such as `"NA"`.
#' @param missing What to do with a row whose node, hyperedge or list of members is missing. With
#'   `"error"`, only the last is allowed, and is a hyperedge with no members. `"drop"` leaves all
#'   such rows out, and says how many there were.
#' @param totals What to do with rows and columns of totals, such as those of [addmargins()]: stop
#'   with an `"error"`, `"drop"` them, or `"keep"` them as data. They are known by a name such as
#'   `"Total"` or `"Sum"` and values to match, or under any name by being the exact sum of the rest.
#' @return A hypergraph, of class `hyperwalk_hypergraph`.
#' @family ways to make a hypergraph
#' @export
#' @examples
#' as_hypergraph(list(pond = c("frog", "newt", "heron"), meadow = c("frog", "vole")))
#'
#' counts <- data.frame(
#'   site = c("pond", "pond", "meadow", "meadow"),
#'   species = c("frog", "newt", "frog", "vole"),
#'   seen = c(12, 3, 1, 7)
#' )
#' as_hypergraph(counts, node = "species", edge = "site", weight = "seen")
#'
#' papers <- data.frame(
#'   authors = c("Watts, D.; Strogatz, S.", "Newman, M.; Strogatz, S.; Watts, D."),
#'   year = c(1998, 2001)
#' )
#' hypergraph_edges(as_hypergraph(papers, members = "authors"))
as_hypergraph <- function(x, ..., node_data = NULL, edge_data = NULL) {
  UseMethod("as_hypergraph")
}

#' @export
as_hypergraph.default <- function(x, ..., node_data = NULL, edge_data = NULL) {
  if (is.list(x) && inherits(x, c("AsIs", "by", "array"))) {
    return(as_hypergraph(c(unclass(x)), ..., node_data = node_data, edge_data = edge_data))
  }
  abort_input(c(
    "{.arg x} must be a hypergraph, a list, a table, a matrix or a graph, not {describe_value(x)}.",
    i = if (rlang::is_string(x)) "To read a file, use {.fn read_hypergraph}."
  ))
}

#' @export
as_hypergraph.hyperwalk_hypergraph <- function(x, ..., node_data = NULL, edge_data = NULL) {
  check_no_dots(...)
  check_hypergraph(x)
  coerce_with_data(x, node_data, edge_data)
}

#' @rdname as_hypergraph
#' @export
as_hypergraph.list <- function(x, ..., edge_weight = NULL, node_data = NULL, edge_data = NULL) {
  check_no_dots(...)
  coerce_with_data(hypergraph_from_list(x, edge_weight), node_data, edge_data)
}

#' @rdname as_hypergraph
#' @export
as_hypergraph.data.frame <- function(x, ..., node = NULL, edge = NULL, weight = NULL,
                                     edge_weight = NULL, direction = NULL,
                                     duplicates = c("last", "sum"), members = NULL, sep = ";",
                                     node_data = NULL, edge_data = NULL, layer = NULL,
                                     na = NULL, missing = c("error", "drop"),
                                     totals = c("error", "drop", "keep")) {
  check_no_dots(...)
  totals <- check_choice(totals, c("error", "drop", "keep"))
  wanted <- list(
    node = node, edge = edge, weight = weight, edge_weight = edge_weight, direction = direction,
    members = members, layer = layer
  )
  if (all(lengths(wanted[names(wanted) != "edge_weight"]) == 0) && is_incidence_table(x)) {
    return(coerce_with_data(
      settle_totals(hypergraph_from_matrix(as.matrix(x), edge_weight), totals), node_data, edge_data
    ))
  }
  columns <- on_behalf_of(current_env(), find_columns(names(x), wanted))
  coerce_with_data(
    settle_listed_totals(hypergraph_from_table(x, columns, duplicates, sep, na, missing), totals),
    node_data, edge_data
  )
}

#' @rdname as_hypergraph
#' @export
as_hypergraph.matrix <- function(x, ..., edge_weight = NULL, node_data = NULL, edge_data = NULL,
                                 totals = c("error", "drop", "keep")) {
  check_no_dots(...)
  totals <- check_choice(totals, c("error", "drop", "keep"))
  coerce_with_data(
    settle_totals(hypergraph_from_matrix(x, edge_weight), totals), node_data, edge_data
  )
}

#' @export
as_hypergraph.Matrix <- as_hypergraph.matrix

#' @export
as_hypergraph.table <- as_hypergraph.matrix

#' @rdname as_hypergraph
#' @export
as_hypergraph.igraph <- function(x, ..., duplicates = c("last", "sum"), node_data = NULL,
                                 edge_data = NULL) {
  check_no_dots(...)
  duplicates <- check_choice(duplicates, c("last", "sum"))
  coerce_with_data(hypergraph_from_graph(x, duplicates), node_data, edge_data)
}

# HyperG, whose matrix has hyperedges in rows.
#' @export
as_hypergraph.hypergraph <- function(x, ..., node_data = NULL, edge_data = NULL) {
  check_no_dots(...)
  by_edge <- on_behalf_of(current_env(), matrix_field(x, "M", "HyperG"))
  coerce_with_data(hypergraph_from_matrix(Matrix::t(by_edge)), node_data, edge_data)
}

# Nestimate.
#' @export
as_hypergraph.net_hypergraph <- function(x, ..., node_data = NULL, edge_data = NULL) {
  check_no_dots(...)
  coerce_with_data(
    hypergraph_from_matrix(matrix_field(x, "incidence", "Nestimate")), node_data, edge_data
  )
}

# rhype.
#' @export
as_hypergraph.Hypergraph <- function(x, ..., node_data = NULL, edge_data = NULL) {
  check_no_dots(...)
  coerce_with_data(hypergraph_from_rhype(x), node_data, edge_data)
}

# A list with a vector of members per hyperedge.
hypergraph_from_list <- function(x, edge_weight = NULL) {
  place <- numbered_place("Element")
  edges <- distinct_names(names(x), length(x), "hyperedge", place)
  hypergraph_from_sets(x, edges, place, edge_weight = check_edge_weight(edge_weight, edges))
}

# `sets` has a vector of members for each of `edges`, and `place` locates a set.
hypergraph_from_sets <- function(sets, edges, place, ...) {
  sets <- unname(as.list(sets))
  ids <- flatten_ids(sets, place)
  edge <- rep.int(seq_along(sets), lengths(sets))
  member_place <- function(at) place(edge[at])
  node <- code_ids(ids, "node", member_place)
  assemble_hypergraph(node, coded_text(edge, edges), member_place, ...)
}

# `unlist()` alone would give a factor's codes, and write 100000 as "1e+05" beside text.
flatten_ids <- function(sets, place) {
  check_countable(sum(as.double(lengths(sets))), "memberships")
  types <- vapply(sets, typeof, "")
  bad <- which(!types %in% c("character", "integer", "double", "logical", "NULL") & lengths(sets))
  if (length(bad) > 0) {
    abort_at(
      "The members of a hyperedge must be a vector of ids.", bad, place,
      describe_value(sets[[bad[1]]]), "Flatten nested lists with {.code lapply(x, unlist)}."
    )
  }
  plain <- !vapply(sets, is.object, NA)
  if (!all(plain & types %in% c("integer", "double", "NULL"))) {
    convert <- !plain | types != "character"
    sets[convert] <- lapply(sets[convert], id_text)
  }
  unlist(sets, use.names = FALSE) %||% character()
}

# A matrix with nodes in rows and hyperedges in columns.
hypergraph_from_matrix <- function(x, edge_weight = NULL) {
  entries <- if (isS4(x)) sparse_entries(x) else dense_entries(x)
  nodes <- distinct_names(rownames(x), nrow(x), "node", numbered_place("Row"))
  edges <- distinct_names(colnames(x), ncol(x), "hyperedge", numbered_place("Column"))
  place <- describe_members(
    function(at) sprintf("Row %d, column %d", entries$row[at], entries$column[at]),
    coded_text(entries$row, nodes), coded_text(entries$column, edges)
  )
  new_hypergraph(
    nodes, edges, entries$row, entries$column,
    member_weight = check_weights(entries$value, "The matrix", place),
    edge_weight = check_edge_weight(edge_weight, edges)
  )
}

dense_entries <- function(x) {
  if (length(dim(x)) != 2 || !(is.numeric(x) || is.logical(x))) {
    abort_input(c(
      "A matrix must have two dimensions, and hold numbers or logical values.",
      i = "If its rows are memberships, pass it through {.fn as.data.frame}."
    ))
  }
  x <- unclass(x)
  filled <- which(x != 0 | is.na(x))
  check_countable(length(filled), "memberships")
  cell <- arrayInd(filled, dim(x))
  list(row = as.integer(cell[, 1]), column = as.integer(cell[, 2]), value = x[filled])
}

# The general form spells out what a symmetric or unit-diagonal matrix leaves implicit.
sparse_entries <- function(x) {
  loadNamespace("Matrix")
  for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, form)
  }
  x <- Matrix::drop0(x)
  list(row = x@i + 1L, column = rep.int(seq_len(ncol(x)), diff(x@p)), value = x@x)
}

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
