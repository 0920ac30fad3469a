#include "diffusion/cells.h"

#include "support/tally.h"

namespace hyperwalk {

Rows<Cell> cut_into_cells(const LumpedChain& chain, const Pieces& pieces) {
  const Rows<NodeId> nodes_in = group_by(pieces.of, pieces.count());
  Tally<NodeId> sizes(chain.size());
  Rows<Cell> cells;
  cells.items.reserve(chain.size());
  for (Id piece = 0; piece < pieces.count(); ++piece) {
    for (const NodeId node : nodes_in[piece]) sizes.add(chain.classes.of[node], 1);
    sizes.drain([&](ClassId twins, NodeId size) {
      cells.items.push_back({twins, size, static_cast<double>(size) / chain.sizes[twins]});
    });
    cells.end_row();
  }
  return cells;
}

}  // namespace hyperwalk
