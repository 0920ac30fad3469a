// A list of weights, in which any range is the union of a few blocks. So a sum over a range needs
// no subtraction, and many long ranges can share their work.
#pragma once

#include <vector>

#include "stationary/wide_number.h"
#include "support/ids.h"

namespace hyperwalk {

using BlockId = Id;

// The positions from `first` up to, but without, `last`.
struct Range {
  Id first = 0;
  Id last = 0;

  Id size() const { return last - first; }
};

// Block 1 is the whole list, and block b is made of blocks 2b and 2b + 1. The last blocks are the
// leaves, one for each position.
class RangeTree {
 public:
  explicit RangeTree(const std::vector<WideNumber>& weights)
      : size_(count_of(weights)), sums_(weights.size()) {
    sums_.insert(sums_.end(), weights.begin(), weights.end());
    for (BlockId block = size_ - 1; block >= 1; --block)
      sums_[block] = weight(left(block)) + weight(right(block));
  }

  static BlockId left(BlockId block) { return 2 * block; }
  static BlockId right(BlockId block) { return 2 * block + 1; }
  BlockId block_bound() const { return 2 * size_; }
  bool is_leaf(BlockId block) const { return block >= size_; }
  Id position(BlockId leaf) const { return leaf - size_; }
  WideNumber weight(BlockId block) const { return sums_[block]; }

  // Calls `visit(block)` for the blocks that make up a range.
  template <class Visit>
  void cover(Range range, Visit visit) const {
    if (range.size() == size_) return visit(1);
    for (Id low = range.first + size_, high = range.last + size_; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) visit(low++);
      if (high % 2 == 1) visit(--high);
    }
  }

  WideNumber total(Range range) const {
    WideNumber sum;
    cover(range, [&](BlockId block) { sum += weight(block); });
    return sum;
  }

  template <class Visit>
  void for_each_position(BlockId block, const Visit& visit) const {
    if (is_leaf(block)) return visit(position(block));
    for_each_position(left(block), visit);
    for_each_position(right(block), visit);
  }

 private:
  Id size_;
  std::vector<WideNumber> sums_;  // By block.
};

}  // namespace hyperwalk
