# Driving the app in headless Chromium, through ChromeDriver. Everything is on loopback.

skip_without_app <- function() {
  testthat::skip_on_cran()
  for (name in c("shiny", "bslib", "callr", "openssl", "curl")) {
    testthat::skip_if_not_installed(name)
  }
}

skip_without_browser <- function() {
  skip_without_app()
  testthat::skip_if(nzchar(Sys.getenv("_R_CHECK_PACKAGE_NAME_")), "Not within R CMD check")
  testthat::skip_if(grepl("san[.]so", Sys.getenv("LD_PRELOAD")), "Chromium cannot be sanitized")
  testthat::skip_if(!all(nzchar(Sys.which(c("chromium", "chromedriver")))), "No Chromium")
}

# The first match of `pattern` in what a process has written to its `log`.
wait_for_line <- function(process, log, pattern) {
  lines <- function() if (file.exists(log)) readLines(log, warn = FALSE) else character()
  found <- function(text = lines()) regmatches(text, regexpr(pattern, text, perl = TRUE))
  wait_until(function() length(found()) > 0 || !process$is_alive())
  if (length(found()) == 0) stop(paste(c("The process ended:", lines()), collapse = "\n"))
  found()[1]
}

# Runs `start()`, which calls explore_communities(), in another R.
local_app <- function(start, args = list(), envir = parent.frame()) {
  log <- withr::local_tempfile(.local_envir = envir)
  process <- callr::r_bg(start, args, stdout = log, stderr = "2>&1", cleanup_tree = TRUE)
  withr::defer(process$kill_tree(), envir)
  address <- function() wait_for_line(process, log, "(?<=Listening on )\\S+")
  origin <- function() sub("/[?].*", "", address())
  list(process = process, log = log, address = address, origin = origin)
}

value_of_app <- function(app) {
  wait_until(function() !app$process$is_alive())
  app$process$get_result()
}

webdriver <- function(address, body = NULL, method = if (is.null(body)) "GET" else "POST") {
  handle <- curl::new_handle(customrequest = method, noproxy = "*", timeout = 120)
  if (!is.null(body)) {
    json <- if (length(body) == 0) "{}" else jsonlite::toJSON(body, auto_unbox = TRUE, digits = NA)
    curl::handle_setopt(handle, postfields = json)
    curl::handle_setheaders(handle, "Content-Type" = "application/json")
  }
  answer <- curl::curl_fetch_memory(address, handle)
  text <- rawToChar(answer$content)
  Encoding(text) <- "UTF-8"
  value <- jsonlite::fromJSON(text)$value
  if (answer$status_code != 200) rlang::abort(value$message, "webdriver_error")
  value
}

local_browser <- function(envir = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = envir)
  log <- file.path(folder, "driver.log")
  driver <- callr::process$new(
    "chromedriver", "--port=0",
    stdout = log, stderr = "2>&1", cleanup_tree = TRUE
  )
  withr::defer(driver$kill_tree(), envir)
  port <- wait_for_line(driver, log, "(?<=successfully on port )[0-9]+")
  flags <- c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
    "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # A click would otherwise be tried, again and again, while the page is still gliding there.
    "--force-prefers-reduced-motion",
    paste0("--user-data-dir=", file.path(folder, "profile")),
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox"
  )
  downloads <- file.path(folder, "downloads")
  sessions <- sprintf("http://127.0.0.1:%s/session", port)
  session <- webdriver(sessions, list(capabilities = list(alwaysMatch = list(
    "goog:loggingPrefs" = list(browser = "SEVERE"),
    "goog:chromeOptions" = list(
      binary = unname(Sys.which("chromium")), args = flags,
      prefs = list(download.default_directory = downloads)
    )
  ))))
  address <- paste0(sessions, "/", session$sessionId)
  withr::defer(webdriver(address, method = "DELETE"), envir)
  browser <- list(downloads = downloads, ask = function(path, body = NULL) {
    webdriver(paste0(address, "/", path), body)
  })
  resize_page(browser, 1280, 800)
  browser
}

resize_page <- function(browser, width, height) {
  browser$ask("goog/cdp/execute", list(
    cmd = "Emulation.setDeviceMetricsOverride",
    params = list(width = width, height = height, deviceScaleFactor = 1, mobile = FALSE)
  ))
}

# The value of a JavaScript expression, in which `arguments` are those in `...`.
in_page <- function(browser, expression, ...) {
  browser$ask("execute/sync", list(script = paste("return", expression), args = list(...)))
}

# The text of each element in sight that `css` selects.
texts_of <- function(browser, css) {
  as.character(in_page(browser, "[...document.querySelectorAll(arguments[0])]
    .filter((e) => e.checkVisibility()).map((e) => e.textContent.trim())", css))
}

# Tries again while the page is not ready: an element may be absent, hidden or just redrawn.
once_ready <- function(browser, what, attempt) {
  done <- function() {
    is_done <- tryCatch(isTRUE(attempt()), webdriver_error = function(error) FALSE)
    # Asking costs the browser more than the app's own work does.
    if (!is_done) Sys.sleep(0.1)
    is_done
  }
  tryCatch(wait_until(done), error = function(error) {
    page <- in_page(browser, "document.body.innerText")
    stop("Waited in vain for ", what, ". The page says:\n", page)
  })
}

wait_for <- function(browser, css, text = "") {
  once_ready(browser, paste(css, text), function() {
    any(grepl(text, texts_of(browser, css), fixed = TRUE))
  })
}

# Waits until the figure that `css` selects is drawn by a call that has `code` in it.
wait_for_figure <- function(browser, code = "plot", css = "#figure") {
  wait_for(browser, sprintf("[data-search=done] %s[data-status=done][data-code*='%s']", css, code))
}

act_on <- function(browser, css, action, body = list()) {
  once_ready(browser, css, function() {
    element <- browser$ask("element", list(using = "css selector", value = css))[[1]]
    browser$ask(paste0("element/", element, "/", action), body)
    TRUE
  })
}

click_on <- function(browser, css) {
  act_on(browser, css, "click")
}

open_tab <- function(browser, name) {
  click_on(browser, sprintf("#tab a[data-value=%s]", name))
}

choose_option <- function(browser, id, value) {
  click_on(browser, sprintf("#%s option[value='%s']", id, value))
}

# WebDriver's codes. `all` is Ctrl-A.
keys <- c(enter = "\ue007", tab = "\ue004", right = "\ue014", all = "\ue009a\ue000")

type_into <- function(browser, css, ...) {
  act_on(browser, css, "value", list(text = paste0(...)))
}

# Replaces what a box holds, and leaves it.
fill_in <- function(browser, css, text) {
  type_into(browser, css, keys[["all"]], text, keys[["tab"]])
}

# Moves the mouse to a place in an element, given as shares of its width and height.
point_at <- function(browser, css, x, y, click = FALSE) {
  box <- in_page(browser, "$(arguments[0])[0].getBoundingClientRect().toJSON()", css)
  move <- list(
    type = "pointerMove", x = round(box$left + x * box$width), y = round(box$top + y * box$height)
  )
  press <- function(type) list(type = type, button = 0)
  presses <- if (click) lapply(c("pointerDown", "pointerUp"), press)
  mouse <- list(type = "pointer", id = "mouse", actions = c(list(move), presses))
  browser$ask("actions", list(actions = list(mouse)))
}

# The path of the file that a link gives.
download_from <- function(browser, id, name) {
  path <- file.path(browser$downloads, name)
  unlink(path)
  click_on(browser, sprintf("#%s[href*=download]", id))
  once_ready(browser, name, function() isTRUE(file.size(path) > 0))
  path
}

save_screenshot <- function(browser, file) {
  writeBin(jsonlite::base64_dec(browser$ask("screenshot")), file)
}
