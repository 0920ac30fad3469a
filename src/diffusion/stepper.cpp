#include "diffusion/stepper.h"

#include <utility>

namespace hyperwalk {
namespace {

constexpr Offset kEntriesPerChunk = 24000;
constexpr double kLeastReversedShare = 1e-250;  // Dividing by less could overflow.

Id term_count(const LumpedChain& chain, const StepOptions& options) {
  return chain.terms.size() - static_cast<Id>(chain.teleports && options.without_teleportation) +
         static_cast<Id>(options.least_rate.has_value());
}

// Calls `visit(term, step)` for the steps of the operator. Taking the stationary mode out is one
// more term, which subtracts the mean from every class.
template <class Visit>
void for_each_step(const LumpedChain& chain, const StepOptions& options, Visit visit) {
  const Id own_terms = term_count(chain, options) - static_cast<Id>(options.least_rate.has_value());
  for (Id term = 0; term < own_terms; ++term) {
    for (const Step& step : chain.terms[term]) {
      const double share = chain.shares[step.id];
      if (!options.backwards) {
        visit(term, step);
      } else if (share >= kLeastReversedShare) {
        visit(term, Step{step.id, step.arrive / share, share * step.leave});
      }
    }
  }
  if (!options.least_rate) return;
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    visit(own_terms, Step{twins, -1, chain.shares[twins]});
  }
}

// Scaling a term's arrivals up and its departures down changes nothing. Arrivals that sum to 1 keep
// both within the range of a float.
std::vector<double> total_arrivals(const LumpedChain& chain, const StepOptions& options) {
  std::vector<double> totals(term_count(chain, options));
  for_each_step(chain, options, [&](Id term, const Step& step) { totals[term] += step.arrive; });
  return totals;
}

template <class Real>
Rows<Entry<Real>> arrivals_by_term(const LumpedChain& chain, const StepOptions& options) {
  const std::vector<double> totals = total_arrivals(chain, options);
  return collect_rows<Entry<Real>>(count_of(totals), [&](auto put) {
    for_each_step(chain, options, [&](Id term, const Step& step) {
      if (step.arrive != 0) put(term, {step.id, static_cast<Real>(step.arrive / totals[term])});
    });
  });
}

template <class Real>
Rows<Entry<Real>> departures_by_class(const LumpedChain& chain, const StepOptions& options,
                                      double speed) {
  const std::vector<double> totals = total_arrivals(chain, options);
  return collect_rows<Entry<Real>>(chain.size(), [&](auto put) {
    for_each_step(chain, options, [&](Id term, const Step& step) {
      if (step.leave == 0) return;
      put(step.id, {term, static_cast<Real>(step.leave * totals[term] / speed)});
    });
  });
}

}  // namespace

template <class Real>
ChunkedMatrix<Real>::ChunkedMatrix(Rows<Entry<Real>> rows) : entries(std::move(rows)) {
  Id first = 0;
  for (Id last = 1; last < entries.size(); ++last) {
    if (entries.starts[last] - entries.starts[first] + (last - first) < kEntriesPerChunk) continue;
    chunks.push_back({first, last});
    first = last;
  }
  chunks.push_back({first, entries.size()});
}

// The eigenvalues of T, from -1 to 1 - least_rate, become those of Y, from -1 to 1.
template <class Real>
Stepper<Real>::Stepper(const LumpedChain& lumped, const StepOptions& options)
    : chain(lumped),
      kernel(available_instructions()),
      deflated(options.least_rate.has_value()),
      least_rate(options.least_rate.value_or(0)),
      speed(1 - least_rate / 2),
      into_terms(arrivals_by_term<Real>(lumped, options)),
      into_classes(departures_by_class<Real>(lumped, options, speed)),
      diagonal(lumped.size()) {
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    if (options.backwards && chain.shares[twins] < kLeastReversedShare) continue;
    diagonal[twins] = static_cast<Real>((chain.diagonal[twins] + least_rate / 2) / speed);
  }
}

template <class Real>
void Stepper<Real>::step(Recurrence<Real> recurrence, Block<Real>& sums, Runner& runner) const {
  sums.resize(into_terms.entries.size());
  recurrence.diagonal = diagonal.data();
  into_terms.for_each_chunk(runner, [&](Id, RowRange rows) {
    kernel.multiply(into_terms.entries, rows, recurrence.current, numbers_of(sums));
  });
  into_classes.for_each_chunk(runner, [&](Id, RowRange rows) {
    kernel.multiply_into(into_classes.entries, rows, numbers_of(sums), recurrence);
  });
}

template struct ChunkedMatrix<float>;
template struct ChunkedMatrix<double>;
template struct Stepper<float>;
template struct Stepper<double>;

}  // namespace hyperwalk
