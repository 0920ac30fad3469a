// The inner loops of the series: sparse matrices times blocks, whose rows are one cache line each.
//
// They use AVX2 where the processor has it. Every lane gets the same operations in the same order
// with or without it, so the results are the same to the last bit.
#pragma once

#include <cstddef>

#include "support/ids.h"
#include "support/rows.h"

namespace hyperwalk {

constexpr std::size_t kRowBytes = 64;
template <class Real>
constexpr Id kLaneCount = kRowBytes / sizeof(Real);

enum class Instructions { kPortable, kAvx2 };

// The best that this processor has, unless the environment variable HYPERWALK_PORTABLE is set.
Instructions available_instructions();

template <class Real>
struct Entry {
  Id id;  // The column.
  Real weight;
};

struct RowRange {
  Id first;
  Id last;  // Not included.
};

// The last part of a step: next = factor * (product + diagonal * current) + keep * next, and then
// total += coefficient * next, unless `total` is null.
template <class Real>
struct Recurrence {
  const Real* diagonal;
  const Real* current;
  Real* next;
  Real factor;
  Real keep;
  Real* total;
  Real coefficient;
};

template <class Real>
class Kernel {
 public:
  explicit Kernel(Instructions instructions) : instructions_(instructions) {}

  // These rows of target = matrix * source.
  void multiply(const Rows<Entry<Real>>& matrix, RowRange rows, const Real* source,
                Real* target) const;

  // The same product, taken into a recurrence.
  void multiply_into(const Rows<Entry<Real>>& matrix, RowRange rows, const Real* source,
                     const Recurrence<Real>& recurrence) const;

  // target += factor * transpose(matrix) * source, where only these rows of `source` are not 0.
  void scatter(const Rows<Entry<Real>>& matrix, Span<Id> rows, const Real* source, Real factor,
               Real* target) const;

  // Writes one row: for each lane, the sum over these rows of weight * value^2.
  void sum_squares(const Real* weights, RowRange rows, const Real* values, Real* sums) const;

 private:
  Instructions instructions_;
};

}  // namespace hyperwalk
