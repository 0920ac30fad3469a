# The app as a user meets it. Expected values come from calls made here, outside the app.

marks_of <- function(browser) {
  in_page(browser, "document.getElementById('figure').figure.marks")
}

# The colour of the picture at each mark.
colours_at_marks <- function(browser) {
  in_page(browser, "(async () => {
    const { image, marks } = document.getElementById('figure').figure;
    await image.decode();
    const [width, height] = [image.naturalWidth, image.naturalHeight];
    const canvas = new OffscreenCanvas(width, height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return marks.map(({ x, y }) => canvas.getImageData(x * width, y * height, 1, 1).data.join());
  })()")
}

wait_for_count <- function(browser, result) {
  wait_for(browser, "[data-search=done] #heading h2", paste(length(result), "communit"))
}

value_at_done <- function(browser, app) {
  click_on(browser, "[data-action=done]")
  wait_for(browser, ".finished")
  value_of_app(app)
}

test_that("the app leads from a file to a table, and its code gives the same result", {
  skip_without_browser()
  app <- local_app(function() hyperwalk::explore_communities(launch = FALSE))
  browser <- local_browser()
  withr::local_dir(withr::local_tempdir())
  people <- c("<b>x</b>", "=1+1", "007", "Zo\u00eb", "<img src=x>", "{pi}", "Ada", "Bo")
  seats <- data.frame(
    "<i>who</i>" = people[c(1, 2, 3, 2, 3, 4, 1, 4, 5, 6, 7, 6, 7, 8, 5, 8, 4, 5)],
    meeting = rep(c("<u>m</u>", "@m", "c", "d", "e", "f", "g"), c(3, 3, 2, 3, 3, 2, 2)),
    check.names = FALSE
  )
  utils::write.csv2(seats, "my seats.csv", row.names = FALSE, fileEncoding = "UTF-8")
  x <- as_hypergraph(seats, node = "<i>who</i>", edge = "meeting")
  expected <- cluster_markov_stability(x, time = 2, sigma = -0.5, seed = 7)
  expect_identical(tidy(expected)$community, rep(1:2, each = 4))

  expect_match(app$address(), "^http://127[.]0[.]0[.]1:")
  browser$ask("url", list(url = app$address()))
  wait_for(browser, ".counts", "101")
  click_on(browser, "#source [value=file]")
  type_into(browser, "#file", normalizePath("my seats.csv"))
  wait_for(browser, "#first_rows td", "<b>x</b>")
  wait_for(browser, "#counts .note", "Choose the column of nodes")
  choose_option(browser, "column_node", "<i>who</i>")
  choose_option(browser, "column_edge", "meeting")
  wait_for(browser, ".counts dd", "18")
  expect_identical(texts_of(browser, ".counts dd"), c("8", "7", "18", "1"))
  click_on(browser, "[data-action=explore]")

  # An error appears in place, and the app goes on.
  fill_in(browser, "#time", "-3")
  wait_for(browser, "#search_notes .error", "`time` must be a positive, finite number, not -3.")
  fill_in(browser, "#seed", "7")
  type_into(browser, "#sigma_slider", keys[["right"]])
  fill_in(browser, "#time", "2")
  wait_for(browser, "#heading [data-time='2']")
  wait_for_figure(browser)
  expect_length(texts_of(browser, "#search_notes .error"), 0)

  marks <- marks_of(browser)
  mark <- marks[startsWith(marks$tip, "<b>x</b>"), ]
  point_at(browser, "#figure", mark$x, mark$y, click = TRUE)
  wait_for(browser, "#tip", "<b>x</b>\nCommunity 1")
  wait_for(browser, "#indicators td", "<u>m</u>")
  wait_for(browser, "#neighbours button", "2")
  expect_setequal(texts_of(browser, "#members td:first-child"), people[1:4])
  type_into(browser, "#query", "<IMG", keys[["enter"]])
  wait_for(browser, "#community", "Holds <img src=x>.")
  expect_identical(texts_of(browser, "#community h2"), "Community 2")
  expect_identical(in_page(browser, "$('aside b, aside u, aside img, #tip *').length"), 0L)

  click_on(browser, "[data-action=close]")
  table <- utils::read.csv(download_from(browser, "nodes_csv", "nodes.csv"), encoding = "UTF-8")
  expect_identical(table$node, replace(people, 2, "'=1+1"))
  expect_identical(table$community, rep(1:2, each = 4))
  picture <- download_from(browser, "figure_png", "figure.png")
  expect_identical(readBin(picture, "raw", 4)[2:4], charToRaw("PNG"))

  open_tab(browser, "Code")
  wait_for(browser, "#script", "seed = 7")
  script <- new.env(parent = globalenv())
  eval(str2expression(texts_of(browser, "#script")), script)
  expect_identical(script$result, expected)

  loaded <- in_page(browser, "performance.getEntriesByType('resource').map((entry) => entry.name)")
  expect_gt(length(loaded), 3)
  expect_true(all(startsWith(loaded, paste0(app$origin(), "/"))))
  expect_length(browser$ask("se/log", list(type = "browser")), 0)
  expect_identical(value_at_done(browser, app), expected)
})

test_that("the app starts from a scan, and checks, pins and cancels", {
  skip_without_browser()
  zoo <- example_hypergraph("zoo")
  scan <- scan_communities(zoo, 10^(-5:15 / 10), -2, "markov_stability", trials = 2, seed = 3)
  start <- function(zoo, scan) hyperwalk::explore_communities(zoo, scan, launch = FALSE)
  app <- local_app(start, list(zoo, scan))
  browser <- local_browser()
  browser$ask("url", list(url = app$address()))
  scales <- robust_scales(scan)
  scales <- scales[order(scales$final, scales$block_nvi), ]
  wait_for_count(browser, scales$result[[1]])
  wait_for(browser, ".curve")
  expect_length(texts_of(browser, ".curve :is(.robust, .final)"), nrow(scales))
  click_on(browser, "[data-action=pin]")

  # On an axis from 0.01 to 1,000, time 1 is two fifths of the way.
  result <- scan$result[[6]]
  point_at(browser, ".curve", 0.4, 0.5, click = TRUE)
  wait_for(browser, "#heading", "at time 1 of the scan")
  wait_for_count(browser, result)
  choose_option(browser, "label", "none")
  wait_for_figure(browser, "label = FALSE")
  marks <- marks_of(browser)
  expect_identical(marks$community, as.integer(result$membership[marks$node]))
  colours <- colours_at_marks(browser)
  first <- marks$community <= 3
  expect_identical(as.integer(vctrs::vec_group_id(colours[first])), marks$community[first])

  # The keyboard steps through the circles of a map.
  choose_option(browser, "type", "map")
  wait_for_figure(browser, "map")
  type_into(browser, "#figure", keys[["right"]], keys[["right"]], keys[["enter"]])
  wait_for(browser, "#community h2", "Community 2")
  wait_for(browser, "#description td")
  described <- describe_communities(result, zoo, "class")
  expect_identical(
    texts_of(browser, "#description td:first-child"), described$value[described$community == 2]
  )

  open_tab(browser, "Checks")
  fill_in(browser, "#test_replicates", "1000000")
  click_on(browser, "[data-action=run_test]")
  wait_for(browser, "#activity_slow:has(progress[value])", "Testing")
  click_on(browser, "#activity_slow button")
  wait_for(browser, "#test_outcome", "Testing was cancelled.")
  fill_in(browser, "#bootstrap_replicates", "5")
  click_on(browser, "[data-action=run_bootstrap]")
  wait_for_figure(browser, css = "#bootstrap")
  support <- utils::read.csv(download_from(browser, "bootstrap_csv", "bootstrap.csv"))
  bootstrap <- bootstrap_communities(result, zoo, replicates = 5, seed = 3)
  expect_equal(support$support, tidy(bootstrap)$support)

  # Pins and settings outlast the page.
  click_on(browser, "[data-action=other_data]")
  click_on(browser, "[data-action=back]")
  wait_for(browser, "#heading", "at time 1 of the scan")
  open_tab(browser, "Compare")
  wait_for_figure(browser, "pin_1", "#comparison")
  click_on(browser, "[data-action=show_pin]")
  wait_for(browser, ".pins em", "On screen")
  expect_length(browser$ask("se/log", list(type = "browser")), 0)
  expect_identical(value_at_done(browser, app), scales$result[[1]])
})

test_that("in a narrow pane, the app steps through levels and layers", {
  skip_without_browser()
  # Four groups of four cliques, in a ring. In the second year, the last group is gone.
  cliques <- split(sprintf("n%02d", 1:64), rep(1:16, each = 4))
  firsts <- vapply(cliques, `[`, character(1), 1)
  groups <- split(firsts, rep(1:4, each = 4))
  ring <- lapply(1:4, function(k) firsts[c(4 * k, (4 * k) %% 16 + 1)])
  edges <- unname(c(rep(cliques, 8), rep(groups, 3), ring))
  early <- data.frame(node = unlist(edges), edge = rep(seq_along(edges), lengths(edges)))
  late <- transform(early[early$node <= "n48", ], edge = edge + 1000)
  years <- rbind(cbind(early, year = 2001), cbind(late, year = 2002))
  x <- as_hypergraph(years, node = "node", edge = "edge", layer = "year")
  expected <- cluster_map_equation(x, multilevel = TRUE, seed = 1)
  app <- local_app(function(x) hyperwalk::explore_communities(x, launch = FALSE), list(x))
  browser <- local_browser()
  resize_page(browser, 400, 600)
  browser$ask("url", list(url = app$address()))

  type_into(browser, "#settings summary", keys[["enter"]])
  click_on(browser, "#method [value=map_equation]")
  click_on(browser, "#multilevel")
  wait_for_count(browser, expected)
  click_on(browser, "#communities button")
  click_on(browser, "[data-action=enter]")
  wait_for_figure(browser, "only = 1")
  expect_setequal(marks_of(browser)$node, 1:16)
  click_on(browser, "[data-action=leave]")
  wait_for(browser, "#community h2", "Community 1")
  click_on(browser, "[data-list=level][data-step='1']")
  wait_for(browser, "#heading h2", "16 communities at level 2")
  click_on(browser, "[data-list=layer][data-step='1']")
  click_on(browser, "[data-list=layer][data-step='1']")
  wait_for_figure(browser, "layers[2]")
  marks <- marks_of(browser)
  by_node <- marks$community[match(1:48, marks$node)]
  expect_identical(nrow(marks), 48L)
  expect_identical(match(by_node, unique(by_node)), rep(1:12, each = 4))
  expect_identical(texts_of(browser, "#heading h2"), "12 communities at level 2 in layer 2002")
  table <- utils::read.csv(download_from(browser, "nodes_csv", "nodes.csv"))
  expect_setequal(table$node, late$node)

  type_into(browser, "#query", "n64", keys[["enter"]])
  wait_for(browser, "#matches", "n64 is not in this layer.")
  type_into(browser, "#query", "n02", keys[["enter"]])
  wait_for(browser, "#neighbours td")
  wait_for(browser, "#indicators td")
  expect_setequal(texts_of(browser, "#members td:first-child"), cliques[[1]])
  expect_length(texts_of(browser, ".error, .shiny-output-error:not(:empty)"), 0)
  expect_true(in_page(browser, "document.documentElement.scrollWidth <= 400"))
  expect_identical(value_at_done(browser, app), expected)
})

test_that("a browser is started on a private file, which leads to the app", {
  skip_without_browser()
  app <- local_app(function() {
    options(browser = function(url) message("Browsing ", url))
    hyperwalk::explore_communities()
  })
  opened <- wait_for_line(app$process, app$log, "(?<=Browsing ).+")
  expect_identical(format(file.mode(dirname(opened))), "700")
  browser <- local_browser()
  browser$ask("url", list(url = paste0("file://", opened)))
  wait_for(browser, ".counts", "101")
  expect_identical(browser$ask("url"), app$address())
  expect_null(value_at_done(browser, app))
  expect_false(file.exists(opened))
})
