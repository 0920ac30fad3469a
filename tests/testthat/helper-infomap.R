# The lines that `write_communities()` writes to a file with this ending.
written_lines <- function(result, ending, x = NULL, ...) {
  file <- withr::local_tempfile(fileext = ending)
  write_communities(result, file, x, ...)
  readLines(file, encoding = "UTF-8")
}

written_and_read <- function(result, ending, x = NULL, ...) {
  file <- withr::local_tempfile(fileext = ending)
  write_communities(result, file, x, ...)
  vctrs::vec_sort(read_communities(file))
}

# The rows of a .clu, .tree or .ftree file, under the names that its last heading gives them.
infomap_rows <- function(lines) {
  lines <- lines[cumsum(startsWith(lines, "*Links")) == 0]
  headings <- startsWith(lines, "#")
  columns <- strsplit(lines[sum(headings)], " ")[[1]][-1]
  utils::read.table(
    text = lines[!headings], col.names = columns, quote = "\"", comment.char = "",
    na.strings = character(), colClasses = ifelse(columns %in% c("path", "name"), "character", NA)
  )
}

# The `modules` and `links` of an .ftree file. Numbering differs between programs, so each branch of
# the tree is named by its depth and the lowest id in it.
infomap_links <- function(lines) {
  rows <- infomap_rows(lines)
  ids <- rows$state_id %||% rows$node_id
  leaves <- paste0("root:", rows$path, ":")
  name_of <- function(paths) {
    lowest <- function(path) min(ids[startsWith(leaves, paste0(path, ":"))])
    distinct <- unique(paths)
    paste(lengths(strsplit(distinct, ":")), vapply(distinct, lowest, 1))[match(paths, distinct)]
  }
  lines <- lines[cumsum(startsWith(lines, "*Links")) > 0]
  directed <- lines[1] == "*Links directed"
  lines <- lines[-(1:2)]
  headings <- startsWith(lines, "*")
  read <- function(lines, ...) utils::read.table(text = lines, col.names = c(...))
  modules <- read(lines[headings], "mark", "path", "enter", "exit", "links", "children")[-1]
  paths <- ifelse(modules$path == "root", "root", paste0("root:", modules$path))
  modules$path <- name_of(paths)
  links <- read(lines[!headings], "from", "to", "flow")
  parents <- paths[cumsum(headings)[!headings]]
  ends <- lapply(links[1:2], function(child) name_of(paste0(parents, ":", child)))
  links[1:2] <- if (directed) ends else list(do.call(pmin, ends), do.call(pmax, ends))
  list(directed = directed, modules = vctrs::vec_sort(modules), links = vctrs::vec_sort(links))
}

# What the program Infomap makes of a result's file on a `network`, without searching: the
# `codelength`, and the lines of its `ftree`.
ask_infomap <- function(result, ending, network, flags) {
  program <- Sys.getenv("INFOMAP")
  testthat::skip_if_not(nzchar(program), "INFOMAP does not name the program Infomap")
  folder <- withr::local_tempdir()
  files <- file.path(folder, c("walk.net", paste0("ours", ending)))
  writeLines(network, files[1])
  write_communities(result, files[2])
  log <- system2(program, stdout = TRUE, c(
    shQuote(c(files[1], folder)), "--no-infomap", "--cluster-data", shQuote(files[2]), "--ftree",
    "--markov-time", result$settings$time, flags
  ))
  ftree <- if ("*States" %in% network) "walk_states.ftree" else "walk.ftree"
  list(
    codelength = as.numeric(sub(".* ", "", grep("^ *Codelength", log, value = TRUE))),
    ftree = readLines(file.path(folder, ftree))
  )
}

# A network in Infomap's input format. With `nodes`, the rows of `weights` are states of those.
infomap_network <- function(weights, nodes = NULL) {
  links <- which(weights > 0, arr.ind = TRUE)
  vertices <- seq_len(if (is.null(nodes)) nrow(weights) else max(nodes))
  c(
    "*Vertices", sprintf("%d \"%d\"", vertices, vertices),
    if (!is.null(nodes)) c("*States", paste(seq_along(nodes), nodes)),
    "*Links", sprintf("%d %d %.17g", links[, 1], links[, 2], weights[links])
  )
}
