# A client of the app that is no browser, and so sends what a test tells it to. The `app` is one
# that local_app() started.

# A GET, or with a `body` a POST. The answer has a `status` and a `text`.
ask_app <- function(app, path, body = NULL) {
  handle <- curl::new_handle(noproxy = "*", timeout = 120)
  if (!is.null(body)) curl::handle_setopt(handle, postfields = body)
  answer <- curl::curl_fetch_memory(paste0(app$origin(), "/", path), handle)
  list(status = answer$status_code, text = rawToChar(answer$content[answer$content != 0]))
}

query_of <- function(app) {
  sub("^[^?]*", "", app$address())
}

# A WebSocket (RFC 6455) that has begun a session from a page with this `query`. It has set the
# `inputs`, and has the `outputs` in sight.
local_client <- function(app, query, inputs = list(), outputs = NULL, envir = parent.frame()) {
  port <- as.integer(sub(".*:", "", app$origin()))
  client <- socketConnection("127.0.0.1", port, blocking = TRUE, open = "r+b", timeout = 120)
  withr::defer(close(client), envir)
  writeLines(sep = "\r\n", con = client, c(
    "GET /websocket/ HTTP/1.1", "Host: 127.0.0.1", "Connection: Upgrade", "Upgrade: websocket",
    "Sec-WebSocket-Version: 13", "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==", ""
  ))
  while (nzchar(readLines(client, 1))) next
  inputs[sprintf(".clientdata_output_%s_hidden", outputs)] <- FALSE
  send_message(client, method = "init", data = c(inputs, list(.clientdata_url_search = query)))
  client
}

opcodes <- c(text = 1, close = 8)

# A client must mask what it sends, and a mask of zeros changes nothing.
send_frame <- function(client, kind, bytes = raw()) {
  size <- length(bytes)
  sizes <- if (size < 126) 128 + size else c(128 + 126, size %/% 256, size %% 256)
  writeBin(c(as.raw(c(128 + opcodes[[kind]], sizes)), raw(4), bytes), client)
}

send_message <- function(client, ...) {
  send_frame(client, "text", charToRaw(jsonlite::toJSON(list(...), auto_unbox = TRUE)))
}

set_inputs <- function(client, ...) {
  send_message(client, method = "update", data = list(...))
}

# The app's next message, or NULL if it closes the WebSocket.
next_message <- function(client) {
  number <- function(bytes) sum(as.integer(readBin(client, "raw", bytes)) * 256^((bytes - 1):0))
  if (number(1) == 128 + opcodes[["close"]]) {
    return(NULL)
  }
  size <- number(1)
  if (size == 0) stop("The app has gone, or is silent.")
  if (size >= 126) size <- number(if (size == 126) 2 else 8)
  jsonlite::parse_json(rawToChar(readBin(client, "raw", size)))
}

# The first thing that `pick()` finds in a message.
receive <- function(client, pick) {
  repeat {
    found <- pick(next_message(client) %||% stop("The app closed the WebSocket."))
    if (length(found) > 0) {
      return(found)
    }
  }
}

# What the start page says of the data once they are read: their counts, or why there are none.
receive_counts <- function(client) {
  receive(client, function(message) {
    said <- c(message$values$counts$html, message$errors$counts$message)
    said[nzchar(said) & !grepl("Reading", said)]
  })
}

# Sends `bytes` as the file called `name`, in the three steps of shiny's own script.
upload_file <- function(app, client, name, bytes) {
  file <- list(name = name, size = length(bytes), type = "")
  send_message(client, method = "uploadInit", args = list(list(file)), tag = 1)
  job <- receive(client, function(message) message$response$value)
  ask_app(app, job$uploadUrl, bytes)
  send_message(client, method = "uploadEnd", args = list(job$jobId, "file"), tag = 2)
}
