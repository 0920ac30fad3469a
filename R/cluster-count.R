# The argument `communities`: looking for a Markov time that gives so many.
#
# The count mostly falls as time grows, so the times spread from 1 until the wanted count lies
# between two of them, and then close in. It need not fall steadily, so if it jumps over the wanted
# one, the remaining searches go to the gaps between the times that came nearest.

most_count_searches <- 40
count_time_range <- c(1e-6, 1e6)

check_wanted_count <- function(communities, has_time, call = caller_env()) {
  if (is.null(communities)) {
    return(NULL)
  }
  if (has_time) {
    abort_input(
      c(
        "Give {.arg time} or {.arg communities}, not both.",
        i = "{.arg communities} finds the time, which is then in {.code glance(result)}."
      ),
      call = call
    )
  }
  check_count(communities, call = call)
}

# `search_at(time)` gives a result. Of those equally near to `wanted`, the first is returned.
search_for_count <- function(search_at, wanted) {
  tried <- vctrs::data_frame(time = numeric(), count = integer(), is_last = logical())
  time <- 1
  while (!is.null(time) && nrow(tried) < most_count_searches) {
    result <- search_at(time)
    count <- length(result$exit_flow)
    if (count == wanted) {
      return(result)
    }
    if (all(abs(count - wanted) < abs(tried$count - wanted))) nearest <- result
    row <- vctrs::data_frame(time = time, count = count, is_last = is_last_time(result, wanted))
    tried <- vctrs::vec_sort(vctrs::vec_rbind(tried, row))
    time <- next_time(tried, wanted)
  }
  warn_of_other_count(tried, wanted, nearest)
  nearest
}

# Whether it is useless to go on from this result's time, in the direction of the wanted count.
is_last_time <- function(result, wanted) {
  count <- length(result$exit_flow)
  if (count > wanted) {
    count <= result$fewest_communities || has_underflowed(result)
  } else {
    count >= max(result$vcount, length(result$states$node))
  }
}

# NULL if no time is left to try. `tried` is sorted by time.
next_time <- function(tried, wanted) {
  excess <- tried$count - wanted
  if (all(excess > 0) || all(excess < 0)) {
    if (any(tried$is_last)) {
      return(NULL)
    }
    factor <- 2^nrow(tried)
    further <- if (excess[1] > 0) max(tried$time) * factor else min(tried$time) / factor
    further <- min(max(further, count_time_range[1]), count_time_range[2])
    if (!further %in% tried$time) {
      return(further)
    }
  }
  before <- utils::head(excess, -1)
  after <- excess[-1]
  width <- diff(log(tried$time))
  crosses <- sign(before) != sign(after)
  promise <- width / pmin(abs(before), abs(after))^2
  open <- which(ifelse(crosses, width > 1e-4, promise > 0.05 & (before != after | width < 1)))
  gap <- open[order(!crosses[open], -promise[open])][1]
  if (!is.na(gap)) signif(sqrt(tried$time[gap] * tried$time[gap + 1]), 6)
}

warn_of_other_count <- function(tried, wanted, nearest) {
  nearest_on <- function(side) {
    side <- side[order(abs(side$count - wanted), abs(log(side$time / nearest$settings$time))), ]
    if (nrow(side) > 0) sprintf("%d at time %s", side$count[1], format(side$time[1], digits = 5))
  }
  fewer <- nearest_on(tried[tried$count < wanted, ])
  more <- nearest_on(tried[tried$count > wanted, ])
  warn_user(c(
    "No time was found with {wanted} communit{?y/ies}, so the result has
     {length(nearest$exit_flow)}.",
    i = if (is.null(fewer)) {
      "The fewest were {more}."
    } else if (is.null(more)) {
      "The most were {fewer}."
    } else {
      "The nearest were {fewer}, and {more}."
    },
    i = if (wanted < nearest$fewest_communities) {
      "No community spans two components, and there are {nearest$fewest_communities}, counting
       nodes with no flow. See {.fn hypergraph_largest_component}."
    }
  ))
}
