counts <- matrix(
  c(5, 3, 0, 1, 2, 4, 1, 0, 0, 1, 6, 7, 1, 0, 2, 9), 4,
  dimnames = list(c("pond", "bog", "heath", "dune"), c("frog", "newt", "adder", "lark"))
)

test_that("totals are refused by name, and are dropped or kept on request", {
  tables <- list(
    Sum = addmargins(as.table(counts)), Sum = addmargins(counts, 2),
    Total = as.data.frame(rbind(Total = colSums(counts), counts)),
    All = Matrix::Matrix(cbind(counts, All = rowSums(counts) + 0.1), sparse = TRUE),
    Gesamt = rbind(counts, Gesamt = colSums(counts)),
    "Wet Total" = rbind(
      counts, "Wet Total" = colSums(counts[1:2, ]), "Dry Total" = colSums(counts[3:4, ])
    )
  )
  for (at in seq_along(tables)) {
    table <- tables[[at]]
    expect_input_error(cluster_map_equation(table), paste0(names(tables)[at], ".*totals = "))
    expect_equal(dense_incidence(as_hypergraph(table, totals = "drop")), counts)
    expect_equal(dim(hypergraph_incidence(as_hypergraph(table, totals = "keep"))), dim(table))
  }
  expect_input_error(as_hypergraph(addmargins(table(letters[1:4], c(1, 1, 2, 2)))), "Sum")
  expect_input_error(as_hypergraph(counts, totals = TRUE), "`totals`")
})

test_that("totals are found in tables of memberships, and in files", {
  members <- hypergraph_members(counts)[c("node", "edge", "weight")]
  summed <- rbind(members, list("Total", "-", sum(counts)))
  expect_input_error(as_hypergraph(summed), "\"Total\"")
  expect_identical(as_hypergraph(summed, totals = "drop"), as_hypergraph(members))

  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(summed, file, row.names = FALSE)
  expect_input_error(read_hypergraph(file), "\"Total\"")
  expect_identical(read_hypergraph(file, totals = "drop"), as_hypergraph(members))
  utils::write.csv(addmargins(counts), file)
  expect_input_error(read_hypergraph(file, "incidence"), "\"Sum\"")
  expect_equal(dense_incidence(read_hypergraph(file, "incidence", totals = "drop")), counts)
})

test_that("a name alone makes no totals, and neither does a hub or a small coincidence", {
  firms <- `rownames<-`(counts, c("Shell", "Eni", "Sum", "Total"))
  star <- rbind(1, diag(6))
  for (table in list(firms, star, outer(1:3, 1:6))) {
    expect_equal(dense_incidence(as_hypergraph(table)), table, ignore_attr = TRUE)
  }
  expect_equal(counts_of(data.frame(node = c("Total", "Eni"), edge = 1)), c(2, 1, 2))
})
