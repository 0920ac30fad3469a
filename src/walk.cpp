// R's view of a walk.
#include <functional>
#include <memory>

#include "r/search_convert.h"
#include "walk/directed.h"
#include "walk/layered.h"
#include "walk/prior.h"
#include "walk/transitions.h"

namespace hw = hyperwalk;

namespace {

Rcpp::List triplets_to_r(const hw::Triplets& triplets) {
  return Rcpp::List::create(Rcpp::Named("row") = hw::ids_to_r(triplets.rows),
                            Rcpp::Named("column") = hw::ids_to_r(triplets.columns),
                            Rcpp::Named("value") = hw::doubles_to_r(triplets.values));
}

hw::Landings landings_from_r(SEXP model, SEXP membership, SEXP of_states) {
  if (Rf_isNull(of_states)) return {hw::communities_from_r(model, membership)};
  hw::Model& core = hw::model_from_r(model);
  const hw::NodeId node_count = core.walk().node_count;
  const hw::Id bound = node_count + core.states().size();
  return {hw::labels_from_r(membership, node_count, bound, false),
          hw::labels_from_r(of_states, core.states().size(), bound, false)};
}

// It does not call R, so it can run on any thread.
using Builder = std::function<hw::Walks(hw::Runner&)>;

Builder choose_builder(const Rcpp::List& x, double sigma, const Rcpp::List& walk) {
  const auto hypergraph = std::make_shared<hw::Hypergraph>(hw::hypergraph_from_r(x));
  const hw::WalkOptions options{sigma, Rcpp::as<bool>(walk["lazy"]),
                                Rcpp::as<double>(walk["teleport"]),
                                Rcpp::as<bool>(walk["own_weight"])};
  if (!Rf_isNull(x["member_direction"]))
    return [=](hw::Runner& runner) { return make_directed_walks(*hypergraph, options, runner); };
  if (x.containsElementNamed("states")) {
    const hw::Layers layers{hw::states_from_r(x, "node"), hw::states_from_r(x, "layer"),
                            Rcpp::as<double>(walk["relax"]), Rcpp::as<double>(walk["reach"])};
    return [=](hw::Runner& runner) {
      return make_layered_walks(*hypergraph, layers, options, runner);
    };
  }
  if (const auto prior = Rcpp::as<double>(walk["prior"]); prior > 0) {
    return [=](hw::Runner& runner) {
      return make_walks_with_prior(*hypergraph, options, prior, runner);
    };
  }
  return [=](hw::Runner& runner) { return hw::Walks{make_walk(*hypergraph, options, runner)}; };
}

}  // namespace

// [[Rcpp::export(rng = false)]]
SEXP cpp_model_open(const Rcpp::List& x, double sigma, const Rcpp::List& walk,
                    const std::vector<double>& scan_times, SEXP path, const Rcpp::List& host) {
  const Builder build = choose_builder(x, sigma, walk);
  std::optional<hw::Path> forced;
  if (!Rf_isNull(path)) forced = static_cast<hw::Path>(Rcpp::as<int>(path));
  std::unique_ptr<hw::Model> model;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    model = std::make_unique<hw::Model>(build(runner), scan_times, forced);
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
  // Steps are projected at the rates at which they are taken, which is the whole walk's if
  // directed.
  const hw::Walk& observed = hw::model_from_r(model).observed().walk();
  const hw::Walk& projected = observed.conserves_flow() ? observed : walk;
  return Rcpp::List::create(Rcpp::Named("stationary") = walk.stationary,
                            Rcpp::Named("visits") = encoded.stationary,
                            Rcpp::Named("projected") = projected.stationary,
                            Rcpp::Named("region_count") = walk.regions.count,
                            Rcpp::Named("encoded_region_count") = encoded.regions.count,
                            Rcpp::Named("reversible") = walk.reversible,
                            Rcpp::Named("log_total_strength") = projected.log_total_strength);
}

// By node, the chance of a jump that is encoded like a step, and of `landing` there. NULL if the
// walk has no such jumps.
// [[Rcpp::export(rng = false)]]
SEXP cpp_encoded_jumps(SEXP model) {
  const hw::Walk& walk = hw::model_from_r(model).encoded().walk();
  if (!walk.has_jumps) return R_NilValue;
  std::vector<double> chance;
  std::vector<double> landing;
  for (const hw::Step& step : walk.terms[walk.terms.size() - 1]) {
    chance.push_back(step.leave);
    landing.push_back(step.arrive);
  }
  return Rcpp::List::create(Rcpp::Named("chance") = chance, Rcpp::Named("landing") = landing);
}

// [[Rcpp::export(rng = false)]]
double cpp_count_transitions(SEXP model, double enough, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).observed().walk();
  double count = 0;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { count = hw::count_transitions(walk, enough, runner); });
  return count;
}

// With `sorted`, each node's communities are in order. In this and the next two, `of_states` is
// NULL unless the communities overlap.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_steps_into(SEXP model, SEXP membership, SEXP of_states, bool sorted,
                          const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).observed().walk();
  const hw::Landings landings = landings_from_r(model, membership, of_states);
  hw::Triplets steps;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    steps = hw::steps_into(walk, landings, runner);
    if (sorted) hw::sort_each_row(steps, landings.count(), runner);
  });
  return triplets_to_r(steps);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_step_factors(SEXP model, SEXP membership, SEXP of_states, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).observed().walk();
  const hw::Landings landings = landings_from_r(model, membership, of_states);
  hw::StepFactors factors;
  hw::run_hosted(host,
                 [&](hw::Runner& runner) { factors = hw::factor_steps(walk, landings, runner); });
  return Rcpp::List::create(Rcpp::Named("leave") = triplets_to_r(factors.leave),
                            Rcpp::Named("arrive") = triplets_to_r(factors.arrive),
                            Rcpp::Named("back") = triplets_to_r(factors.back),
                            Rcpp::Named("terms") = walk.terms.size());
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_arrivals_in(SEXP model, SEXP membership, SEXP of_states, const Rcpp::List& host) {
  const hw::Walk& walk = hw::model_from_r(model).walk_by_edge();
  const hw::Landings landings = landings_from_r(model, membership, of_states);
  hw::Triplets shares;
  hw::run_hosted(host, [&](hw::Runner& runner) {
    shares = hw::arrivals_in(walk, landings, runner);
    hw::sort_each_row(shares, landings.count(), runner);
  });
  return triplets_to_r(shares);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_exponential(SEXP model, double time, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  Rcpp::NumericMatrix matrix(core.walk().node_count, core.walk().node_count);
  Eigen::Map<Eigen::MatrixXd> entries(matrix.begin(), matrix.nrow(), matrix.ncol());
  hw::run_hosted(host, [&](hw::Runner& runner) {
    hw::write_exponential(core.diffusions(runner).chains(), time, entries, runner);
  });
  return matrix;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_states(SEXP model, const Rcpp::List& host) {
  hw::Model& core = hw::model_from_r(model);
  const hw::States* states = nullptr;
  hw::run_hosted(host, [&](const hw::Runner&) { states = &core.states(); });
  return triplets_to_r({states->node_of.of, states->edge_of, states->flows});
}
