# A temporary file with these bytes, or with these lines in UTF-8.
file_with <- function(content, extension = ".txt", envir = parent.frame()) {
  file <- withr::local_tempfile(fileext = extension, .local_envir = envir)
  writeBin(if (is.raw(content)) content else bytes_of_lines(content), file)
  file
}

bytes_of_lines <- function(lines, end = "\n") {
  charToRaw(paste0(enc2utf8(lines), end, collapse = ""))
}

read_content <- function(content, ..., extension = ".txt") {
  read_hypergraph(file_with(content, extension), ...)
}

sample_file <- function(name) {
  system.file("extdata", name, package = "hyperwalk", mustWork = TRUE)
}

# The names of each hyperedge's members.
members_by_edge <- function(x) {
  members <- hypergraph_members(x)
  split(members$node, factor(members$edge, hypergraph_edges(x)$edge))
}

dense_incidence <- function(x) {
  as.matrix(hypergraph_incidence(x))
}

# Messages are wrapped to the console's width, so any space in `pattern` may be a line break.
wrapped <- function(pattern) {
  paste0("(?s)", gsub(" ", "\\\\s+", pattern))
}

expect_input_error <- function(code, pattern) {
  testthat::expect_error(code, wrapped(pattern), class = "hyperwalk_error_input", perl = TRUE)
}

expect_limit_error <- function(code, pattern) {
  testthat::expect_error(code, wrapped(pattern), class = "hyperwalk_error_limit", perl = TRUE)
}

# Returns the value of `code`.
expect_warned <- function(code, pattern) {
  value <- NULL
  testthat::expect_warning(
    value <- code, wrapped(pattern),
    class = "hyperwalk_warning", perl = TRUE
  )
  value
}

ignoring_warnings <- function(code) {
  suppressWarnings(code, classes = "hyperwalk_warning")
}

awkward_names <- c(
  "a b", "Smith, J.", "x;y", "tab\there", "say \"hi\" now", "\"", "it's", "#tag", "# note", "%",
  "*Vertices", "*", "=1+1", "+44", "-x", "-5", "@home", "'=1", "'", "{stop('no')}", "[1", "007",
  "7", "1e5", "NA", "TRUE", "1234567890123456789", "caf\u00e9", "\u6771\u4eac", "\U0001f438",
  "back\\slash", "end\\", "sep=;", "<a&b>", "_x0041_", "a|b", "\ufeffmark", "```"
)

# A seeded hypergraph as a table of members, with awkward names and weights of all sizes.
random_member_table <- function(seed, names = awkward_names) {
  withr::local_seed(seed)
  sizes <- sample(1:5, sample(1:6, 1), replace = TRUE)
  row <- rep(seq_along(sizes), sizes)
  weight <- function(count) stats::runif(count) * 10^sample(c(-200, -3, 0, 0, 3, 200), count, TRUE)
  tibble::tibble(
    node = unlist(lapply(sizes, sample, x = sample(names, 8))),
    edge = sample(names, length(sizes))[row],
    weight = weight(length(row)),
    edge_weight = weight(length(sizes))[row]
  )
}

with_metadata <- function(value) {
  read_content(sprintf("{\"incidences\": [], \"metadata\": {\"v\": %s}}", value))
}

read_market <- function(kind, ...) {
  unname(dense_incidence(read_content(c(paste("%%MatrixMarket matrix", kind), ...))))
}

weights_read <- function(texts, separator, ...) {
  rows <- paste(seq_along(texts), "p", paste0("\"", texts, "\""), sep = separator)
  x <- read_content(c(paste("node", "edge", "weight", sep = separator), rows), ...)
  hypergraph_members(x)$weight
}

round_trip <- function(x, format, extension, ...) {
  file <- withr::local_tempfile(fileext = extension)
  ignoring_warnings(write_hypergraph(x, file, format))
  read_hypergraph(file, format, ...)
}

groups_per_edge <- function(x) {
  planted <- stats::setNames(hypergraph_nodes(x)$planted, hypergraph_nodes(x)$node)
  vapply(members_by_edge(x), function(members) length(unique(planted[members])), 0)
}

# The numbers of nodes, hyperedges and memberships.
counts_of <- function(x) {
  c(nrow(hypergraph_nodes(x)), nrow(hypergraph_edges(x)), nrow(hypergraph_members(x)))
}

sets_read <- function(...) unname(members_by_edge(read_content(...)))

# A seeded list of hyperedges.
random_sets <- function(seed, names = awkward_names) {
  table <- random_member_table(seed, names)
  unname(split(table$node, match(table$edge, unique(table$edge))))
}
