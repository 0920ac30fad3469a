# Takes pictures of the installed package's app, on a full screen and in a pane like RStudio's
# viewer. It renews those in the README and the vignette, and keeps them all if given a folder.
#
#   Rscript tools/screenshots.R [folder]
#
# It needs Chromium, as the tests do, and the examples "collaboration" and "congress".
library(hyperwalk)
source("tests/testthat/helper-processes.R")
source("tests/testthat/helper-browser.R")

folder <- c(commandArgs(trailingOnly = TRUE), tempdir())[1]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)
sizes <- list(narrow = c(420, 900), wide = c(1280, 760))

# `top` selects what is scrolled to the top of the narrow pane.
shoot <- function(browser, name, top = "body") {
  message(name)
  for (size in names(sizes)) {
    resize_page(browser, sizes[[size]][1], sizes[[size]][2])
    Sys.sleep(1)
    once_ready(browser, name, function() {
      length(texts_of(browser, ".app-figure[data-status=queued], [data-search=queued]")) == 0
    })
    scroll <- "scrollTo({ top: $(arguments[0]).offset().top - 44, behavior: 'instant' })"
    in_page(browser, scroll, top)
    save_screenshot(browser, file.path(folder, sprintf("%s-%s.png", name, size)))
  }
}

shoot_zoo <- function(browser) {
  choose_option(browser, "example", "zoo")
  wait_for(browser, ".counts", "101")
  shoot(browser, "examples")
  click_on(browser, "[data-action=explore]")
  fill_in(browser, "#sigma", "-2")
  wait_for(browser, ".curve")
  shoot(browser, "nodes")
  type_into(browser, "#query", "dolphin", keys[["enter"]])
  wait_for(browser, "#neighbours td")
  wait_for(browser, ".curve")
  shoot(browser, "community", "#inspector")
  click_on(browser, "[data-action=close]")
  choose_option(browser, "colour", "node:class")
  for (type in c("map", "sizes", "scan")) {
    choose_option(browser, "type", type)
    shoot(browser, type)
  }

  open_tab(browser, "Checks")
  fill_in(browser, "#test_replicates", "1000000")
  click_on(browser, "[data-action=run_test]")
  wait_for(browser, "#activity_slow:has(progress[value])")
  shoot(browser, "progress")
  click_on(browser, "#activity_slow button")
  fill_in(browser, "#test_replicates", "99")
  for (check in c("test", "bootstrap")) {
    click_on(browser, sprintf("[data-action=run_%s]", check))
    wait_for_figure(browser, css = paste0("#", check))
  }
  shoot(browser, "checks", "#tab")
  open_tab(browser, "Compare")
  shoot(browser, "no-pins")
  for (time in c("2", "10")) {
    click_on(browser, "[data-action=pin]")
    fill_in(browser, "#time", time)
    wait_for(browser, sprintf("#heading [data-time='%s']", time))
  }
  choose_option(browser, "comparison_colour", "node:class")
  shoot(browser, "compare")
  open_tab(browser, "Code")
  fill_in(browser, "#trials", "0")
  wait_for(browser, ".error")
  shoot(browser, "code-and-error")
}

shoot_file <- function(browser) {
  file <- file.path(tempdir(), "features.csv")
  members <- hypergraph_members(example_hypergraph("zoo"))
  table <- data.frame(animal = members$node, feature = members$edge)
  utils::write.csv(table, file, row.names = FALSE)
  click_on(browser, "#source [value=file]")
  type_into(browser, "#file", file)
  choose_option(browser, "column_node", "animal")
  choose_option(browser, "column_edge", "feature")
  wait_for(browser, ".counts dd")
  shoot(browser, "file")
  click_on(browser, "#source [value=example]")
}

# Searches an example for nested communities, once its counts have the word `counted`.
open_nested <- function(browser, example, counted) {
  click_on(browser, "[data-action=other_data]")
  choose_option(browser, "example", example)
  wait_for(browser, ".counts", counted)
  click_on(browser, "[data-action=explore]")
  click_on(browser, "#method [value=map_equation]")
  click_on(browser, "#multilevel")
}

shoot_layers <- function(browser) {
  open_nested(browser, "congress", "Layers")
  wait_for(browser, "[data-search=done] #heading", "bits")
  choose_option(browser, "label", "node:name")
  shoot(browser, "layers")
  choose_option(browser, "layer", "3")
  choose_option(browser, "colour", "node:party")
  shoot(browser, "one-layer")
  click_on(browser, "#communities button")
  wait_for(browser, "#neighbours td")
  shoot(browser, "community-in-layer", "#inspector")
  for (type in c("alluvial", "timeline")) {
    choose_option(browser, "type", type)
    shoot(browser, type)
  }
  resize_page(browser, sizes$narrow[1], sizes$narrow[2])
  click_on(browser, "#settings:not([open]) summary")
  shoot(browser, "settings")
}

shoot_levels <- function(browser) {
  open_nested(browser, "collaboration", "361")
  choose_option(browser, "level", "2")
  shoot(browser, "level")
  choose_option(browser, "type", "alluvial")
  shoot(browser, "all-levels")
  choose_option(browser, "type", "auto")
  choose_option(browser, "level", "1")
  click_on(browser, "#communities button")
  click_on(browser, "[data-action=enter]")
  wait_for_figure(browser, "only")
  shoot(browser, "inside")
}

local({
  app <- local_app(function() hyperwalk::explore_communities(launch = FALSE))
  browser <- local_browser()
  browser$ask("url", list(url = app$address()))
  shoot_file(browser)
  shoot_zoo(browser)
  shoot_levels(browser)
  shoot_layers(browser)
})

published <- c(
  "community-wide.png" = "man/figures/app.png",
  "community-wide.png" = "vignettes/figures/explore-community.png",
  "compare-wide.png" = "vignettes/figures/explore-compare.png",
  "file-narrow.png" = "vignettes/figures/explore-start.png"
)
stopifnot(file.copy(file.path(folder, names(published)), published, overwrite = TRUE))
# A palette keeps the package under CRAN's 5 MB.
stopifnot(system2("pngquant", c("--force", "--nofs", "--ext", ".png", published)) == 0)
