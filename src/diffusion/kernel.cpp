#include "diffusion/kernel.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

// GCC for Windows does not align the stack for AVX registers.
#if defined(__x86_64__) && !defined(_WIN32)
#define HYPERWALK_HAS_AVX2_LOOPS
#endif

namespace hyperwalk {
namespace {

constexpr Offset kPrefetchDistance = 48;  // Entries between asking for a row and using it.

// One vector register.
template <class Real, std::size_t kBytes>
struct Register {
  using Vector __attribute__((vector_size(kBytes))) = Real;
  Vector lanes;

  void load(const Real* from) { std::memcpy(&lanes, from, kBytes); }
  void store(Real* to) const { std::memcpy(to, &lanes, kBytes); }
  void scale(Real factor) { lanes *= factor; }
  void add(Real factor, const Register& other) { lanes += factor * other.lanes; }
  void square() { lanes *= lanes; }
};

// Two registers, or two pairs of them, that act as one.
template <class Real, class Half>
struct Pair {
  static constexpr std::size_t kHalf = sizeof(Half) / sizeof(Real);
  Half low;
  Half high;

  void load(const Real* from) {
    low.load(from);
    high.load(from + kHalf);
  }
  void store(Real* to) const {
    low.store(to);
    high.store(to + kHalf);
  }
  void scale(Real factor) {
    low.scale(factor);
    high.scale(factor);
  }
  void add(Real factor, const Pair& other) {
    low.add(factor, other.low);
    high.add(factor, other.high);
  }
  void square() {
    low.square();
    high.square();
  }
};

// Calls `loop(zero)`, whose argument is a row of a block in the registers to be used. All that it
// calls is compiled into these two functions, each for its own instructions.
template <class Real, class Loop>
__attribute__((flatten)) void run_portably(Loop loop) {
  loop(Pair<Real, Pair<Real, Register<Real, 16>>>{});
}

#ifdef HYPERWALK_HAS_AVX2_LOOPS
template <class Real, class Loop>
__attribute__((flatten, target("avx2"))) void run_with_avx2(Loop loop) {
  loop(Pair<Real, Register<Real, 32>>{});
}
#endif

template <class Real, class Loop>
void run([[maybe_unused]] Instructions instructions, Loop loop) {
#ifdef HYPERWALK_HAS_AVX2_LOOPS
  if (instructions == Instructions::kAvx2) return run_with_avx2<Real>(loop);
#endif
  run_portably<Real>(loop);
}

template <class Real>
Real* row_at(Real* block, Id row) {
  return block + static_cast<Offset>(row) * kLaneCount<Real>;
}

// sum += factor * the row of a block.
template <class Row, class Real>
void add_row(Row& sum, Real factor, const Real* block, Id row) {
  Row values;
  values.load(row_at(block, row));
  sum.add(factor, values);
}

// Calls `finish(row, sum)` with each row of matrix * source.
template <class Row, class Real, class Finish>
void for_each_product(const Row& zero, const Rows<Entry<Real>>& matrix, RowRange rows,
                      const Real* source, Finish finish) {
  const Entry<Real>* entries = matrix.items.data();
  const Offset* starts = matrix.starts.data();
  const Offset last_entry = matrix.item_count() - 1;
  for (Id row = rows.first; row < rows.last; ++row) {
    Row sum = zero;
    for (Offset k = starts[row], end = starts[row + 1]; k < end; ++k) {
      __builtin_prefetch(row_at(source, entries[std::min(k + kPrefetchDistance, last_entry)].id));
      add_row(sum, entries[k].weight, source, entries[k].id);
    }
    finish(row, sum);
  }
}

}  // namespace

Instructions available_instructions() {
#ifdef HYPERWALK_HAS_AVX2_LOOPS
  if (__builtin_cpu_supports("avx2") && std::getenv("HYPERWALK_PORTABLE") == nullptr) {
    return Instructions::kAvx2;
  }
#endif
  return Instructions::kPortable;
}

template <class Real>
void Kernel<Real>::multiply(const Rows<Entry<Real>>& matrix, RowRange rows, const Real* source,
                            Real* target) const {
  run<Real>(instructions_, [=, &matrix](const auto& zero) {
    for_each_product(zero, matrix, rows, source,
                     [=](Id row, const auto& sum) { sum.store(row_at(target, row)); });
  });
}

template <class Real>
void Kernel<Real>::multiply_into(const Rows<Entry<Real>>& matrix, RowRange rows, const Real* source,
                                 const Recurrence<Real>& recurrence) const {
  run<Real>(instructions_, [=, &matrix](const auto& zero) {
    for_each_product(zero, matrix, rows, source, [=](Id row, auto& next) {
      add_row(next, recurrence.diagonal[row], recurrence.current, row);
      next.scale(recurrence.factor);
      if (recurrence.keep != 0) add_row(next, recurrence.keep, recurrence.next, row);
      next.store(row_at(recurrence.next, row));
      if (recurrence.total == nullptr) return;
      next.scale(recurrence.coefficient);
      add_row(next, Real{1}, recurrence.total, row);
      next.store(row_at(recurrence.total, row));
    });
  });
}

template <class Real>
void Kernel<Real>::scatter(const Rows<Entry<Real>>& matrix, Span<Id> rows, const Real* source,
                           Real factor, Real* target) const {
  run<Real>(instructions_, [=, &matrix](const auto& zero) {
    for (const Id row : rows) {
      auto sent = zero;
      add_row(sent, factor, source, row);
      for (const Entry<Real>& entry : matrix[row]) {
        auto sum = zero;
        sum.load(row_at(target, entry.id));
        sum.add(entry.weight, sent);
        sum.store(row_at(target, entry.id));
      }
    }
  });
}

template <class Real>
void Kernel<Real>::sum_squares(const Real* weights, RowRange rows, const Real* values,
                               Real* sums) const {
  run<Real>(instructions_, [=](const auto& zero) {
    auto sum = zero;
    for (Id row = rows.first; row < rows.last; ++row) {
      auto squares = zero;
      squares.load(row_at(values, row));
      squares.square();
      sum.add(weights[row], squares);
    }
    sum.store(sums);
  });
}

template class Kernel<float>;
template class Kernel<double>;

}  // namespace hyperwalk
