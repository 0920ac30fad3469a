test_that("a grouped scan stays a scan, and keeps its groups", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(small_scan(), method)
  changed <- list(
    grouped,
    dplyr::filter(grouped, communities == max(communities)),
    dplyr::mutate(grouped, share = effective / max(effective)),
    dplyr::arrange(grouped, effective),
    dplyr::select(grouped, -stability),
    dplyr::rename(grouped, bits = codelength),
    dplyr::left_join(grouped, data.frame(sigma = 3, large = TRUE), by = "sigma"),
    rbind(grouped, grouped),
    grouped[1:3, ],
    `$<-`(grouped, "note", value = 1),
    `[<-`(grouped, "note", value = 1),
    `[[<-`(grouped, "note", value = 1),
    pick_scale(grouped, communities = 2),
    all_scales(grouped)
  )
  for (scan in changed) {
    expect_identical(class(scan)[1:2], c("hyperwalk_scan", "grouped_df"))
    expect_identical(dplyr::group_vars(scan), "method")
  }
})

test_that("grouping changes nothing that is read from a scan, and can be undone", {
  skip_if_not_installed("dplyr")
  scan <- small_scan()
  for (grouped in list(dplyr::group_by(scan, sigma), dplyr::rowwise(scan))) {
    expect_equal(dplyr::ungroup(grouped), scan)
    expect_equal(tidy(grouped), tidy(scan))
    expect_equal(dplyr::ungroup(all_scales(grouped)), all_scales(scan))
  }
})

test_that("a column or a summary of a scan is no scan", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(small_scan(time = 1:2, sigma = 3), method)
  expect_identical(grouped[, "time", drop = TRUE], c(1, 2, 1, 2))
  expect_false(inherits(dplyr::summarise(grouped, most = max(communities)), "hyperwalk_scan"))
})
