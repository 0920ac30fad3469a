// Several functions of the nodes, side by side, so that one pass over a chain serves them all.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <new>
#include <vector>

#include "diffusion/kernel.h"
#include "support/ids.h"

namespace hyperwalk {

// The values of all the functions at one node: 8 doubles or 16 floats, which fill a cache line.
template <class Real>
using Lanes = Eigen::Array<Real, kLaneCount<Real>, 1>;

// Keeps each row within one cache line, so that reading it at random costs one miss.
template <class Row>
struct CacheLineAllocator {
  using value_type = Row;

  CacheLineAllocator() = default;
  template <class Other>
  explicit CacheLineAllocator(const CacheLineAllocator<Other>& /*other*/) {}

  Row* allocate(std::size_t count) {
    return static_cast<Row*>(::operator new(count * sizeof(Row), std::align_val_t(kRowBytes)));
  }
  void deallocate(Row* rows, std::size_t /*count*/) {
    ::operator delete(rows, std::align_val_t(kRowBytes));
  }
  bool operator==(const CacheLineAllocator& /*other*/) const { return true; }
  bool operator!=(const CacheLineAllocator& /*other*/) const { return false; }
};

template <class Real>
using Block = std::vector<Lanes<Real>, CacheLineAllocator<Lanes<Real>>>;

// The number of blocks that hold this many functions.
template <class Real>
Id block_count(Id columns) {
  return (columns + kLaneCount<Real> - 1) / kLaneCount<Real>;
}

// A block as the kernel takes it.
template <class Real>
Real* numbers_of(Block<Real>& block) {
  return block.empty() ? nullptr : block[0].data();
}
template <class Real>
const Real* numbers_of(const Block<Real>& block) {
  return block.empty() ? nullptr : block[0].data();
}

}  // namespace hyperwalk
