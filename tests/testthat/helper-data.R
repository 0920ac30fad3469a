# The path of a file in the folder of public data sets. Skips the test if it is not at hand.
data_path <- function(...) {
  folder <- Sys.getenv("HYPERWALK_DATA")
  path <- file.path(folder, ...)
  testthat::skip_if_not(
    nzchar(folder) && file.exists(path),
    "HYPERWALK_DATA does not name a folder with the public data sets"
  )
  path
}

# One of the data sets with known classes, which are in its node attribute `class`.
labelled_hypergraph <- function(name) {
  numbers <- function(file) {
    lapply(strsplit(readLines(data_path("labelled", name, file)), "[, ]"), as.double)
  }
  members <- set_members(numbers("hyperedges.txt"))
  if ("member-weights.txt" %in% list.files(data_path("labelled", name))) {
    members$weight <- unlist(numbers("member-weights.txt"))
  }
  classes <- readLines(data_path("labelled", name, "node-labels.txt"))
  as_hypergraph(members, node_data = data.frame(node = seq_along(classes), class = classes))
}
