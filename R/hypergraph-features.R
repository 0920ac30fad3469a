#' Make a hypergraph from items and their features
#'
#' Each row of `x` is a node, and the items that share a feature form a hyperedge. A logical or 0/1
#' column gives one hyperedge, with the column's name. A factor or a column of text gives one for
#' each value that occurs, named like `habitat=pond`. `NA` and empty text are no membership.
#'
#' The hyperedges of such a column exclude each other. They are a *family*, which
#' [hypergraph_shuffle()] keeps, and the hyperedge attribute `.family` has the column's name.
#'
#' Other numbers are an error, because they could be categories or weights. Make categories a
#' factor, and give weights to [as_hypergraph()] as a matrix.
#'
#' @param x A data frame or a matrix, with a row per item and a column per feature.
#' @param id A string: the column with the items' names. By default they are the row names.
#' @return A hypergraph.
#' @family ways to make a hypergraph
#' @export
#' @examples
#' animals <- data.frame(
#'   name = c("frog", "newt", "heron", "vole"),
#'   swims = c(TRUE, TRUE, FALSE, TRUE),
#'   skin = c("bare", "bare", "feathers", "fur")
#' )
#' hypergraph_edges(hypergraph_from_features(animals, id = "name"))
hypergraph_from_features <- function(x, id = NULL) {
  if (!is.data.frame(x) && !is.matrix(x)) {
    abort_argument(x, "a data frame or a matrix", "x", current_env())
  }
  id <- if (!is.null(id)) as_utf8(check_string(id))
  on_behalf_of(current_env(), hypergraph_from_feature_table(x, id))
}

hypergraph_from_feature_table <- function(x, id) {
  row_names <- rownames(x)
  if (is.matrix(x)) {
    x <- as.data.frame(`rownames<-`(unclass(x), NULL))
  }
  id_column <- if (!is.null(id)) named_column(id, "id", as_utf8(names(x)))
  ids <- if (is.null(id)) row_names else x[[id_column]]
  nodes <- distinct_names(ids, nrow(x), "node", numbered_place("Row"))
  features <- attribute_columns(x, except = id_column)
  by_column <- unname(Map(feature_sets, features, names(features)))
  sets <- do.call(c, by_column)
  edges <- distinct_names(names(sets), 0, "hyperedge", numbered_place("Hyperedge"))
  members <- as.integer(unlist(sets, use.names = FALSE))
  with_families(
    new_hypergraph(nodes, edges, members, rep.int(seq_along(sets), lengths(sets))),
    rep.int(rlang::names2(features), lengths(by_column))
  )
}

# A named list with the rows of each hyperedge that a column gives.
feature_sets <- function(column, name) {
  if (NCOL(column) == 1 && (is.factor(column) || is.character(column))) {
    texts <- id_text(column)
    values <- if (is.factor(column)) intersect(id_text(levels(column)), texts) else unique(texts)
    values <- setdiff(values, c(NA, ""))
    labels <- paste0(name, "=", values, recycle0 = TRUE)
    return(split(seq_along(texts), coded_text(match(texts, values), labels)))
  }
  if (NCOL(column) != 1 || !(is.logical(column) || is.numeric(column))) {
    abort_input(c(
      "Column {quoted(name)} must be logical, 0 and 1, a factor or text.",
      i = "Convert it with {.fn factor}, or leave it out."
    ))
  }
  bad <- which(column != 0 & column != 1)
  if (length(bad) > 0) {
    abort_at(
      "Column {quoted(name)} has numbers other than 0 and 1.", bad, numbered_place("Row"),
      format(column[bad[1]]),
      "For a hyperedge per value, make it a factor. For weights, give {.fn as_hypergraph} a matrix.
       If it names the items, pass it as {.arg id}."
    )
  }
  rlang::set_names(list(which(column == 1)), name)
}
