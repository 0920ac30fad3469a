# Fuzzes a family of readers, by damaging sample files at random. Run by tools/fuzz.sh:
#
#   Rscript tools/fuzz/readers.R FAMILY CPU_SECONDS FOLDER [SEED]
#
# The outcome must be a sound result or a classed error, with no warning from R itself. The
# arguments of any other call are saved in FOLDER, and after a crash it holds the last file read.
library(hyperwalk)

arguments <- commandArgs(trailingOnly = TRUE)
family <- arguments[1]
seconds <- as.numeric(arguments[2])
folder <- arguments[3]
seed <- if (length(arguments) > 3) as.integer(arguments[4]) else sample.int(1e6, 1)
set.seed(seed)
options(hyperwalk.max_memory = 2^26, rlang_backtrace_on_error = "none")

pick <- function(items) items[[sample.int(length(items), 1)]]
bytes_of <- function(path) readBin(path, "raw", file.size(path))

words <- c(
  lapply(c(0, 0x80, 0xc3, 0xff), as.raw),
  lapply(
    c(
      strsplit("\",;\t\n\r #%*{}[]:\\-.e019|'", "")[[1]], "\u00a0", "\u00e9", "\ufeff", "\"\"",
      "# ", "```\n", "sep=;\n", "NA", "TRUE", "1e999", "-1", "2147483648", "1,234", "node", "edge",
      "weight", "direction", "tail", "*Vertices\n", "*Weights\n", "symmetric", "array", "pattern",
      "null", "NaN", "\"attrs\": {\"a\": [1, null]},", "\"direction\": \"head\",", "\\ud800",
      "*Edges\n", "*Arcs\n", "*Matrix\n", "*Edgeslist\n", "*Bipartite 2\n", "ER  - \n", "ER\n", "@",
      " and ", "\\'", "\\v{", "=", "x"
    ),
    charToRaw
  )
)

# Changes that keep a file's syntax reach further into its reader than changes of single bytes.
change_pieces <- function(bytes, starts) {
  pieces <- split(bytes, cumsum(starts))
  at <- sample.int(length(pieces), 1)
  pieces[[at]] <- pick(list(raw(), pick(pieces), c(pieces[[at]], pick(pieces)), pick(words)))
  c(raw(), unlist(pieces, use.names = FALSE))
}

mutate <- function(bytes) {
  if (length(bytes) < 2) {
    return(c(bytes, pick(words)))
  }
  at <- sort(sample.int(length(bytes), 2))
  in_word <- bytes %in% charToRaw(paste(c(letters, LETTERS, 0:9, "."), collapse = ""))
  switch(sample.int(7, 1, prob = c(1, 1, 1, 2, 1, 4, 6)),
    bytes[seq_len(at[2])],
    bytes[-(at[1]:at[2])],
    replace(bytes, at[1], as.raw(sample.int(256, 1) - 1)),
    append(bytes, pick(words), at[1]),
    c(bytes[seq_len(at[1])], utils::tail(pick(samples)$bytes, at[2])),
    change_pieces(bytes, c(TRUE, utils::head(bytes, -1) == charToRaw("\n"))),
    change_pieces(bytes, c(TRUE, diff(in_word) != 0))
  )
}

sample_of <- function(path, ...) {
  list(bytes = bytes_of(path), name = basename(path), options = list(...))
}

shipped <- function(name) system.file("extdata", name, package = "hyperwalk", mustWork = TRUE)

written <- function(name) {
  path <- file.path(tempdir(), name)
  x <- as_hypergraph(
    data.frame(node = c("a", "b", "=c"), edge = c(1, 1, 2), direction = c("tail", "head", "head")),
    node_data = tibble::tibble(node = c("a", "b", "=c"), tags = list(1:2, list(k = "v"), NULL))
  )
  suppressWarnings(write_hypergraph(x, path), classes = "hyperwalk_warning")
  path
}

typed <- function(name, ...) {
  list(bytes = charToRaw(paste0(c(...), "\n", collapse = "")), name = name, options = list())
}

# A damaged archive fails its checksum, so a part of the workbook is damaged and then packed again.
part_of_book <- function(part) {
  book <- openxlsx::buildWorkbook(data.frame(node = c("a", "b", "c"), edge = c(1, NA, 2)))
  openxlsx::mergeCells(book, 1, 2, 2:3)
  openxlsx::writeFormula(book, 1, "B2", 3, 2)
  openxlsx::saveWorkbook(book, file.path(tempdir(), "book.xlsx"), overwrite = TRUE)
  utils::unzip(file.path(tempdir(), "book.xlsx"), exdir = parts)
  list(bytes = bytes_of(file.path(parts, part)), name = "book.xlsx", options = list(), part = part)
}

parts <- file.path(tempdir(), "parts")
write_case <- function(case, path) {
  if (is.null(case$part)) {
    return(writeBin(case$bytes, path))
  }
  part <- file.path(parts, case$part)
  whole <- bytes_of(part)
  on.exit(writeBin(whole, part))
  writeBin(case$bytes, part)
  zip::zip(path, list.files(parts, all.files = TRUE, recursive = TRUE), root = parts)
}

shipped_samples <- function(...) lapply(lapply(c(...), shipped), sample_of)
pajek <- c("*Vertices 4 2", "1 \"a b\"", "2 c", "3 p", "4 q")
writeLines(c("2", "1"), file.path(folder, "last-toy-nverts.txt"))
samples <- switch(family,
  tables = c(
    shipped_samples("habitats-members.csv", "habitats-lines.txt", "sets.gmt"),
    lapply(lapply(c("arrows.tsv", "arrows.csv.gz"), written), sample_of),
    list(
      sample_of(shipped("habitats-incidence.csv"), format = "incidence"),
      sample_of(shipped("papers.csv"), members = "Authors"),
      sample_of(shipped("occurrences.txt"), node = "species", edge = "locality", missing = "drop")
    )
  ),
  numbered = c(
    shipped_samples("habitats.hgr", "habitats.mtx", "habitats-mapequation.txt"),
    list(
      typed("links.net", pajek, "*Arcs", "1 3 2", "4 2"),
      typed("matrix.net", pajek, "*Matrix", "1 0", "2 1"),
      typed("out.konect", "% bip weighted", "% 2 2 1", "1 1 2 99", "2 1 1 100"),
      typed("toy-simplices.txt", 1, 2, 1),
      typed("result.tree", "# path flow name node_id", "1:1:1 0.5 \"a\" 1", "2:1 0.5 \"b\" 2"),
      typed("result.clu", "# state_id module flow node_id", "1 1 0.5 1", "2 1 0.5 1")
    )
  ),
  records = c(
    shipped_samples("papers.ris", "papers-wos.txt", "habitats.json"),
    list(
      sample_of(written("arrows.json")),
      typed("xgi.json", "{\"node-data\": {\"a\": {\"k\": 1}}, \"edge-dict\": {\"0\": [\"a\", 2]}}"),
      typed(
        "papers.bib", "@article{a, author = {M{\\\"u}ller, J. and {B and C}}, year = 2030}",
        "@misc{b,", "  author = \"\\v{S}ulc, A.\" # more,", "  title = {On {DNA}}", "}"
      )
    )
  ),
  workbooks = c(
    lapply(sprintf("xl/%s.xml", c("worksheets/sheet1", "workbook", "sharedStrings")), part_of_book),
    list(sample_of(written("arrows.xlsx")))
  ),
  stop("Unknown family: ", family)
)

formats <- c(
  "hif", "xgi", "mapequation", "members", "lines", "incidence", "hmetis", "mtx", "gmt", "pajek",
  "konect", "bibliography"
)
other_options <- c(
  lapply(formats, function(name) list(format = name)),
  list(
    list(sep = " "), list(sep = ";"), list(dec = ","), list(skip = 1), list(comment = "#"),
    list(comment = ""), list(duplicates = "sum"), list(encoding = "UTF-16LE"), list(node = "pond"),
    list(quote = ""), list(na = "a"), list(missing = "drop"), list(layer = "year"),
    list(node = 2, edge = 1, header = FALSE), list(members = "keywords")
  )
)

read_soundly <- function(path, ...) {
  if (grepl("[.](tree|clu)$", path)) {
    return(!anyNA(read_communities(path)[c("node", "community")]))
  }
  is_sound(read_hypergraph(path, ...))
}

is_sound <- function(x) {
  members <- hypergraph_members(x)
  names <- list(hypergraph_nodes(x)$node, hypergraph_edges(x)$edge)
  all(
    !anyNA(members[c("node", "edge")]), is.finite(c(members$weight, members$edge_weight)),
    !anyDuplicated(members[intersect(c("node", "edge", "direction"), names(members))]),
    vapply(names, anyDuplicated, 0) == 0, validUTF8(unlist(names)), nzchar(unlist(names))
  )
}

outcome_of <- function(call) {
  setTimeLimit(cpu = 10)
  on.exit(setTimeLimit())
  tryCatch(
    {
      sound <- suppressWarnings(classes = "hyperwalk_warning", {
        suppressMessages(do.call(read_soundly, call), classes = "hyperwalk_message")
      })
      if (sound) "read" else "unsound"
    },
    hyperwalk_error = function(error) "classed error",
    condition = conditionMessage
  )
}

accepted <- c("read", "classed error")
outcomes <- character()
while (sum(proc.time()[1:2]) < seconds) {
  case <- pick(samples)
  for (step in seq_len(1 + stats::rgeom(1, 0.5))) {
    case$bytes <- mutate(case$bytes)
  }
  if (stats::runif(1) < 0.2) {
    case$options <- utils::modifyList(case$options, pick(other_options))
  }
  path <- file.path(folder, paste0("last-", case$name))
  write_case(case, path)
  outcome <- outcome_of(c(list(path), case$options))
  if (!outcome %in% c(accepted, outcomes)) {
    saveRDS(case, file.path(folder, paste0("finding-", length(outcomes) + 1, ".rds")))
  }
  unlink(path)
  outcomes[length(outcomes) + 1] <- outcome
}

cat("Seed", seed, "\n")
print(as.data.frame(table(outcome = outcomes), responseName = "files"), row.names = FALSE)
quit(status = as.integer(!all(outcomes %in% accepted)))
