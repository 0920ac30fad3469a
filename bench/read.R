# How fast files are read: Rscript bench/read.R [peer] [growth] [limits]
#
#   peer    a table of 10 million members, against data.table::fread() on one thread
#   growth  for each format, what ten times the input costs in time and in memory
#   limits  what it costs to refuse a file that is past a limit
#
# Times are CPU seconds with garbage collection. Each read is the first large one of a new process.
# The reads that are compared take turns, and the least of their runs counts. Memory is what a read
# adds to the peak of the process, and is measured on Linux only.

library(hyperwalk)
source("bench/measure.R")

runs <- 3

readers <- list(
  hyperwalk = function(file, format) hyperwalk::read_hypergraph(file, format),
  refusal = function(file, format) {
    outcome <- try(hyperwalk::read_hypergraph(file, format), silent = TRUE)
    stopifnot(inherits(attr(outcome, "condition"), "hyperwalk_error_limit"))
  },
  fread = function(file, format) data.table::fread(file, colClasses = "character", nThread = 1),
  readxl = function(file, format) readxl::read_xlsx(file, col_types = "list", progress = FALSE)
)

read_once <- function(read, file, warm_up, format) {
  peak <- function() {
    status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
    c(as.numeric(gsub("[^0-9]", "", grep("^VmHWM", status, value = TRUE))) / 1024, NA)[1]
  }
  library(hyperwalk) # Also for the peers, since what is loaded sets the cost of a collection.
  read(warm_up, format)
  before <- peak()
  gc()
  collecting <- gc.time()
  seconds <- sum(system.time(read(file, format), gcFirst = FALSE)[1:2])
  collecting <- sum((gc.time() - collecting)[1:2])
  c(seconds = seconds, uncollected = seconds - collecting, mebibytes = peak() - before)
}

# A row for each pair of `reader` and `file`.
time_reads <- function(reader, file, warm_up, format) {
  one <- function(reader, file) callr::r(read_once, list(readers[[reader]], file, warm_up, format))
  figures <- replicate(runs, mapply(one, reader, file, USE.NAMES = FALSE))
  as.data.frame(t(apply(figures, 1:2, min)))
}

# Hyperedges have 4 members on average, and nodes 10 hyperedges.
draw <- function(memberships) {
  sample_hypergraph(rep(100, memberships / 1000), memberships / 4, seed = 1)
}

# Names have capitals and are in quotes, as in most downloads. Both cost time.
write_table <- function(node, edge, named, file) {
  ids <- list(node = node, edge = edge)
  if (named) {
    ids <- list(node = paste("Author", node), edge = paste("Paper", edge))
  }
  data.table::fwrite(ids, file, quote = named, nThread = 1)
}

written <- function(x, format, extension, named = FALSE) {
  file <- tempfile(fileext = extension)
  if (named) {
    write_table(x$member_node, x$member_edge, named, file)
  } else if (format == "mtx") {
    Matrix::writeMM(hypergraph_incidence(x), file)
  } else if (format == "incidence") {
    # As many cells as memberships, in a table 100 columns wide.
    cells <- matrix(stats::rbinom(length(x$member_node) %/% 100 * 100, 1, 0.3), ncol = 100)
    utils::write.csv(cells, file)
  } else {
    suppressWarnings(write_hypergraph(x, file, format), classes = "hyperwalk_warning")
  }
  file
}

against_fread <- function(memberships = 1e7) {
  set.seed(1)
  warm_up <- written(draw(1000), "members", ".csv")
  file <- tempfile(fileext = ".csv")
  tabulate_cases(expand.grid(size = c(4, 50), named = c(FALSE, TRUE)), function(size, named) {
    edge <- rep(seq_len(memberships / size), each = size)
    node <- sample.int(memberships / size / 2, memberships, replace = TRUE)
    write_table(node, edge, named, file)
    seconds <- time_reads(c("hyperwalk", "fread"), file, warm_up, "auto")$seconds
    list(
      Ids = if (named) "names" else "numbers", Nodes = max(node), Hyperedges = max(edge),
      Seconds = seconds[1], `Peer's` = seconds[2], `Ours over peer's` = seconds[1] / seconds[2]
    )
  })
}

growth_cases <- utils::read.csv(strip.white = TRUE, text = "
  label,            format,      extension, named, reader
  csv,              members,     .csv,      FALSE, hyperwalk
  csv of names,     members,     .csv,      TRUE,  hyperwalk
  csv.gz,           members,     .csv.gz,   FALSE, hyperwalk
  hif,              hif,         .json,     FALSE, hyperwalk
  mapequation,      mapequation, .txt,      FALSE, hyperwalk
  lines,            lines,       .txt,      FALSE, hyperwalk
  incidence,        incidence,   .csv,      FALSE, hyperwalk
  hmetis,           hmetis,      .hgr,      FALSE, hyperwalk
  mtx,              mtx,         .mtx,      FALSE, hyperwalk
  xlsx,             members,     .xlsx,     FALSE, hyperwalk
  csv: fread(),     members,     .csv,      FALSE, fread
  xlsx: readxl,     members,     .xlsx,     FALSE, readxl
")

# Two tenfold steps, and their geometric mean. One full collection can take as long as a read of a
# million memberships, and falls in either step.
growth <- function() {
  set.seed(1)
  hypergraphs <- lapply(10^(3:7), draw)
  steps <- function(values) {
    ratios <- values[-1] / values[-3]
    sprintf("%.1f (%.1f, %.1f)", sqrt(prod(ratios)), ratios[1], ratios[2])
  }
  tabulate_cases(growth_cases, function(label, format, extension, named, reader) {
    sizes <- if (extension == ".xlsx") 2:4 else 3:5 # A sheet has about a million rows.
    files <- vapply(hypergraphs[c(1, sizes)], written, "", format, extension, named)
    on.exit(unlink(files))
    figures <- time_reads(reader, files[-1], files[1], format)
    list(
      Format = label, Seconds = figures$seconds[3], MiB = figures$mebibytes[3],
      `Growth in bytes` = sqrt(file.size(files[4]) / file.size(files[2])),
      `In time` = steps(figures$seconds), `Less collections` = steps(figures$uncollected),
      `In memory` = steps(figures$mebibytes)
    )
  })
}

# Zeros in gzip members of 64 MiB, joined end to end.
write_gzip_bomb <- function(file, gibibytes) {
  stream <- gzfile(file, "wb")
  writeBin(raw(2^26), stream)
  close(stream)
  writeBin(rep(readBin(file, "raw", file.size(file)), 16 * gibibytes), file)
}

limits <- function() {
  folder <- withr::local_tempdir()
  path <- function(name) file.path(folder, name)
  write_gzip_bomb(path("bomb.csv.gz"), 16)
  writeLines(c("1 2000000000", "1 2"), path("counts.hgr"))
  banner <- "%%MatrixMarket matrix coordinate pattern general"
  writeLines(c(banner, "2000000000 2000000000 1", "1 1"), path("counts.mtx"))
  writeLines(c("*Vertices 2000000000 1", "*Edges", "1 2"), path("counts.net"))
  writeLines(strrep("[", 1e7), path("deep.json"))
  book <- openxlsx::buildWorkbook(data.frame(node = "a", edge = "p"))
  openxlsx::writeData(book, 1, "stray", startCol = 16000, startRow = 1e6)
  openxlsx::saveWorkbook(book, path("stray.xlsx"))
  cases <- c(
    bomb.csv.gz = "16 GiB of zeros, gzipped", counts.hgr = "hMETIS that declares 2e9 nodes",
    counts.mtx = "Matrix Market, likewise", counts.net = "Pajek, likewise",
    deep.json = "JSON nested 1e7 deep", stray.xlsx = "A sheet with a cell at row 1e6, column 16,000"
  )
  figures <- time_reads("refusal", path(names(cases)), path("counts.hgr"), "auto")
  data.frame(File = unname(cases), Seconds = figures$seconds, MiB = figures$mebibytes)
}

run_chosen(list(peer = against_fread, growth = growth, limits = limits))
