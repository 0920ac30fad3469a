# The app's board of jobs: which are wanted, which process does what, and what came of each. The
# values are files in `folder`, so the app's memory does not grow with all that was looked at.
#
#   states      by key, a reactive value: a `status`, and the `notes` that the job gave
#   wanted      for each place on a page, the job that it waits for. Earlier places come first
#   requested   jobs that the user asked for, which go on whatever is on screen
#   workers     by lane
#   activity    a reactive value: by lane, what to show of the job that is under way
#
# A status is "new", "queued", "done", "failed" or "cancelled".
new_board <- function() {
  board <- rlang::new_environment(list(
    folder = tempfile("hyperwalk-app-"), states = new.env(), wanted = list(), requested = list(),
    workers = list(), activity = shiny::reactiveVal(list()), places = 0, cancel_tick = NULL
  ))
  dir.create(board$folder, mode = "0700")
  board$workers$quick <- start_worker(board$folder)
  board
}

close_board <- function(board) {
  if (!is.null(board$cancel_tick)) board$cancel_tick()
  for (worker in board$workers) stop_worker(worker)
  board$workers <- board$wanted <- board$requested <- list()
  unlink(board$folder, recursive = TRUE)
}

state_of_job <- function(board, job) {
  if (is.null(board$states[[job$key]])) {
    board$states[[job$key]] <- shiny::reactiveVal(list(status = "new"))
  }
  board$states[[job$key]]
}

status_of_job <- function(board, job) {
  shiny::isolate(state_of_job(board, job)()$status)
}

# The `job` with its `status` and `notes`. A reactive caller is run again when they change.
outcome_of_job <- function(board, job) {
  c(list(job = job), state_of_job(board, job)())
}

value_file <- function(folder, job) {
  file.path(folder, paste0(job$key, ".rds"))
}

value_of_job <- function(board, job) {
  readRDS(value_file(board$folder, job))
}

# The job of an outcome. Until that is done, the reactive caller goes no further.
when_done <- function(outcome) {
  shiny::req(outcome$status == "done")
  outcome$job
}

# A job whose `value` is at hand: an object of the user's, for which `code` stands. The same code
# may stand for another object elsewhere, so the value is part of the key.
given_job <- function(board, name, code, value) {
  job <- new_job(code, name = name, version = rlang::hash(value))
  saveRDS(value, value_file(board$folder, job), compress = FALSE)
  state_of_job(board, job)(list(status = "done"))
  job
}

# Keeps the board at work on whichever job the reactive `job` gives. Returns its reactive outcome.
follow_job <- function(page, job) {
  board <- page$app$board
  board$places <- board$places + 1
  place <- board$places
  want <- function(job) {
    is_other <- place > length(board$wanted) || !identical(board$wanted[[place]]$key, job$key)
    board$wanted[place] <- list(job)
    if (is_other && !is.null(job)) queue_job(board, job)
  }
  # An error is shown by the outputs that read the outcome. Here it would end the session.
  shiny::observe(want(tryCatch(job(), error = function(error) NULL)), priority = 1)
  page$session$onSessionEnded(function() want(NULL))
  shiny::reactive(outcome_of_job(board, job()))
}

request_job <- function(board, job) {
  board$requested[[job$key]] <- job
  queue_job(board, job)
}

queue_job <- function(board, job) {
  if (status_of_job(board, job) != "done") {
    state_of_job(board, job)(list(status = "queued"))
    tend_board(board)
  }
}

# Queues again a job that failed or was cancelled.
retry_job <- function(board, key) {
  job <- Find(function(job) identical(job$key, key), c(board$wanted, board$requested))
  if (!is.null(job)) queue_job(board, job)
}

queued_jobs <- function(board, lane) {
  is_queued <- function(job) identical(job$lane, lane) && status_of_job(board, job) == "queued"
  unname(Filter(is_queued, c(board$wanted, board$requested)))
}

cancel_lane <- function(board, lane) {
  for (job in queued_jobs(board, lane)) state_of_job(board, job)(list(status = "cancelled"))
  if (!is.null(board$workers[[lane]]$job)) replace_worker(board, lane)
  tend_board(board)
}

replace_worker <- function(board, lane) {
  stop_worker(board$workers[[lane]])
  board$workers[[lane]] <- start_worker(board$folder)
}

# Collects what is done and starts what is next, and comes back while anything is under way.
tend_board <- function(board) {
  if (!is.null(board$cancel_tick)) board$cancel_tick()
  activity <- lapply(c(quick = "quick", slow = "slow"), tend_lane, board)
  activity <- Filter(Negate(is.null), activity)
  board$activity(Filter(function(lane) lane$is_long, activity))
  if (length(activity) > 0) {
    is_quick <- !is.null(activity$quick) && !activity$quick$is_long
    board$cancel_tick <- later::later(function() tend_board(board), if (is_quick) 0.01 else 0.05)
  }
}

# NULL if the lane is idle.
tend_lane <- function(lane, board) {
  collect_from_lane(board, lane)
  queue <- queued_jobs(board, lane)
  if (length(queue) == 0 && is.null(board$workers[[lane]]$job)) {
    return(NULL)
  }
  if (is.null(board$workers[[lane]])) board$workers[[lane]] <- start_worker(board$folder)
  worker <- board$workers[[lane]]
  if (is.null(worker$job)) {
    if (worker$session$get_state() == "idle") give_to_worker(worker, queue[[1]])
  } else if (!worker$job$key %in% vapply(queue, `[[`, "", "key") && is_worth_stopping(worker)) {
    replace_worker(board, lane)
  }
  progress_of_worker(worker)
}

collect_from_lane <- function(board, lane) {
  worker <- board$workers[[lane]]
  state <- if (!is.null(worker)) hear_from_worker(worker)
  if (is.null(state)) {
    return()
  }
  # A process that cannot even start fails the job that waited for it.
  jobs <- if (is.null(worker$job)) utils::head(queued_jobs(board, lane), 1) else list(worker$job)
  for (job in jobs) state_of_job(board, job)(state)
  worker$job <- NULL
  if (worker$is_broken) {
    stop_worker(worker)
    board$workers[[lane]] <- NULL
  }
}

serve_activity <- function(page) {
  board <- page$app$board
  shiny::observe(page$session$sendCustomMessage("activity", board$activity()))
  shiny::observeEvent(page$input$cancel, cancel_lane(board, as.character(page$input$cancel)))
  shiny::observeEvent(page$input$retry, retry_job(board, page$input$retry))
}
