// Cuts rows of members, such as hyperedges, along the borders of communities. A member's `id` is
// its node.
#pragma once

#include <vector>

#include "support/labels.h"
#include "support/tally.h"

namespace hyperwalk {

// A piece for each row and each community that has two or more of its members. Calls
// `note_piece(row)` for each piece in turn.
template <class Member, class Note>
Rows<Member> cut_rows(const Rows<Member>& rows, const Labels& communities, Note note_piece) {
  Tally<Id> sizes(communities.count);
  std::vector<Offset> next(communities.count);
  Rows<Member> pieces;
  pieces.items.resize(rows.items.size());
  for (Id row = 0; row < rows.size(); ++row) {
    for (const Member& member : rows[row]) sizes.add(communities.of[member.id], 1);
    sizes.drain([&](CommunityId community, Id piece_size) {
      next[community] = piece_size > 1 ? pieces.starts.back() : kNone;
      if (piece_size == 1) return;
      pieces.starts.push_back(pieces.starts.back() + piece_size);
      note_piece(row);
    });
    for (const Member& member : rows[row]) {
      Offset& place = next[communities.of[member.id]];
      if (place != kNone) pieces.items[place++] = member;
    }
  }
  pieces.items.resize(pieces.starts.back());
  return pieces;
}

// Adds a row in which each node has its `position` for an id.
template <class Member>
void add_renumbered(Span<Member> row, const std::vector<NodeId>& position, Rows<Member>& rows) {
  for (Member member : row) {
    member.id = position[member.id];
    rows.items.push_back(member);
  }
  rows.end_row();
}

}  // namespace hyperwalk
