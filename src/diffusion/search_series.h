// exp(-tL) as a search needs it: averaged over both directions of the flow, and no more accurate
// than it takes to tell partitions apart.
#pragma once

#include <optional>
#include <vector>

#include "diffusion/diffusion.h"
#include "diffusion/evolution.h"
#include "diffusion/workspaces.h"

namespace hyperwalk {

struct SeriesPlan {
  double time;  // At most the one asked for, since nothing changes once the decay underflows.
  std::optional<double> least_rate;
  Strides strides;
  double negligible;  // The logarithm of a scale at which the decay no longer matters.
  bool fits_floats;
  double steps;  // Roughly, for one block in one direction.
};

// `log_stability` is that of the partitions to be compared. It is to be resolved `relatively`, or
// else only beside something that lasts.
SeriesPlan plan_search_series(Diffusion& diffusion, double time, double log_stability,
                              bool relatively, Runner& runner);

template <class Real>
struct SearchSpace : EvolutionSpace<Real> {
  Block<Real> other;  // The values that go the other way.
};

// The diagonal of a lumped chain's exp(-tL) less its stationary mode.
struct Returns {
  std::vector<double> by_class;  // In units of exp(log_unit).
  double log_unit = 0;
};

template <class Real>
class SearchSeries {
 public:
  SearchSeries(const LumpedChain& chain, bool reversible, const SeriesPlan& plan);

  // Evolves `space.values`, which must be centred. Returns the logarithm of their unit.
  double apply(SearchSpace<Real>& space, Runner& runner) const;

  // An estimate from this many blocks of random probes, which is exact if there is a probe for each
  // class. Classes that are near each other should be so in `order`.
  Returns estimate_returns(const std::vector<ClassId>& order, Id blocks,
                           Workspaces<SearchSpace<Real>>& workspaces, Runner& runner) const;

 private:
  struct LogUnits {
    double forward;
    double backward;
  };

  LogUnits evolve_both_ways(double time, SearchSpace<Real>& space, Runner& runner) const;

  SeriesPlan plan_;
  Stepper<Real> forward_;
  std::optional<Stepper<Real>> backward_;  // If it differs.
};

}  // namespace hyperwalk
