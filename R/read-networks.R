# Files that declare their counts in a header, and refer to nodes by position.

# The first row that starts with a number, in a file with `%` comments. It must be whole numbers, as
# many as one of `sizes`, which become its `counts`.
counted_header <- function(text, options, sizes, problem) {
  top <- sample_fields(text, text_dialect(" ", "%", options$skip))
  if (row_count(top) == 0) {
    abort_input(c("{problem}", x = "The file has no such line."))
  }
  header <- keep_rows(top, which.max(!is.na(parse_numbers(field_column(top, 1L)))))
  texts <- row_texts(header, 1)
  check_rows(header, length(texts) %in% sizes && all(grepl("^[0-9]+$", texts)), problem)
  c(header, list(counts = parse_numbers(texts)))
}

# The `declared` number of rows under the header.
counted_rows <- function(text, header, declared) {
  rows <- split_fields(text, text_dialect(" ", "%", header$lines))
  check_declared_rows(row_count(rows), declared, header$lines)
  rows
}

# Counts that a header declares, checked before anything of that size is made. `counts` is named by
# what it counts, and each of them will need a name.
check_declared_counts <- function(counts) {
  Map(check_countable, counts, paste(names(counts), "in the header"))
  bytes_per_name <- 72
  listed <- paste(vapply(counts, format_count, ""), names(counts), collapse = " and ")
  what <- paste("A hypergraph of", listed)
  check_memory(bytes_per_name * sum(counts), what, "Check the counts in the file's header.")
}

check_declared_rows <- function(found, declared, line) {
  if (!is.na(declared) && found != declared) {
    abort_input(c(
      "Line {line} calls for {count_of(declared, 'line')} of data, and the file has {found}.",
      i = if (found < declared) "The file may be cut off." else "Correct the counts on that line."
    ))
  }
}

field_positions <- function(texts, count, what, place, first = 1) {
  numbers <- parse_numbers(texts)
  bad <- which(is.na(numbers) | numbers < first | numbers > count | numbers != trunc(numbers))
  if (length(bad) > 0) {
    abort_at(
      "A {what} must be a whole number from {first} to {count}.", bad, place, quoted(texts[bad[1]]),
      "Correct it, or the counts in the file's header."
    )
  }
  as.integer(numbers)
}

# The format of hMETIS: a header, a line per hyperedge, and then perhaps a weight per node.
# The units say whether hyperedges have weights, and the tens whether nodes do.
hmetis_flags <- c(0, 1, 10, 11)

read_hmetis <- function(text, options) {
  header <- counted_header(text, options, 2:3, "The header must count hyperedges and then nodes.")
  flag <- c(header$counts, 0)[3]
  check_rows(header, flag %in% hmetis_flags, "The flag must be 0, 1, 10 or 11.")
  check_declared_counts(c(hyperedges = header$counts[1], nodes = header$counts[2]))
  edge_count <- as.integer(header$counts[1])
  node_count <- as.integer(header$counts[2])

  fields <- counted_rows(text, header, edge_count + (flag >= 10) * as.double(node_count))
  rows <- first_rows(fields, edge_count)
  nodes <- drop_first_rows(fields, edge_count)
  check_rows(nodes, nodes$sizes == 1, "The weight of a node must stand alone on its line.")
  weighted <- flag %% 10 == 1
  cells <- filled_cells(rows, first = as.integer(weighted))
  place <- line_place(rows, cells$row)
  assemble_hypergraph(
    numbered(field_positions(cells$text, node_count, "node", place), node_count),
    numbered(cells$row, edge_count), place,
    duplicates = options$duplicates,
    edge_weight = if (weighted) field_weights(rows, 1L),
    node_data = if (flag >= 10) list(weight = field_weights(nodes, 1L)) else list()
  )
}

# An incidence matrix in the Matrix Market format. `Matrix::readMM()` reads no arrays, and only
# warns of a file that is cut off.

read_mtx <- function(text, options) {
  kind <- mtx_kind(text, options)
  problem <- "The header must count the rows, the columns and, for coordinates, the entries."
  header <- counted_header(text, options, if (kind$sparse) 3 else 2, problem)
  dims <- header$counts[1:2]
  check_declared_counts(c(nodes = dims[1], hyperedges = dims[2]))
  check_rows(header, !kind$symmetric || dims[1] == dims[2], "A symmetric matrix must be square.")
  declared <- c(header$counts, if (kind$symmetric) choose(dims[1] + 1, 2) else prod(dims))[3]
  check_countable(declared, "entries in the header")

  rows <- counted_rows(text, header, declared)
  entries <- (if (kind$sparse) coordinate_entries else array_entries)(rows, as.integer(dims), kind)
  entries$row <- seq_len(row_count(rows))
  entries <- vctrs::vec_slice(entries, entries$weight != 0)
  if (kind$symmetric) {
    mirrored <- vctrs::vec_slice(entries, entries$node != entries$edge)
    mirrored[c("node", "edge")] <- mirrored[c("edge", "node")]
    entries <- vctrs::vec_rbind(entries, mirrored)
  }
  assemble_hypergraph(
    numbered(entries$node, dims[1]), numbered(entries$edge, dims[2]), line_place(rows, entries$row),
    weight = entries$weight,
    duplicates = if (options$duplicates_given || kind$pattern) options$duplicates else "sum"
  )
}

mtx_kind <- function(text, options) {
  banner <- find_all(opening_of(text, options), "(?im)^[ \\t]*%%?matrixmarket(?<words>.*)")$words[1]
  storage <- "(coordinate_pattern|(coordinate|array)_(real|double|integer|unsigned_integer))"
  words <- fold_name(chartr("\t", " ", banner))
  if (!grepl(paste0("^matrix_", storage, "_(general|symmetric)$"), words)) {
    abort_input(c(
      "The file must start with a line like {.code %%MatrixMarket matrix coordinate real general}.",
      x = if (is.na(banner)) "It has no such line." else "Its line says {quoted(trimws(banner))}.",
      i = "The entries may be real, integer or a pattern, and the matrix general or symmetric."
    ))
  }
  lapply(c(sparse = "coordinate", pattern = "pattern", symmetric = "symmetric"), grepl, words)
}

coordinate_entries <- function(rows, dims, kind) {
  problem <- paste0("An entry must be a row and a column", if (!kind$pattern) " with a value", ".")
  check_rows(rows, rows$sizes == 3 - kind$pattern, problem)
  vctrs::data_frame(
    node = field_positions(field_column(rows, 1L), dims[1], "row", line_place(rows)),
    edge = field_positions(field_column(rows, 2L), dims[2], "column", line_place(rows)),
    weight = if (kind$pattern) 1 else field_weights(rows, 3L)
  )
}

# Column after column, each from the diagonal down if the matrix is symmetric.
array_entries <- function(rows, dims, kind) {
  check_rows(rows, rows$sizes == 1, "An entry of an array must stand alone on its line.")
  columns <- seq_len(if (dims[1] > 0) dims[2] else 0)
  top <- if (kind$symmetric) columns else rep(1L, length(columns))
  vctrs::data_frame(
    node = sequence(dims[1] - top + 1L, from = top), edge = rep.int(columns, dims[1] - top + 1L),
    weight = field_weights(rows, 1L)
  )
}

# KONECT's bipartite networks: a node, a hyperedge, and perhaps a weight and a time on each line.
read_konect <- function(text, options) {
  opening <- opening_of(text, options)
  if (has_bytes(opening, "\\A\\s*%\\s*a?sym\\b")) {
    abort_input(c(
      "The file is a KONECT network with one kind of vertex, where {.code % bip} would have two.",
      i = "Read it as an igraph graph, and pass that to {.fn as_hypergraph}."
    ))
  }
  rows <- split_fields(text, text_dialect(" ", "%", options$skip))
  problem <- "A line is a node and a hyperedge, with a weight and a time if the first has them."
  check_rows(rows, rows$sizes %in% 2:4 & rows$sizes == rows$sizes[1], problem)
  place <- line_place(rows)
  weight <- if (any(rows$sizes > 2)) field_weights(rows, 3L)
  counts <- find_all(opening, "\\A\\s*%.*\\s+% *(?<links>\\d+) +\\d+ +\\d+\\s")
  declared <- parse_numbers(counts$links)
  if (isTRUE(declared > row_count(rows) && !declared %in% sum(weight))) {
    check_declared_rows(row_count(rows), declared, 2)
  }
  ids <- function(column, what) {
    code_ids(field_positions(field_column(rows, column), 2^31 - 1, what, place, 0), what, place)
  }
  edge <- ids(2L, "hyperedge")
  time <- if (any(rows$sizes > 3)) guess_type(field_column(rows, 4L), ".")
  first_time <- time[!duplicated(edge)]
  of_edges <- all(time == first_time[edge])
  assemble_hypergraph(
    ids(1L, "node"), edge, place, weight,
    duplicates = options$duplicates, edge_data = Filter(length, list(time = first_time)[of_edges]),
    member_data = Filter(length, list(time = time)[!of_edges])
  )
}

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

# Files with sections such as *Vertices, in the style of Pajek.
# For each of the `known` sections that the file has, its rows, with the row of its `heading`.
# Whatever stands above the first is a title.
split_sections <- function(fields, known, repeatable = character()) {
  first <- field_column(fields, 1L)
  starred <- which(startsWith(first, "*"))
  starred <- starred[grepl("^[*][A-Za-z]", first[starred])]
  titles <- fold_name(substring(first[starred], 2))
  check_rows(
    keep_rows(fields, starred), titles %in% known & (!duplicated(titles) | titles %in% repeatable),
    "A section is unknown or repeated.", sprintf("Use only %s.", toString(paste0("*", known)))
  )
  above <- first_rows(fields, c(starred, 1L)[1] - 1L)
  is_title <- is.na(parse_numbers(field_column(above, 1L)))
  check_rows(above, is_title, "Data must stand under a section.")
  sizes <- diff(c(starred, row_count(fields) + 1L)) - 1L
  lapply(split(seq_along(titles), titles), function(at) {
    rows <- keep_rows(fields, sequence(sizes[at], starred[at] + 1L))
    c(rows, list(heading = keep_rows(fields, starred[at[1]])))
  })
}

# A number on the section's own line, as in "*Vertices 12", or NA.
heading_number <- function(section, position = 1L) {
  if (is.null(section)) NA else parse_numbers(field_column(section$heading, position + 1L))
}

# The ids that the rows declare.
unique_ids <- function(rows, what) {
  ids <- id_names(field_column(rows, 1L), what, line_place(rows))
  again <- repeated_names(ids)
  if (length(again) > 0) {
    found <- paste(quoted(ids[again[1]]), "again")
    abort_at("Each {what} needs an id of its own.", again, line_place(rows), found, "Change one.")
  }
  ids
}

known_ids <- function(ids, declared, what, place) {
  positions <- match(ids, declared)
  if (anyNA(positions)) {
    unknown <- which(is.na(positions))
    found <- paste(what, quoted(ids[unknown[1]]))
    abort_at("A {what} is used but not declared.", unknown, place, found, "Correct the id.")
  }
  positions
}

# The format of mapequation.org's hypergraph tools: sections *Vertices, *Hyperedges and *Weights.
read_mapequation <- function(text, options) {
  fields <- split_fields(text, text_dialect(" ", "#", options$skip, quote = "line"))
  sections <- split_sections(fields, c("vertices", "hyperedges", "weights"))
  rows <- sections$hyperedges
  if (is.null(rows)) {
    advice <- "Check that it is complete, and that {.arg format} is right."
    abort_input(c("The file has no section *Hyperedges.", i = advice))
  }
  for (section in sections) {
    check_declared_rows(row_count(section), heading_number(section), section$heading$lines)
  }
  check_rows(rows, rows$sizes >= 2, "A hyperedge needs an id, its members and a weight.")
  cells <- filled_cells(rows, first = 1L, last = 1L)
  place <- line_place(rows, cells$row)
  vertices <- read_vertices(sections$vertices, cells$text)
  x <- assemble_hypergraph(
    coded_text(known_ids(cells$text, vertices$ids, "node", place), vertices$names),
    coded_text(cells$row, unique_ids(rows, "hyperedge")), place,
    duplicates = options$duplicates, edge_weight = field_weights(rows, rows$sizes)
  )
  if (is.null(sections$weights)) x else with_member_weights(x, sections$weights, vertices, options)
}

# With no vertices listed, the members are the nodes, and their ids are their names.
read_vertices <- function(rows, members) {
  if (row_count(rows) == 0) {
    return(list(ids = unique(members), names = unique(members)))
  }
  check_rows(rows, rows$sizes <= 2, "A vertex is an id and one name, in quotes if need be.")
  list(
    ids = unique_ids(rows, "node"),
    names = distinct_names(field_column(rows, rows$sizes), NULL, "node", line_place(rows))
  )
}

with_member_weights <- function(x, rows, vertices, options) {
  check_rows(rows, rows$sizes == 3, "A weight's line is a hyperedge, a node and a number.")
  place <- line_place(rows)
  listed <- vctrs::data_frame(
    node = known_ids(field_column(rows, 2L), vertices$ids, "node", place),
    edge = known_ids(field_column(rows, 1L), x$edges, "hyperedge", place)
  )
  member <- vctrs::vec_match(listed, vctrs::data_frame(node = x$member_node, edge = x$member_edge))
  check_rows(rows, !is.na(member), "A weight's node is no member of its hyperedge.")
  given <- field_weights(rows, 3L)
  given <- merge_weights(given, vctrs::vec_group_id(member), options$duplicates, place)
  update_hypergraph(x, member_weight = replace(weights_of_members(x), unique(member), given))
}

# Two-mode Pajek, and Infomap's *Bipartite. The vertices of the second kind are the hyperedges.
# igraph reads the first, but crashes R on a vertex 0, and takes a matrix that is cut off as whole.

read_pajek <- function(text, options) {
  linking <- c("edges", "arcs", "links", "bipartite", "edgeslist", "arcslist", "matrix")
  fields <- split_fields(text, text_dialect(" ", c("%", "#"), options$skip))
  sections <- split_sections(fields, c("network", "vertices", linking), repeatable = linking[1:2])
  first_edge <- heading_number(sections$bipartite)
  count <- if (is.na(first_edge)) heading_number(sections$vertices) # Infomap's ids may have gaps.
  first_edge <- if (is.null(count)) first_edge else heading_number(sections$vertices, 2L) + 1
  kinds <- intersect(names(sections), linking)
  if (!isTRUE(first_edge >= 0 && first_edge <= min(count + 1, 2^31 - 1) && length(kinds) > 0)) {
    abort_input(c(
      "The file must have two kinds of vertex, as in {.code *Vertices 6 4} or {.code *Bipartite 5},
       and the links between them.",
      x = if (length(kinds) > 0) "{show_row(sections[[kinds[1]]]$heading, 1)}.",
      i = "For a plain network, pass the result of {.fn igraph::read_graph} to {.fn as_hypergraph}."
    ))
  }
  check_declared_counts(c(vertices = count %||% 0))
  as_ids <- function(texts, place) {
    field_positions(texts, count %||% .Machine$integer.max, "vertex", place, first = length(count))
  }
  links <- vctrs::vec_rbind(!!!Map(pajek_links, sections[kinds], kinds, first_edge, list(count)))
  place <- numbered_place("Line", links$line)
  from <- as_ids(links$from, place)
  to <- as_ids(links$to, place)
  inside <- which((from < first_edge) == (to < first_edge))
  if (length(inside) > 0) {
    problem <- "A link must join a node to a hyperedge, whose ids start at {first_edge}."
    abort_at(problem, inside, place, "ends of one kind", "Correct it, or the count of nodes.")
  }
  vertices <- sections$vertices %||% first_rows(fields, 0)
  listed <- as_ids(unique_ids(vertices, "vertex"), line_place(vertices))
  ids <- if (is.null(count)) sort(unique(c(listed, from, to))) else seq_len(count)
  side <- function(used, own, what) {
    labels <- field_column(vertices, 2L)[match(own, listed)]
    labels[is.na(labels)] <- own[is.na(labels)]
    coded_text(match(used, own), distinct_names(labels, NULL, what, numbered_place("Vertex", own)))
  }
  directed <- all(links$arc) && length(unique(from < to)) == 2 # Arcs all one way are just links.
  assemble_hypergraph(
    side(pmin(from, to), ids[ids < first_edge], "node"),
    side(pmax(from, to), ids[ids >= first_edge], "hyperedge"), place,
    weight = check_weights(links$weight, "A weight", place),
    direction = if (directed) ifelse(from < to, "tail", "head"), duplicates = options$duplicates
  )
}

# A row per link of a section, with its ends as texts.
pajek_links <- function(rows, kind, first_edge, count) {
  cells <- filled_cells(rows, first = as.integer(kind != "matrix"))
  first <- field_column(rows, 1L)
  if (kind == "matrix") {
    check_declared_rows(row_count(rows), first_edge - 1, rows$heading$lines)
    check_rows(rows, rows$sizes %in% (count - first_edge + 1), "A row needs a cell per hyperedge.")
    place <- line_place(rows, cells$row)
    weight <- check_parsed(parse_numbers(cells$text), cells$text, "A cell", place)
    links <- list(from = cells$row, to = cells$column + first_edge - 1, weight = weight)
    links <- lapply(c(links, list(row = cells$row)), `[`, weight != 0)
  } else if (endsWith(kind, "list")) {
    links <- list(from = first[cells$row], to = cells$text, weight = 1, row = cells$row)
  } else {
    check_rows(rows, rows$sizes > 1, "A link needs two ends.")
    links <- list(from = first, to = field_column(rows, 2L), weight = rep(1, length(first)))
    # In place of a weight there may be a word for how the link is drawn.
    weighted <- rows$sizes > 2 & !grepl("^[a-z]{1,2}[12]?$", field_column(rows, 3L))
    links$weight[weighted] <- field_weights(keep_rows(rows, weighted), 3L)
  }
  vctrs::data_frame(
    from = id_text(links$from), to = id_text(links$to), weight = links$weight,
    line = rows$lines[links$row %||% seq_along(first)], arc = startsWith(kind, "arcs")
  )
}
