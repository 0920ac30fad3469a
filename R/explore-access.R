# Who may use the app. Every program on this computer can connect to its port, and so can every page
# in the user's browser. Neither shiny nor httpuv checks who does. So, as in Jupyter, the address
# that the app prints holds a token, which the page, its WebSocket and each download ask for.

# R's generator would not do: its state can be guessed, and may follow from the user's seed.
new_token <- function() {
  paste(openssl::rand_bytes(16), collapse = "")
}

# Runs a shiny app, until it is stopped, for the clients that have the token.
run_with_token <- function(app, page, server, port, launch) {
  # The log of reactive values, and the snapshots of test mode, are served to any client. So are the
  # folders that other apps of this R session have published.
  rlang::local_options(shiny.reactlog = FALSE, shiny.testmode = FALSE)
  published <- shiny::resourcePaths()
  for (prefix in names(published)) shiny::removeResourcePath(prefix)
  on.exit(publish_folders(published[dir.exists(published)]), add = TRUE)

  announce <- function(origin) {
    address <- paste0(origin, "/?token=", app$token)
    inform_user("Listening on {address}")
    if (launch) open_address(address, app$board$folder)
  }
  shiny::runApp(
    shiny::shinyApp(guard_page(page, app$token), guard_server(server, app$token)),
    port = port, host = "127.0.0.1", launch.browser = announce, quiet = TRUE
  )
}

publish_folders <- function(folders) {
  for (prefix in names(folders)) shiny::addResourcePath(prefix, folders[[prefix]])
}

# The `query` comes from any client, so it is searched and not decoded.
has_token <- function(query, token) {
  rlang::is_string(query) && grepl(paste0("token=", token), query, fixed = TRUE, useBytes = TRUE)
}

guard_page <- function(page, token) {
  refusal <- "This address lacks the app's token. Open the whole address that R printed.\n"
  function(request) {
    if (!has_token(request$QUERY_STRING, token)) {
      return(shiny::httpResponse(403L, "text/plain", refusal))
    }
    page()
  }
}

# The WebSocket's own address has no query, but its first message has that of the page.
guard_server <- function(server, token) {
  function(input, output, session) {
    if (!has_token(shiny::isolate(session$clientData$url_search), token)) {
      return(session$close())
    }
    server(input, output, session)
  }
}

# Offers the file that `write()` makes at the link `id`. shiny serves a download before it asks the
# app, to whoever knows its name and an id from R's generator. So the token is part of the name.
serve_download <- function(page, id, filename, write) {
  register <- shiny::downloadHandler(filename, write)
  page$output[[id]] <- function(shinysession, name, ...) {
    register(shinysession, paste0(name, "-", page$app$token))
  }
}

# Other users can see a browser's arguments in the list of processes. So it is given a file in the
# private `folder`, which leads on to the address. RStudio's viewer is no such process.
open_address <- function(address, folder) {
  viewer <- getOption("viewer")
  if (is.null(viewer)) {
    redirect <- file.path(folder, "open.html")
    writeLines(sprintf('<meta http-equiv="refresh" content="0; url=%s">', address), redirect)
    utils::browseURL(redirect)
  } else {
    viewer(address, 500)
  }
}
