# Benson's files: the sizes of the hyperedges in one, and all their members in turn in another.

simplices_ending <- "(?i)-(nverts|simplices)[.]txt([.]gz)?$"

read_simplices <- function(path, options) {
  part <- function(name, needed = FALSE) {
    paths <- paste0(replace_bytes(path, simplices_ending, ""), "-", name, c(".txt", ".txt.gz"))
    is_given <- has_bytes(path, paste0("(?i)-", name, "[.]txt([.]gz)?$"))
    found <- Find(file.exists, if (is_given) path else paths)
    if (needed && is.null(found)) {
      abort_input(c("{.file {basename(paths[1])}} is missing.", i = "Put the files in one folder."))
    }
    whole_lines <- text_dialect("\n", quote = "")
    if (!is.null(found)) split_fields(read_text(found, options$encoding), whole_lines)
  }
  numbers <- function(name, first) {
    rows <- part(name, needed = TRUE)
    place <- function(at) paste(line_place(rows)(at), "of the", name)
    field_positions(field_column(rows, 1L), 2^31 - 1, "line", place, first)
  }
  sizes <- numbers("nverts", 0)
  members <- numbers("simplices", 0)
  times <- part("times")
  times <- if (!is.null(times)) field_column(times, 1L)
  found <- c(members = length(members), times = if (!is.null(times)) length(times))
  needed <- c(members = sum(as.double(sizes)), times = length(sizes))
  for (what in names(which(found != needed[names(found)]))) {
    abort_input(c(
      "The sizes call for {format_count(needed[what])} {what}, and there are {found[what]}.",
      i = "One of the files may be cut off."
    ))
  }
  place <- numbered_place("Member")
  node <- code_ids(members, "node", place)
  levels(node) <- labelled_nodes(levels(node), part("node-labels"))
  assemble_hypergraph(
    node, numbered(rep.int(seq_along(sizes), sizes), length(sizes)), place,
    duplicates = options$duplicates,
    edge_data = if (is.null(times)) list() else list(time = guess_type(times, "."))
  )
}

# Each line has an id and its label, or just the label of the node whose id is the line's number.
labelled_nodes <- function(ids, rows) {
  if (is.null(rows)) {
    return(ids)
  }
  lines <- field_column(rows, 1L)
  with_ids <- mean(grepl("^[0-9]+[ \t]", lines)) > 0.9
  listed <- if (isTRUE(with_ids)) sub("[ \t].*", "", lines) else as.character(rows$lines)
  labels <- if (isTRUE(with_ids)) sub("^[0-9]+[ \t]+", "", lines) else lines
  labels <- labels[known_ids(ids, listed, "node", function(at) "The file of members")]
  distinct_names(labels, NULL, "node", numbered_place("Node", ids))
}
