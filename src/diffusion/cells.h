// The pieces of a partition on a lumped chain. A cell is the twins of one class in one piece.
#pragma once

#include <vector>

#include "diffusion/block.h"
#include "diffusion/lumped_chain.h"
#include "diffusion/pieces.h"

namespace hyperwalk {

struct Cell {
  ClassId id;
  NodeId size;
  double fraction;  // Of the class.
};

// The cells of each piece.
Rows<Cell> cut_into_cells(const LumpedChain& chain, const Pieces& pieces);

// Fills a block with the class means of these pieces' indicators, less their stationary mode.
template <class Real>
void write_indicators(const LumpedChain& chain, const Pieces& pieces, const Rows<Cell>& cells,
                      Span<Id> chosen, Block<Real>& values) {
  Lanes<Real> outside = Lanes<Real>::Zero();
  for (Id lane = 0; lane < chosen.size(); ++lane) {
    outside[lane] = static_cast<Real>(-pieces.share[chosen[lane]]);
  }
  values.assign(chain.size(), outside);
  for (Id lane = 0; lane < chosen.size(); ++lane) {
    const Id piece = chosen[lane];
    for (const Cell& cell : cells[piece]) {
      values[cell.id][lane] = static_cast<Real>(cell.fraction * pieces.rest[piece] -
                                                (1 - cell.fraction) * pieces.share[piece]);
    }
  }
}

// The part of a list that goes into one block.
template <class Real>
Span<Id> lanes_of_block(const std::vector<Id>& list, Id block) {
  const Id first = block * kLaneCount<Real>;
  return {list.data() + first, list.data() + std::min(first + kLaneCount<Real>, count_of(list))};
}

}  // namespace hyperwalk
