// Runs the core beside R: on threads, with progress, and so that it can be interrupted.
#pragma once

#include <Rcpp/Lightest>
#include <functional>

#include "support/runner.h"

namespace hyperwalk {

// Runs `work` on another thread, which must not call R, while this one watches for interrupts.
// `host` is the list that R's new_host() makes. Whatever either side throws, the work has ended
// before the exception leaves.
void run_hosted(const Rcpp::List& host, const std::function<void(Runner&)>& work);

}  // namespace hyperwalk
