read_several <- function(..., options = list()) {
  files <- vapply(list(...), file_with, "", envir = environment())
  do.call(read_hypergraph, c(list(files), options))
}

test_that("a random table in two files is the table", {
  for (seed in 1:8) {
    table <- random_member_table(seed)
    file <- withr::local_tempfile(fileext = ".csv")
    write_hypergraph(table, file)
    lines <- readLines(file, encoding = "UTF-8")
    first <- seq_len(1 + nrow(table) %/% 2)
    x <- read_several(lines[first], c(lines[1], lines[-first]))
    expect_identical(hypergraph_members(x), table)
  }
})

test_that("hyperedges without ids stay apart, and keep their attributes", {
  x <- read_several(c("a,b", "b,c,d"), c("d,e", "a,b,e"))
  expect_equal(lengths(members_by_edge(x)), c("1" = 2, "2" = 3, "3" = 2, "4" = 3))
  expect_equal(hypergraph_nodes(x)$node, letters[1:5])
  pages <- list(c("who,year", "a;b,2030"), c("year,who,doi", "2031,b;c,x"))
  x <- read_several(pages[[1]], pages[[2]], options = list(members = "who"))
  expect_equal(
    as.list(hypergraph_edges(x)[c("edge", "year", "doi")]),
    list(edge = c("1", "2"), year = 2030:2031, doi = c(NA, "x"))
  )
})

test_that("layers are put in order across files", {
  x <- read_several(
    c("node,edge,year", "a,p,2031"), c("node,edge,year", "b,p,2030", "c,p,2031"),
    options = list(layer = "year")
  )
  expect_equal(
    members_by_edge(x)[c("p (2030)", "p (2031)")],
    list("p (2030)" = "b", "p (2031)" = c("a", "c"))
  )
})

test_that("an error names the file that is at fault", {
  files <- c(file_with(c("node,edge", "a,p")), file_with(c("node,edge", "a,")))
  expect_input_error(read_hypergraph(files), paste0("Line 2.*", basename(files[2])))
  weighted <- function(weight) c("node,edge,edge_weight", paste0("a,p,", weight))
  expect_input_error(read_several(weighted(1), weighted(2)), "\"p\" differ")
})

test_that("a hyperedge is one across files, also where only some layers' times are at midnight", {
  times <- as.POSIXct(c("2030-01-01 00:00", "2030-01-02 00:00", "2030-01-03 12:00"), tz = "UTC")
  table <- data.frame(node = c("a", "b", "c"), edge = c("p", "p", "q"), time = times)
  x <- as_hypergraph(table, layer = "time")
  expect_identical(x$edges, c("p (2030-01-01 00:00:00)", "p (2030-01-02 00:00:00)", "q"))
  rows <- paste(table$node, table$edge, format(times), sep = ",")
  x <- read_several(
    c("node,edge,time", rows), c("node,edge,time", "d,p,2030-01-01 00:00:00"),
    options = list(layer = "time")
  )
  expect_equal(unname(members_by_edge(x)), list(c("a", "d"), "b", "c"))
})

test_that("files with different layers keep the order that they give them", {
  write_layers <- function(layers) {
    file <- tempfile(fileext = ".csv", tmpdir = folder)
    write_hypergraph(hypergraph_layered(list(1:2, 2:3), ordered(layers, layers)), file)
    file
  }
  folder <- withr::local_tempdir()
  read <- function(...) read_hypergraph(vapply(list(...), write_layers, ""), layer = "layer")
  x <- read(c("post", "late"), c("pre", "post"))
  expect_identical(levels(hypergraph_edges(x)$layer), c("pre", "post", "late"))
  expect_input_error(read(c("b", "a"), c("d", "c")), "one order")
})
