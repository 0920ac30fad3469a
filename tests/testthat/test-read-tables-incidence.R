presence <- matrix(c(1, 1, 0, 0, 1, 0), 3, dimnames = list(c("a", "b", "z"), c("p", "q")))

test_that("tables of ones and zeros read as R writes them, with or without a corner", {
  file <- withr::local_tempfile()
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    for (cells in list(presence, presence == 1)) {
      write(cells, file)
      expect_equal(dense_incidence(read_hypergraph(file)), presence)
    }
  }
})

test_that("other numbers are weights, if the format is given", {
  file <- withr::local_tempfile()
  for (write in list(utils::write.csv, utils::write.csv2)) {
    write(presence * 2.5, file)
    expect_input_error(read_hypergraph(file), "format = \"incidence\"")
    expect_equal(dense_incidence(read_hypergraph(file, "incidence")), presence * 2.5)
  }
})

test_that("empty columns on the left, titles and group names above are passed over", {
  titled <- c("Survey, spring", "name,p,q", "a,1,", "b,1,1", "z,,")
  expect_equal(dense_incidence(read_content(titled)), presence)
  expect_equal(dense_incidence(read_content(c(",name,p,q", ",a,1,", ",b,1,1", ",z,,"))), presence)
  expect_equal(dense_incidence(read_content(c(",Sites,", titled[-1]))), presence)
})

test_that("a title as wide as the table is not taken for its header", {
  cells <- c("a,1,", "b,1,1", "z,,")
  titled <- list(
    c("Survey,spring,north", "species,7,4"), c("Survey,spring,north", ",7,4"),
    c("Survey,spring,north", "animal,2019,2021"), c("Survey,spring,north", "animal,7,4"),
    c("Survey, spring, north", "animal,1,2")
  )
  for (top in titled) {
    expect_input_error(read_content(c(top, cells), "incidence"), "Line 2 has.*`skip = 1`")
    x <- read_content(c(top, cells), "incidence", skip = 1)
    expect_equal(unname(dense_incidence(x)), unname(presence))
  }
  heavy_first <- c("name,p,q", "a,7,4", cells[-1])
  x <- read_content(heavy_first, "incidence", skip = 0)
  expect_equal(dense_incidence(x)["a", ], c(p = 7, q = 4))
})

test_that("columns of words become attributes, and `node` says which has the names", {
  x <- read_content(c("name,p,family,q", "a,1,frogs,", "b,1,,1", "z,,owls,"), "incidence")
  expect_equal(dense_incidence(x), presence)
  expect_equal(hypergraph_nodes(x)$family, c("frogs", NA, "owls"))
  names_last <- c("p,q,name", "3,,frog", "2,1,newt")
  expect_input_error(read_content(names_last, "incidence"), "`node`")
  expect_equal(
    members_by_edge(read_content(names_last, "incidence", node = "name")),
    list(p = c("frog", "newt"), q = "newt")
  )
  for (mark in c("x", "yes", "NA")) {
    marked <- c("name,p,q", paste0("a,1,", mark), "b,1,")
    expect_input_error(read_content(marked, "incidence"), "Line 2, column \"q\"")
  }
})

test_that("a column of cells is not taken for the names", {
  read <- function(...) read_content(c(...), "incidence")
  expect_input_error(read("2019,2020,2021", "4,1,0", "2.5,0,3"), "\"2019\".*like cells")
  expect_input_error(read("p,q,r", "4,1,0", "0,0,3", "0,1,1"), "\"p\".*`node`")
  expect_input_error(read("name,p,q,r", ",4,0,0", ",2,0,3"), "Line 2 has no node id")
  expect_equal(hypergraph_nodes(read("plot,p,q", "4,1,0", "2,0,3"))$node, c("4", "2"))
})

test_that("faults are errors that say where", {
  read <- function(...) read_content(c("name,p,q", "a,1,0", ...), "incidence")
  expect_input_error(read("b,1,x"), "Line 3, column \"q\" has \"x\"")
  expect_input_error(read("b,-1,1"), "Line 3, column \"p\" has -1")
  expect_input_error(read("b,1"), "fewer fields.*Line 3")
  expect_input_error(read("b,1,1,1"), "Line 3")
  expect_input_error(read(",1,1"), "Line 3 has no node id")
  expect_input_error(read_content(c("name,,q", "a,1,0"), "incidence"), "Column 2 has no")
  expect_input_error(read_content(c("p,q,r", "1,0,1", "0,1,1"), "incidence"), "ones and zeros")
  expect_input_error(read_content(c("a,1,0", "b,0,1"), "incidence"), "ones and zeros")
  expect_input_error(read_content(c("a,b", "c,d"), "incidence"), "no header")
  expect_input_error(read("Total,1,0"), "\"Total\"")
  expect_warned(read("b,1,1", "Total,1,0"), "\"Total\"")
})

test_that("ticks are presences, and `na` names what stands for an absence", {
  ticked <- read_content(c("name,p,q", "a,x,", "b,X,x", "z,,"), "incidence")
  expect_equal(dense_incidence(ticked), presence)
  gaps <- c("name,p,q", "a,1,NA", "b,1,1", "z,NA,0")
  expect_input_error(read_content(gaps, "incidence"), "`na`")
  expect_equal(dense_incidence(read_content(gaps, "incidence", na = "NA")), presence)
})
