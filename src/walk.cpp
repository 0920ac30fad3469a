// R's view of a walk.
#include <memory>

#include "convert.h"
#include "host.h"
#include "walk/transitions.h"

namespace hw = hyperwalk;

namespace {

Rcpp::List triplets_to_r(const hw::Triplets& triplets) {
  return Rcpp::List::create(Rcpp::Named("row") = hw::ids_to_r(triplets.rows),
                            Rcpp::Named("column") = hw::ids_to_r(triplets.columns),
                            Rcpp::Named("value") = hw::doubles_to_r(triplets.values));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_model_open(const Rcpp::List& x, double sigma, const Rcpp::List& walk,
                    const std::vector<double>& scan_times, SEXP path, const Rcpp::List& host) {
  const hw::Hypergraph hypergraph = hw::hypergraph_from_r(x);
  const bool directed = !Rf_isNull(x["member_direction"]);
  const hw::WalkOptions walk_options{sigma, Rcpp::as<bool>(walk["lazy"]),
                                     Rcpp::as<double>(walk["teleport"])};
  hw::PathOptions options{scan_times, std::nullopt};
  if (!Rf_isNull(path)) options.forced = hw::path_from_r(path);
  std::unique_ptr<hw::Model> model;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    model = directed ? std::make_unique<hw::Model>(
                           hw::make_directed_walks(hypergraph, walk_options, runner), options)
                     : std::make_unique<hw::Model>(hw::make_walk(hypergraph, walk_options, runner),
                                                   options);
  });
  return Rcpp::XPtr<hw::Model>(model.release());
}

// R's collector does not see the model's memory, so it would free it too late.
// [[Rcpp::export(rng = false)]]
void cpp_model_close(SEXP model) { Rcpp::XPtr<hw::Model>(model).release(); }

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_walk_summary(SEXP model) {
  const hw::Walk& walk = hw::model_from_r(model).walk();
  const hw::Walk& encoded = hw::model_from_r(model).encoded().walk();
  return Rcpp::List::create(Rcpp::Named("stationary") = walk.stationary,
                            Rcpp::Named("visits") = encoded.stationary,
                            Rcpp::Named("region_count") = walk.regions.count,
                            Rcpp::Named("encoded_region_count") = encoded.regions.count,
                            Rcpp::Named("reversible") = walk.reversible,
                            Rcpp::Named("log_total_strength") = walk.log_total_strength);
}

// [[Rcpp::export(rng = false)]]
double cpp_count_transitions(SEXP model, double enough, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).encoded().walk();
  double count = 0;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { count = hw::count_transitions(walk, enough, runner); });
  return count;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_steps_into(SEXP model, SEXP membership, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).encoded().walk();
  const hw::Labels communities = hw::labels_from_r(membership, walk.node_count);
  hw::Triplets steps;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { steps = hw::steps_into(walk, communities, runner); });
  return triplets_to_r(steps);
}

// The same, with each node's communities in order.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_node_affinity(SEXP model, SEXP membership, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).encoded().walk();
  const hw::Labels communities = hw::labels_from_r(membership, walk.node_count);
  hw::Triplets steps;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    steps = hw::steps_into(walk, communities, runner);
    hw::sort_each_row(steps, communities.count, runner);
  });
  return triplets_to_r(steps);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_steps_into_states(SEXP model, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  hw::Triplets steps;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    steps = hw::steps_into(core.walk(), core.states(), runner);
  });
  return triplets_to_r(steps);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_arrivals_in(SEXP model, SEXP membership, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).encoded().walk();
  const hw::Labels communities = hw::labels_from_r(membership, walk.node_count);
  hw::Triplets shares;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    shares = hw::arrivals_in(walk, communities, runner);
    hw::sort_each_row(shares, communities.count, runner);
  });
  return triplets_to_r(shares);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_exponential(SEXP model, double time, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  Rcpp::NumericMatrix matrix(core.walk().node_count, core.walk().node_count);
  double* entries = matrix.begin();
  hw::run_hosted(host, [&](hw::Runner& runner) { core.write_exponential(time, entries, runner); });
  return matrix;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_states(SEXP model, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  hw::Triplets states;
  hw::run_hosted(host, [&](const hw::Runner& runner) {
    for (const hw::State& state : core.states().all) {
      runner.check();
      states.add(state.node, state.edge, state.flow);
    }
  });
  return triplets_to_r(states);
}
