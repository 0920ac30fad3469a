# Writes each argument as a file of the set "toy", and gives their paths.
simplex_files <- function(..., envir = parent.frame()) {
  parts <- list(...)
  folder <- withr::local_tempdir(.local_envir = envir)
  files <- file.path(folder, paste0("toy-", names(parts), ".txt"))
  Map(writeLines, lapply(parts, as.character), files)
  files
}

test_that("either file, or both, give random hyperedges back", {
  for (seed in 1:5) {
    sets <- random_sets(seed, as.character(1:50))
    files <- simplex_files(nverts = lengths(sets), simplices = unlist(sets))
    for (file in list(files[1], files[2], files)) {
      expect_identical(unname(members_by_edge(read_hypergraph(file))), sets)
    }
  }
})

test_that("times and labels are read if they lie beside", {
  for (labels in list(c("3 Esk F", "1 Arlo", "2 Corvin"), c("Arlo", "Corvin", "Esk F"))) {
    files <- simplex_files(nverts = 2:1, simplices = 3:1, times = 7:8, "node-labels" = labels)
    x <- read_hypergraph(files[1])
    expect_equal(unname(members_by_edge(x)), list(c("Esk F", "Corvin"), "Arlo"))
    expect_equal(hypergraph_edges(x)$time, 7:8)
  }
})

test_that("files that do not fit each other are errors", {
  read <- function(...) read_hypergraph(simplex_files(...)[1])
  expect_input_error(read(nverts = 2), "toy-simplices.txt.* is missing")
  expect_input_error(read(nverts = 3, simplices = 1:2), "3 members, and there are 2")
  expect_input_error(read(nverts = 2, simplices = 1:2, times = 1:2), "1 times")
  expect_input_error(read(nverts = 2, simplices = c(1, "x")), "Line 2 of the simplices")
  expect_input_error(read(nverts = 2, simplices = 1:2, "node-labels" = "1 a"), "node \"2\"")
})
