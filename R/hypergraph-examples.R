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

# Where the example files that do not come with the package are found.
example_source <- list(
  url = paste0(
    "https://raw.githubusercontent.com/mapequation/mapping-hypergraphs/",
    "f81425c6bbd45b0537f8a0da2ddc24ec79730593/data"
  ),
  sha256 = c(
    "references-weighted.txt" = "63661ad4416d9dac4f573a9315fab815ac47525ad4d20ddb2a8a6ca039433d09",
    "hyperedge-names.csv" = "9f535ec19514c73f13f3f3e916036b15db68df9c8fb9c4e227852fbf2cf55636",
    "paleo-1-77.txt" = "ea471140f8d08e0cf3d09076fa30b903a59194dc90f1b78cadc0f5468d61b2f6"
  )
)

congress_source <- list(
  url = paste0(
    "https://raw.githubusercontent.com/PhilChodrow/HypergraphModularity/",
    "f43f6ed7cbe4f774dc9aeccb903547de40475d8b/data/congress-committees"
  ),
  sha256 = c(
    "house_committees.csv" = "46cc7e56c3ee05c27ee123e0341a292f59de564772277f2bb4c7c890a90b99d0"
  )
)

# The path of an intact copy of a file. `name` is its path within the folder of data or the cache.
example_file <- function(name, source = example_source) {
  folder <- Sys.getenv("HYPERWALK_DATA")
  path <- file.path(if (nzchar(folder)) folder else tools::R_user_dir("hyperwalk", "cache"), name)
  url <- paste0(source$url, "/", basename(name))
  sha256 <- source$sha256[[basename(name)]]
  if (has_hash(path, sha256)) {
    return(path)
  }
  failure <- if (nzchar(folder)) {
    "It is missing from the folder that HYPERWALK_DATA names, or has been changed."
  } else {
    download_checked(url, path, sha256)
  }
  if (!is.null(failure)) {
    abort_input(c(
      "Cannot get the example file {.file {basename(name)}}.",
      x = "{failure}",
      i = "Download {.url {url}} and save it as {.file {path}}."
    ))
  }
  path
}

has_hash <- function(path, sha256) {
  utils::file_test("-f", path) && cli::hash_file_sha256(path.expand(path)) == sha256
}

# Returns NULL, or why it failed. The hash alone decides whether the download is good: its warnings
# and errors serve only to explain a bad one.
download_checked <- function(url, path, sha256) {
  download <- tempfile("download-")
  on.exit(unlink(download))
  cli::cli_inform("Downloading {.file {basename(path)}} to {.path {dirname(path)}}.")
  complaints <- character()
  note <- function(condition) complaints <<- c(complaints, conditionMessage(condition))
  tryCatch(
    withCallingHandlers(
      utils::download.file(url, download, mode = "wb", quiet = TRUE),
      warning = function(warning) {
        note(warning)
        tryInvokeRestart("muffleWarning")
      }
    ),
    error = note
  )
  if (!has_hash(download, sha256)) {
    return(paste(c(complaints, if (file.exists(download)) wrong_hash(download)), collapse = " "))
  }
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  if (!dir.exists(dirname(path))) {
    return("The folder of the cache cannot be made.")
  }
  on_behalf_of(NULL, write_atomically(path, list(file_bytes(download)), gzip = FALSE), path)
  NULL
}

wrong_hash <- function(download) {
  paste(
    "The", format_count(file.size(download)), "bytes that were saved do not have the expected",
    "SHA-256 hash. The file has changed, or was cut off on its way or by a full disk."
  )
}

#' A random hypergraph with planted groups
#'
#' Draws a hypergraph whose communities are known, for trying out methods and settings.
#'
#' A share `within` of the hyperedges, rounded to a whole number of them, lie inside one group,
#' which is picked in proportion to its size. The others have members from at least two groups, if
#' there are two. Each hyperedge's size is drawn from those in `edge_size` that fit, and its members
#' at random. Some nodes may be left isolated.
#'
#' @param sizes A vector of whole numbers: the nodes in each group.
#' @param edges A whole number: how many hyperedges to draw.
#' @param ... Must be empty. The arguments after it must be named.
#' @param edge_size A vector of whole numbers: the sizes to draw from. Repeat one to make it more
#'   likely.
#' @param within A number from 0 to 1: the share of hyperedges that lie inside one group.
#' @param seed A whole number, which leaves R's random numbers alone, or `NULL` to draw from them.
#' @return A hypergraph. The node attribute `planted` has the number of each node's group.
#' @family ways to make a hypergraph
#' @export
#' @examples
#' planted <- sample_hypergraph(c(30, 20, 10), edges = 150, seed = 1)
#' planted
#' table(hypergraph_nodes(planted)$planted)
sample_hypergraph <- function(sizes, edges, ..., edge_size = 2:6, within = 0.9, seed = NULL) {
  check_no_dots(...)
  positive <- function(x) is.finite(x) & x >= 1 & x == trunc(x)
  sizes <- check_numbers(sizes, "whole numbers of at least 1", positive, several = TRUE)
  edges <- check_count(edges, min = 0)
  edge_size <- check_numbers(edge_size, "whole numbers of at least 1", positive, several = TRUE)
  within <- check_numbers(within, "a number from 0 to 1", function(x) x >= 0 & x <= 1)
  seed <- resolve_seed(seed)
  inside <- if (length(sizes) == 1) edges else round(within * edges)
  on_behalf_of(current_env(), {
    check_sample_size(sum(sizes), edges, mean(pmin(edge_size, sum(sizes))))
    with_r_seed(seed, draw_planted(as.integer(sizes), inside, edges - inside, edge_size))
  })
}

check_sample_size <- function(nodes, edges, mean_size) {
  check_countable(nodes, "nodes")
  check_countable(round(edges * mean_size), "memberships")
  check_memory(
    72 * (nodes + edges) + 40 * edges * mean_size, "The hypergraph", "Ask for a smaller one."
  )
}

draw_planted <- function(sizes, inside, across, edge_size) {
  group <- rep.int(seq_along(sizes), sizes)
  before <- cumsum(sizes) - sizes
  home <- draw_groups(sizes, inside, edge_size)
  spanning <- edge_size[edge_size >= 2 & edge_size <= length(group)]
  if (across > 0 && length(spanning) == 0) {
    abort_input("{.arg edge_size} needs a size from 2 to {length(group)}, to span two groups.")
  }
  # Each hyperedge draws from the `pool` nodes that follow its `offset`.
  pool <- c(sizes[home], rep(length(group), across))
  offset <- c(before[home], integer(across))
  size <- c(draw_fitting(edge_size, sizes[home]), draw_fitting(spanning, rep(Inf, across)))
  edge <- rep.int(seq_along(size), size)
  node <- draw_up_to(pool[edge])

  # The second member of a spanning hyperedge comes from outside the group of the first.
  second <- (cumsum(size) - size + 2L)[inside + seq_len(across)]
  own <- group[node[second - 1L]]
  other <- draw_up_to(length(group) - sizes[own])
  node[second] <- other + sizes[own] * (other > before[own])

  node <- offset[edge] + redraw_repeats(node, edge, pool)
  edge <- sample.int(length(size))[edge]
  sorted <- order(edge, node)
  new_hypergraph(
    as.character(seq_along(group)), as.character(seq_along(size)), node[sorted], edge[sorted],
    node_data = list(planted = group)
  )
}

draw_groups <- function(sizes, count, edge_size) {
  if (count == 0) {
    return(integer())
  }
  if (max(sizes) < min(edge_size)) {
    abort_input("{.arg edge_size} needs a size of at most {max(sizes)}, to fit inside a group.")
  }
  sample.int(length(sizes), count, replace = TRUE, prob = sizes * (sizes >= min(edge_size)))
}

# For each bound, one of the `choices` that do not exceed it.
draw_fitting <- function(choices, bounds) {
  choices <- sort(choices)
  as.integer(choices[draw_up_to(findInterval(bounds, choices))])
}

# For each bound, a whole number from 1 to it.
draw_up_to <- function(bounds) {
  drawn <- integer(length(bounds))
  for (alike in vctrs::vec_group_loc(bounds)$loc) {
    drawn[alike] <- sample.int(bounds[alike[1]], length(alike), replace = TRUE)
  }
  drawn
}

# Replaces the later listings of a node in a hyperedge. Drawing again ends quickly while most of the
# pool is free. A hyperedge that takes over half of it draws from what is left.
redraw_repeats <- function(node, edge, pool) {
  crowded <- (2 * tabulate(edge, length(pool)) > pool)[edge]
  for (members in split(which(crowded), edge[crowded])) {
    again <- members[duplicated(node[members])]
    free <- setdiff(seq_len(pool[edge[members[1]]]), node[members])
    node[again] <- free[sample.int(length(free), length(again))]
  }
  open <- which(!crowded)
  while (length(open) > 0) {
    pairs <- vctrs::data_frame(node = node[open], edge = edge[open])
    again <- open[-vctrs::vec_unique_loc(pairs)]
    node[again] <- draw_up_to(pool[edge[again]])
    open <- open[edge[open] %in% edge[again]]
  }
  node
}
