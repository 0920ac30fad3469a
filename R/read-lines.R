# A hyperedge per line.

read_lines_format <- function(document, options) {
  if (!is_sheet(document)) {
    check_no_other_format(document, options)
  }
  dialect <- lines_dialect(document, options)
  fields <- split_data(document, dialect, options, width = 2L, comments = NULL)
  cells <- filled_cells(fields)
  # Hashtags after the first member show that those at the start of a line are names too.
  if (is.null(options$comment) && !any(startsWith(cells$text, "#") & cells$column > 1)) {
    check_no_comments(fields, "")
  }
  place <- line_place(fields, cells$row)
  cells$node <- code_ids(cells$text, "node", place)
  check_not_table(fields, cells, options)
  check_no_title(fields, cells, options$skip)
  check_no_brackets(fields)
  if (options$guessed) {
    warn_row_names(fields, cells)
  }
  edge <- numbered(cells$row, row_count(fields))
  x <- assemble_hypergraph(cells$node, edge, place, duplicates = options$duplicates)
  note_doubtful_names(x, document, options, separating = dialect$sep == " ")
}

ways_to_read_a_table <- c(
  i = "With a row per membership, name the columns with {.arg node} and {.arg edge}. If there is no
       header, give their positions and {.code header = FALSE}.",
  i = "With a column that lists each hyperedge's members, name it with {.arg members}.",
  i = "With nodes in rows and hyperedges in columns, use {.code format = \"incidence\"}."
)

lines_dialect <- function(document, options) {
  dialect <- stated_dialect(document, options)
  if (!is.null(dialect$sep)) {
    return(dialect)
  }
  # Comments, quoted names and tabs that only pad a line do not count.
  aside <- paste0(
    "(?m)^[ \\t]*+", comment_pattern(dialect$comment), ".*|^[ \\t]++|(?<![ \\t])[ \\t]++$",
    if (dialect$quote != "") "|(?<![^\\s,;|])\"(?:[^\"]++|\"\")*+\""
  )
  text <- text_lines(document, dialect$skip + 1, Inf)
  seen <- vapply(field_separators, function(sep) {
    has_bytes(text, sprintf("(?:%s)(*SKIP)(*FAIL)|[%s]", aside, sep))
  }, NA)
  # A bar may well be part of a name. It raises a doubt only where nothing else separates.
  found <- setdiff(names(which(seen)), "bars")
  if (length(found) > 1 || (length(found) == 0 && seen[["bars"]])) {
    abort_with_first_row(
      document, options, "The file has {names(which(seen))}, so it could be split in several ways.",
      c(
        if (options$guessed) ways_to_read_a_table,
        i = "With a hyperedge per line and no header, give {.arg sep}, as in {.code sep = \";\"}."
      )
    )
  }
  replace(dialect, "sep", c(field_separators[found], " ")[[1]])
}

# Almost any text can be read as a hyperedge per line. These are the signs that it was not meant to
# be. Each leads to a message, never to a guess.

other_formats <- c(
  "XML or HTML" = "\\A\\s*<(?:[?]xml|!(?i:doctype)|(?i:html)|graphml|gexf)",
  "GML or DOT" = "(?m)^\\s*(?:di)?graph\\s*+(?:\\w+\\s*+)?[[{]\\s*$",
  "PubMed's format" = "(?m)^PMID- ", "EndNote's tagged format" = "(?m)^%0 .*\\n%[A-Z] ",
  "Scopus's plain text" = "(?m)^EXPORT DATE:", "FASTA" = "\\A>.*\\n[A-Z]{20}",
  "RefWorks' tagged format" = "(?m)^RT .*\\n(?:[A-Z][A-Z0-9] .*\\n)*A1 ",
  "DIMACS" = "(?m)^p (?:w?cnf|edge|col) \\d+ \\d+",
  "a result of Infomap" = "(?m)^# *(?:path flow|node_id module|state_id module)",
  "ARFF, UCINET or OBO" = "(?im)^(?:@relation |dl[ ,]+n[rm]? *=|format-version: )",
  "gene sets (`format = \"gmt\"`)" =
    "\\A(?:[^\\t\\n]+\\t(?i:https?://.*|na(?:\\t.*)?|\\t\\S.*)\\n+)+\\z"
)

check_no_other_format <- function(document, options) {
  found <- Filter(function(sign) has_bytes(text_lines(document, 1, 30), sign), other_formats)
  if (options$guessed && length(found) > 0) {
    abort_input(c(
      "The file looks like {names(found)[1]}, and not like a hyperedge per line.",
      i = "See {.help read_hypergraph} for the formats that can be read."
    ))
  }
  likeness <- c(sprintf("`format = \"%s\"`", format_by_opening(document, options)), names(found))
  if (length(likeness) > 0) {
    warn_user("The file looks like {likeness[1]}, but is read as lines.")
  }
}

# Once the user has asked for lines, only a row that is plainly a header gets a word.
check_not_table <- function(fields, cells, options) {
  if (options$guessed && row_count(fields) == 0) {
    abort_input(c("The file has no data.", i = "Check that it is the right file."))
  }
  header <- plain_header(fields, cells)
  top <- c(header, first_table_row(fields, cells), if (has_hmetis_header(fields, cells)) 1)[1]
  if (options$guessed && !is.null(top)) {
    abort_input(c(
      "The file could be read in several ways.",
      x = "{show_row(fields, top)}.", ways_to_read_a_table,
      i = "With a hyperedge per line and no header, use {.code format = \"lines\"}, or
           {.val hmetis} if the first line has the counts."
    ))
  }
  if (!is.null(header) && is.null(options$skip)) {
    warn_user(c(
      "{show_row(fields, header)}, which looks like a header, but is read as a hyperedge.",
      i = "For a table, name its columns with {.arg node} and {.arg edge}, or with {.arg members}."
    ))
  }
}

# For each of the first rows, whether none of its texts occurs in another row.
stand_apart <- function(cells, count) {
  top <- which(cells$row <= count)
  node <- codes_of(cells$node)
  listing <- vctrs::vec_group_id(vctrs::data_frame(row = cells$row[top], node = node[top]))
  own <- tabulate(listing)[listing]
  !seq_len(count) %in% cells$row[top][tabulate(node, nlevels(cells$node))[node[top]] > own]
}

# The first row, or NULL, that is all words of its own, and either has the names that columns often
# have, or stands above rows that fit it and have a column of numbers.
plain_header <- function(fields, cells) {
  sample <- first_rows(fields, 100)
  is_header <- function(row) {
    texts <- stats::na.omit(row_texts(sample, row))
    below <- drop_first_rows(sample, row)
    fitting <- row_count(below) >= 2 && mean(below$sizes >= length(texts)) >= 0.8
    numeric <- function(column) mean(is_numeral(field_column(below, column))) >= 0.9
    even <- fitting && all(below$sizes == sample$sizes[row])
    length(texts) > 1 && !any(is_numeral(texts)) && row_count(below) > 0 &&
      (sum(fold_name(texts) %in% usual_header_words) > (if (even) 0 else 1) ||
        (fitting && !is.null(Find(numeric, seq_len(min(length(texts), 100))))))
  }
  Find(is_header, which(stand_apart(cells, row_count(sample))))
}

# Where a table starts, or NULL. Its rows have one length. Titles may stand above it, and under a
# header a few rows may be faulty.
first_table_row <- function(fields, cells) {
  count <- row_count(fields)
  apart <- stand_apart(cells, min(count, 30))
  phrases <- tabulate(cells$row, length(apart)) == 1 &
    grepl(" ", field_column(first_rows(fields, 30), 1L), fixed = TRUE)
  starts_table <- function(top) {
    alike <- fields$sizes[top:count] == fields$sizes[top]
    rectangular <- all(alike) && (length(alike) >= 3 || all(phrases[seq_len(top - 1)]))
    rectangular || (apart[top] && length(alike) >= 5 && mean(alike) >= 0.8)
  }
  Find(starts_table, seq_len(max(0, min(count - 1, 10, which(!apart)))))
}

has_hmetis_header <- function(fields, cells) {
  counts <- if (row_count(fields) > 3) parse_numbers(row_texts(fields, 1))
  flag <- c(counts, 0)[3]
  fits <- length(counts) %in% 2:3 && counts[1] %in% (row_count(fields) - 1)
  fits && flag %in% hmetis_flags &&
    counts[2] %in% max(0, parse_numbers(cells$text[cells$row > 1 & cells$column > flag %% 10]))
}

# With no header to mark where the data starts, a title would become a hyperedge. The first row is
# suspect if it shares no member with the others, and is set off from them or written differently.
check_no_title <- function(fields, cells, skip) {
  suspect <- row_count(fields) >= 3 && !identical(skip, 0L) && !starts_with_quote(fields, 1)
  if (suspect && stand_apart(cells, 1) && first_row_differs(fields, cells)) {
    (if (is.null(skip)) abort_input else warn_user)(c(
      "The first line could be a title, a header or a hyperedge.", x = "{show_row(fields, 1)}.",
      i = "Use {.code skip = {fields$lines[1]}} to pass over it, or {.code skip = 0} to read it."
    ))
  }
}

first_row_differs <- function(fields, cells) {
  first <- stats::na.omit(row_texts(fields, 1))
  alone_in <- function(pattern) {
    any(grepl(pattern, first)) && !any(grepl(pattern, setdiff(levels(cells$node), first)))
  }
  set_off <- identical(which(diff(fields$lines) > 1), 1L)
  lone <- length(first) == 1 && (alone_in(" ") || is_lone_title(first, tabulate(cells$row)))
  set_off || alone_in("[^0-9]") || lone
}

# Whether the `first` member stands alone above longer rows, and is a word or the count of the rows.
# What starts like a comment has a check of its own.
is_lone_title <- function(first, sizes) {
  wordy <- !grepl("^[0-9]+$|^[#%]", first) || first == length(sizes) - 1L
  wordy && identical(which(sizes == 1), 1L)
}

# Lines often start with the name of their hyperedge. That shows where no first field occurs twice,
# though so many of the other fields do that chance would seldom give this.
warn_row_names <- function(fields, cells) {
  node <- codes_of(cells$node)
  alone <- (tabulate(node) == 1)[node]
  first <- cells$row != c(0L, utils::head(cells$row, -1))
  chance <- ((sum(alone[!first]) + 1) / (sum(!first) + 2))^sum(first)
  if (sum(first) >= 5 && all(alone[first]) && chance < 0.01) {
    warn_user(c(
      "Each line starts with a name that no other has. It is read as a member.",
      x = "{show_row(fields, 1)}.",
      i = "If it names the hyperedge, remove it, or use {.code format = \"gmt\"} for gene sets.",
      i = "If it is a member, {.code format = \"lines\"} says so."
    ))
  }
}

# Lists as Python or JSON print them would give members called "[1" and "3]".
check_no_brackets <- function(fields) {
  sample <- first_rows(fields, 100)
  first <- field_column(sample, 1L)
  open <- grepl("^[[({][^])}]*$", first) & !starts_with_quote(sample, seq_along(first))
  check_rows(
    sample, !(open & all(grepl("^[][(){}]", first))),
    "The hyperedges are in brackets, which would become part of the members' names.",
    "Remove the brackets, or put such names in quotes."
  )
}
