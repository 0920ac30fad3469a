// One step of a lumped chain, applied to a block: first into a sum for each term, and from those
// back into the classes. Both halves only gather, so their rows can be shared between threads.
#pragma once

#include <optional>
#include <vector>

#include "diffusion/block.h"
#include "diffusion/lumped_chain.h"
#include "support/runner.h"

namespace hyperwalk {

// Which operator stands in for T.
struct StepOptions {
  bool backwards = false;  // The chain that runs the flow in reverse.
  bool without_teleportation = false;
  // If given, the stationary mode is taken out in every step, and no other mode may decay more
  // slowly than at this rate.
  std::optional<double> least_rate;
};

// Handing out a smaller product to the threads costs more than it saves.
inline bool is_worth_sharing(Offset entries) { return entries > 150000; }

// A sparse matrix whose rows are cut into chunks for the threads. The cuts do not depend on the
// number of threads, so neither do sums that are taken chunk by chunk.
template <class Real>
struct ChunkedMatrix {
  explicit ChunkedMatrix(Rows<Entry<Real>> rows);

  // Calls `visit(chunk, rows)`.
  template <class Visit>
  void for_each_chunk(Runner& runner, Visit visit) const {
    runner.check();
    const auto visit_chunk = [&](Id chunk) { visit(chunk, chunks[chunk]); };
    if (is_worth_sharing(entries.item_count()))
      return runner.for_each(count_of(chunks), visit_chunk);
    for (Id chunk = 0; chunk < count_of(chunks); ++chunk) visit_chunk(chunk);
  }

  Rows<Entry<Real>> entries;
  std::vector<RowRange> chunks;
};

// Applies Y, where exp(-tL) = exp(-t * least_rate) * exp(-t * speed * (I - Y)). Without a least
// rate, Y is T. With one, Y is T stretched so that the slowest modes do not decay under it, and a
// series in Y is accurate relative to them however long the time.
template <class Real>
struct Stepper {
  Stepper(const LumpedChain& lumped, const StepOptions& options);

  // recurrence.next = factor * Y * current + keep * next. `sums` is room for a row per term.
  void step(Recurrence<Real> recurrence, Block<Real>& sums, Runner& runner) const;

  const LumpedChain& chain;
  Kernel<Real> kernel;
  bool deflated;
  double least_rate;
  double speed;
  ChunkedMatrix<Real> into_terms;
  ChunkedMatrix<Real> into_classes;
  std::vector<Real> diagonal;
};

}  // namespace hyperwalk
