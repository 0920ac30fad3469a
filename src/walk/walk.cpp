#include "walk/walk.h"

#include <utility>

#include "hypergraph/components.h"
#include "walk/stationary.h"
#include "walk/steps.h"

namespace hyperwalk {

Walk make_walk(const Hypergraph& hypergraph, const WalkOptions& options, Runner& runner) {
  const Appeals appeals = find_appeals(hypergraph, options);
  auto [walk, log_strengths] = make_steps(hypergraph, appeals, options.lazy, runner);
  walk.components = find_components(hypergraph);
  std::vector<double> log_shares = log_strengths;
  if (!walk.reversible) tilt_by_member_weights(log_shares, hypergraph, appeals, walk, runner);
  set_shares(walk, std::move(log_strengths), std::move(log_shares), appeals.log_unit);
  return std::move(walk);
}

}  // namespace hyperwalk
