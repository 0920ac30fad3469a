# The other programs. Each is given the projection, and only its search is timed.

project <- function(x, sigma, ...) {
  rlang::with_options(project_hypergraph(x, sigma, ...), hyperwalk.max_memory = 2^34)
}

infomap_program <- function() {
  program <- Sys.which(c(Sys.getenv("INFOMAP"), "Infomap", "infomap"))
  if (!any(nzchar(program))) {
    stop("Set INFOMAP to the Infomap program. conda-forge has one, in its package infomap.")
  }
  program[nzchar(program)][[1]]
}

describe_infomap <- function() {
  version <- system2(infomap_program(), "--version", stdout = TRUE)[1]
  trimws(paste(version, Sys.getenv("INFOMAP_FLAGS")))
}

# Infomap reports the time of each trial, which leaves out reading the network. Short runs are
# repeated, as ours are. Its peak memory needs GNU time. With `nodes`, the graph's vertices are
# states of those.
run_infomap <- function(graph, trials, flags = "--two-level", nodes = NULL) {
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  links <- file.path(folder, "links.txt")
  if (!is.null(nodes)) writeLines(c("*States", paste(seq_along(nodes), nodes), "*Links"), links)
  write_links(graph, links)
  command <- c(
    "-f", "peak:%M", infomap_program(), links, folder, "--tree", "-N", trials, flags,
    Sys.getenv("INFOMAP_FLAGS")
  )
  seconds <- numeric()
  while (sum(seconds) < 2 && length(seconds) < 9) {
    log <- system2(Sys.which("time"), command, TRUE, TRUE, env = "OMP_NUM_THREADS=1")
    done <- grep("[Tt]rial [0-9]+/[0-9]+ (finished )?in ", log, value = TRUE)
    stopifnot("Infomap did not report its trials" = length(done) == trials)
    seconds <- c(seconds, sum(as.double(sub(".* in ([0-9.e-]+)s.*", "\\1", done))))
  }
  output <- if (is.null(nodes)) "links.tree" else "links_states.tree"
  tree <- utils::read.table(file.path(folder, output))
  paths <- strsplit(tree[[1]][order(tree[[4]])], ":", fixed = TRUE)
  list(
    value = module_levels(paths), seconds = stats::median(seconds),
    peak = as.double(sub("peak:", "", grep("^peak:", log, value = TRUE))) / 1024
  )
}

# Each node's module at each level, from its path in a tree, which ends in the node's own rank.
module_levels <- function(paths) {
  depths <- lengths(paths) - 1
  vapply(seq_len(max(depths)), function(depth) {
    names <- vapply(paths, function(path) paste(path[seq_len(depth)], collapse = ":"), "")
    match(names, unique(names[depths >= depth]))
  }, integer(length(paths)))
}

write_links <- function(graph, path) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weights <- igraph::E(graph)$weight
  links <- list(as.integer(ends[, 1]), as.integer(ends[, 2]), weights)
  data.table::fwrite(links, path, sep = " ", col.names = FALSE, append = TRUE)
}

# One run of igraph's Leiden on modularity, with its default of two iterations.
leiden_membership <- function(graph, seed = 1) {
  set.seed(seed)
  igraph::cluster_leiden(graph, "modularity", weights = igraph::E(graph)$weight)$membership
}

run_leiden <- function(graph) {
  measure(leiden_membership, graph)
}

# The way to exact stability without this package: the dense exponential, then Leiden on its flow.
expm_with_leiden <- function(input) {
  set.seed(1)
  lapply(input$times, function(time) {
    flow <- input$shares * expm::expm(-time * (diag(length(input$shares)) - input$transitions))
    graph <- igraph::graph_from_adjacency_matrix(
      unname(flow + t(flow)) / 2, "undirected",
      weighted = TRUE, diag = FALSE
    )
    replicate(input$trials, simplify = FALSE, {
      igraph::cluster_leiden(
        graph, "CPM",
        weights = igraph::E(graph)$weight, vertex_weights = input$shares
      )$membership
    })
  })
}
