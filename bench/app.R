# What the app adds to a search and its plot, as timed in the browser.

# Each new time is tried alone in this process and then in the app, and the medians are taken. The
# app's time runs from the change of the control until the new picture is on the page.
compare_app <- function(data = c("zoo", "collaboration")) {
  tabulate_cases(data.frame(data = data), function(data) {
    x <- bench_hypergraph(data)
    browser <- local_browser()
    open_in_app(browser, x)
    wait_for(browser, ".curve")
    size <- in_page(browser, "Shiny.shinyapp.$inputValues.figure_size")
    seconds <- vapply(signif(10^(-1:10 / 10), 2) + 0.01, function(time) {
      c(alone = seconds_of(search_and_draw(x, time, size)), app = seconds_to_follow(browser, time))
    }, numeric(2))
    # The first round compiles code on both sides.
    medians <- apply(seconds[, -1], 1, stats::median)
    list(
      Data = data, `Seconds for the search and the plot` = medians[["alone"]],
      `Seconds in the app` = medians[["app"]], Ratio = medians[["app"]] / medians[["alone"]],
      `Seconds to go back to a time` = seconds_to_follow(browser, 1)
    )
  })
}

# From the call until the map is drawn, beside the same search and map in this process.
compare_large_app <- function(data = "walmart-trips") {
  x <- bench_hypergraph(data)
  browser <- local_browser()
  here <- environment()
  opening <- seconds_of(open_in_app(browser, x, here))
  size <- in_page(browser, "Shiny.shinyapp.$inputValues.figure_size")
  circles <- in_page(browser, "document.getElementById('figure').figure.marks")
  inspecting <- seconds_of({
    point_at(browser, "#figure", circles$x[1], circles$y[1], click = TRUE)
    wait_for(browser, "#neighbours td")
  })
  data.frame(
    Data = data, Circles = nrow(circles),
    `Seconds for the search and the map` = seconds_of(search_and_draw(x, 1, size, "linearised")),
    `Seconds to open the app` = opening, `Seconds to open a community` = inspecting,
    check.names = FALSE
  )
}

open_in_app <- function(browser, x, envir = parent.frame()) {
  start <- function(x) {
    options(hyperwalk.threads = 1)
    hyperwalk::explore_communities(x, launch = FALSE)
  }
  browser$ask("url", list(url = local_app(start, list(x), envir)$address()))
  wait_for_figure(browser)
}

search_and_draw <- function(x, time, size, dynamics = "continuous") {
  result <- cluster_markov_stability(x, time, dynamics = dynamics, seed = 1)
  grDevices::png(tempfile(), size$width, size$height, res = 100)
  on.exit(grDevices::dev.off())
  print(autoplot(result, x))
}

seconds_to_follow <- function(browser, time) {
  in_page(browser, "new Promise((resolve) => {
    const box = document.getElementById('time');
    const image = document.querySelector('#figure img');
    const start = performance.now();
    image.onload = () => resolve((performance.now() - start) / 1000);
    box.value = arguments[0];
    box.dispatchEvent(new Event('change'));
  })", time)
}
