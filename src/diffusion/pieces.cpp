#include "diffusion/pieces.h"

#include "support/sums.h"

namespace hyperwalk {

std::vector<Pieces> cut_into_pieces(const std::vector<Chain>& chains, const Labels& communities) {
  std::vector<Pieces> cuts(chains.size());
  std::vector<Id> piece_of(communities.count, kNone);
  for (std::size_t component = 0; component < chains.size(); ++component) {
    const Chain& chain = chains[component];
    Pieces& pieces = cuts[component];
    for (NodeId node = 0; node < chain.size(); ++node) {
      const CommunityId community = communities.of[chain.nodes[node]];
      if (piece_of[community] == kNone) {
        piece_of[community] = pieces.count();
        pieces.community.push_back(community);
        pieces.share.push_back(0);
      }
      pieces.of.push_back(piece_of[community]);
      pieces.share[piece_of[community]] += chain.stationary[node];
    }
    for (const CommunityId community : pieces.community) piece_of[community] = kNone;
    pieces.rest = sums_of_others(pieces.share);
  }
  return cuts;
}

}  // namespace hyperwalk
