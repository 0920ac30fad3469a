#include "diffusion/search_series.h"

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "diffusion/evolve_pieces.h"
#include "diffusion/series.h"
#include "support/log_number.h"
#include "support/random.h"

namespace hyperwalk {
namespace {

constexpr double kResolution = 2e-5;  // Relative to the stability.
constexpr double kLeastTolerance = 1e-13;
constexpr double kStrideTolerance = 1e-9;
constexpr double kLogOfUnimportant = -30;
// A series in powers is cheaper in strides beyond this time, since it may stop early.
constexpr double kLongestSingleStride = 50;
// The rounding errors of floats grow with the time, and must be small beside the stability.
constexpr double kLeastStabilityInFloats = 2e-3;
constexpr double kShortestTimeInFloats = 5e-3;
constexpr double kLongestTimeInFloats = 200;

// Random values hold every mode, so they decay as slowly as anything can.
double time_of_underflow(const LumpedChain& chain, double time, Runner& runner) {
  if (-2 * time > kLogOfNothing) return time;
  Random random(0);
  EvolutionSpace<double> space;
  space.values.resize(chain.size());
  std::generate_n(numbers_of(space.values), space.values.size() * kLaneCount<double>,
                  [&] { return random.uniform(); });
  centre(chain, space.values);
  const Stepper<double> stepper(chain, {});
  Evolution<double> evolution(stepper, careful_strides(false, false, kStrideTolerance), space);
  evolution.advance_to(time, kLogOfNothing, runner);
  return evolution.time();
}

// exp(log - unit), where both may be the logarithm of 0.
double in_units_of(double log, double unit) { return log == -kInfinity ? 0 : std::exp(log - unit); }

}  // namespace

SeriesPlan plan_search_series(Diffusion& diffusion, double time, double log_stability,
                              bool relatively, Runner& runner) {
  const bool symmetric = diffusion.lumped.symmetric;
  SeriesPlan plan{time, std::nullopt, {}, relatively ? -kInfinity : kLogOfUnimportant, false, 0};
  const bool tiny = log_stability < std::log(kLeastTolerance / kResolution);
  if (symmetric && relatively && (tiny || time > kLongestPlainTime)) {
    const double rate =
        *(plan.least_rate = diffusion.deflated_moments(runner).stepper().least_rate);
    if (rate > 0) plan.time = std::min(time, std::max(kLongestSeriesTime, -kLogOfNothing / rate));
    log_stability += time * rate;
  }
  if (!symmetric && ((tiny && relatively) || time > kLongestSingleStride)) {
    if (relatively) plan.time = time_of_underflow(diffusion.lumped, time, runner);
    plan.strides = careful_strides(false, false, kStrideTolerance);
    plan.steps = evolution_steps(false, plan.time);
    return plan;
  }
  const double size = std::exp(std::min(0.0, log_stability));
  const double tolerance = std::max(kLeastTolerance, kResolution * size * std::min(1.0, time));
  plan.strides = {tolerance, kLongestSeriesTime};
  plan.fits_floats =
      size > kLeastStabilityInFloats && time > kShortestTimeInFloats && time < kLongestTimeInFloats;
  const double strides = std::ceil(plan.time / kLongestSeriesTime);
  plan.steps = strides * series_length(symmetric, plan.time / strides, tolerance);
  return plan;
}

template <class Real>
SearchSeries<Real>::SearchSeries(const LumpedChain& chain, bool reversible, const SeriesPlan& plan)
    : plan_(plan), forward_(chain, {false, false, plan.least_rate}) {
  if (!reversible) backward_.emplace(chain, StepOptions{true, false, std::nullopt});
}

// Leaves the backward values in `space.other`, if they differ.
template <class Real>
typename SearchSeries<Real>::LogUnits SearchSeries<Real>::evolve_both_ways(double time,
                                                                           SearchSpace<Real>& space,
                                                                           Runner& runner) const {
  const auto evolve = [&](const Stepper<Real>& stepper) {
    Evolution<Real> evolution(stepper, plan_.strides, space);
    evolution.advance_to(time, plan_.negligible, runner);
    return evolution.log_scale_at(time);
  };
  if (!backward_) {
    const double log_unit = evolve(forward_);
    return {log_unit, log_unit};
  }
  space.other = space.values;
  const double backward = evolve(*backward_);
  space.values.swap(space.other);
  return {evolve(forward_), backward};
}

template <class Real>
double SearchSeries<Real>::apply(SearchSpace<Real>& space, Runner& runner) const {
  const LogUnits units = evolve_both_ways(plan_.time, space, runner);
  if (!backward_) return units.forward;
  const double log_unit = std::max(units.forward, units.backward);
  const auto forward = static_cast<Real>(in_units_of(units.forward, log_unit) / 2);
  const auto backward = static_cast<Real>(in_units_of(units.backward, log_unit) / 2);
  for (std::size_t row = 0; row < space.values.size(); ++row) {
    space.values[row] = forward * space.values[row] + backward * space.other[row];
  }
  return log_unit;
}

// With H the operator for half the time, the diagonal is the sum over j of H(i, j) H(j, i). Each
// class j joins one probe, with a random sign, so the product of a probe's two evolutions holds its
// members' terms of that sum. Two members of one probe add noise, and so should lie far apart.
template <class Real>
Returns SearchSeries<Real>::estimate_returns(const std::vector<ClassId>& order, Id blocks,
                                             Workspaces<SearchSpace<Real>>& workspaces,
                                             Runner& runner) const {
  constexpr double kLeastShare = std::is_same_v<Real, float> ? 1e-30 : 1e-300;
  const LumpedChain& chain = forward_.chain;
  const Id probes = blocks * kLaneCount<Real>;
  std::vector<Returns> parts(blocks);
  workspaces.for_each_block(blocks, chain, runner, [&](Id block, SearchSpace<Real>& space) {
    Random random(block);
    space.values.assign(chain.size(), Lanes<Real>::Zero());
    for (Id rank = 0; rank < chain.size(); ++rank) {
      if (rank % probes / kLaneCount<Real> != block) continue;
      const double size = 1 / std::sqrt(std::max(kLeastShare, chain.shares[order[rank]]));
      space.values[order[rank]][rank % kLaneCount<Real>] =
          static_cast<Real>(random.below(2) == 0 ? size : -size);
    }
    centre(chain, space.values);
    const LogUnits units = evolve_both_ways(plan_.time / 2, space, runner);
    const Block<Real>& backward = backward_ ? space.other : space.values;
    parts[block].log_unit = units.forward + units.backward;
    for (ClassId twins = 0; twins < chain.size(); ++twins) {
      parts[block].by_class.push_back(
          chain.shares[twins] *
          (space.values[twins].template cast<double>() * backward[twins].template cast<double>())
              .sum());
    }
  });
  Returns returns{std::vector<double>(chain.size()), -kInfinity};
  for (const Returns& part : parts) returns.log_unit = std::max(returns.log_unit, part.log_unit);
  for (const Returns& part : parts) {
    const double scale = in_units_of(part.log_unit, returns.log_unit);
    for (ClassId twins = 0; twins < chain.size(); ++twins) {
      returns.by_class[twins] += scale * part.by_class[twins];
    }
  }
  return returns;
}

template class SearchSeries<float>;
template class SearchSeries<double>;

}  // namespace hyperwalk
