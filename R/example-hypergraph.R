#' Example hypergraphs
#'
#' The four hypergraphs of Eriksson and co-authors (2021), and one with
#' [layers][hypergraph_layered].
#'
#' * `"schematic"`: six nodes, joined in pairs by letter and in triples by number.
#' * `"zoo"`: 101 animals, joined by 15 features and by having 0, 2, 4, 6 or 8 legs. Nodes have the
#'   attribute `class`.
#' * `"collaboration"`: 361 authors of 220 references of the review *Networks beyond pairwise
#'   interactions*.
#' * `"fossil"`: 13,276 marine genera in 77 geological stages. Hyperedges have their `order` in
#'   time, from the oldest, and their `period`. Nodes have the `period` with most of their stages,
#'   and the oldest such period if several tie.
#' * `"congress"`: 1,260 members of the US House of Representatives on its committees, with a layer
#'   for each Congress from the 103rd to the 115th (1993 to 2019). A hyperedge is a committee in one
#'   Congress, and has the source's code for it as `committee`. A node is the source's `id`, as it
#'   stands, with the `name` and `party` of its last row. So the 15 ids that change party have only
#'   their last, and two ids are each shared by two people: 29335 by Peter Deutsch and Theodore
#'   Deutch, and 21100 by Marlin Stutzman and Karen Bass. The source has only two parties, and
#'   counts independents in one of them.
#'
#' Each is cleaned: hyperedges of one member are dropped, and the largest component is kept.
#'
#' @section Downloads:
#' The first two come with the package. The others are downloaded once, checked against their
#' SHA-256 hashes, and kept in `tools::R_user_dir("hyperwalk", "cache")`. If the environment
#' variable `HYPERWALK_DATA` names a folder, they are read from its subfolders `collaboration`,
#' `fossil` and `congress-committees` instead, and nothing is downloaded.
#'
#' @param name A string: `"schematic"`, `"zoo"`, `"collaboration"`, `"fossil"` or `"congress"`.
#' @param weights `TRUE` to keep the weights of the collaboration and fossil data. The others
#'   have none.
#' @return A hypergraph.
#' @source The zoo is Richard Forsyth's table from the UCI Machine Learning Repository, by way of
#'   the package mlbench. The collaboration and fossil data are by Eriksson, Edler, Rojas and
#'   Rosvall, from <https://github.com/mapequation/mapping-hypergraphs> (MIT licence). The fossil
#'   data builds on the work of Rojas and co-authors. The committees are from Charles Stewart III
#'   and Jonathan Woon, *Congressional Committee Assignments, 103rd to 115th Congresses*, by way of
#'   <https://github.com/PhilChodrow/HypergraphModularity> (MIT licence).
#' @references Eriksson, Carletti, Lambiotte, Rojas and Rosvall (2021). Flow-based community
#'   detection in hypergraphs. \doi{10.48550/arXiv.2105.04389}
#' @family ways to make a hypergraph
#' @export
#' @examples
#' example_hypergraph("schematic")
#' hypergraph_nodes(example_hypergraph("zoo"))
example_hypergraph <- function(name, weights = FALSE) {
  names <- c("schematic", "zoo", "collaboration", "fossil", "congress")
  name <- check_choice(if (!missing(name)) name, names, arg = "name")
  weights <- check_flag(weights)
  x <- on_behalf_of(current_env(), switch(name,
    schematic = schematic_example(),
    zoo = zoo_example(),
    collaboration = collaboration_example(),
    fossil = fossil_example(),
    congress = congress_example()
  ))
  x <- hypergraph_largest_component(hypergraph_filter(x, min_size = 2))
  if (weights) x else hypergraph_unweighted(x)
}

schematic_example <- function() {
  as_hypergraph(list(
    A = c("A1", "A2"), B = c("B1", "B2"), C = c("C1", "C2"),
    "1" = c("A1", "B1", "C1"), "2" = c("A2", "B2", "C2")
  ))
}

zoo_example <- function() {
  as_hypergraph(example_data$zoo_features, node_data = example_data$zoo_animals)
}

# The file lists one author twice in a reference, with two weights. The last one stands.
collaboration_example <- function() {
  file <- example_file("collaboration/references-weighted.txt")
  suppressWarnings(read_hypergraph(file), classes = "hyperwalk_warning")
}

fossil_example <- function() {
  x <- read_hypergraph(example_file("fossil/paleo-1-77.txt"))
  names <- utils::read.csv(example_file("fossil/hyperedge-names.csv"), header = FALSE)
  x <- update_hypergraph(x, edges = names[[2]][match(x$edges, names[[1]])])
  x <- as_hypergraph(x, edge_data = example_data$stages)
  periods <- x$edge_data$period
  stages_by_period <- table(x$member_node, periods[x$member_edge])
  main <- max.col(stages_by_period, ties.method = "first")
  update_hypergraph(x, node_data = list(period = coded_text(main, levels(periods))))
}

congress_example <- function() {
  file <- example_file("congress-committees/house_committees.csv", congress_source)
  seats <- utils::read.csv(file, encoding = "UTF-8")
  x <- as_hypergraph(seats, node = "id", edge = "committee", layer = "session")
  last <- seats[!duplicated(seats$id, fromLast = TRUE), ]
  last <- last[match(x$nodes, last$id), ]
  update_hypergraph(
    x,
    node_data = list(
      name = paste(last$first, last$last),
      party = coded_text(last$party, c("Democrat", "Republican"))
    ),
    edge_data = list(committee = seats$committee[!duplicated(seats[c("committee", "session")])])
  )
}
