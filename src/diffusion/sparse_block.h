// A block that knows which of its rows may not be 0, for as long as those are few.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "diffusion/block.h"
#include "support/rows.h"

namespace hyperwalk {

class SparseBlock {
 public:
  Block<double> rows;

  bool is_full() const { return full_; }
  Span<Id> support() const { return {support_.data(), support_.data() + support_size_}; }

  // Makes it this many rows of zeros, at a cost in proportion to the rows that were in use.
  void clear(Id size) {
    if (full_) std::fill(rows.begin(), rows.end(), Lanes<double>::Zero());
    for (const Id row : support()) {
      rows[row].setZero();
      listed_[row] = 0;
    }
    support_size_ = 0;
    full_ = false;
    rows.resize(size, Lanes<double>::Zero());
    listed_.resize(size);
    support_.resize(static_cast<std::size_t>(size) + 1);
  }

  // Call one of these before writing a row, or before writing all of them.
  void include(Id row) {
    support_[support_size_] = row;
    support_size_ += 1 - listed_[row];
    listed_[row] = 1;
  }
  void include_all() { full_ = true; }

 private:
  std::vector<Id> support_;
  std::vector<std::int32_t> listed_;
  Offset support_size_ = 0;
  bool full_ = false;
};

}  // namespace hyperwalk
