// The communities as they lie within one component.
#pragma once

#include <vector>

#include "diffusion/chain.h"

namespace hyperwalk {

struct Pieces {
  std::vector<Id> of;  // By position in the chain.
  std::vector<CommunityId> community;
  std::vector<double> share;  // Of the component.
  std::vector<double> rest;   // 1 - share.

  Id count() const { return count_of(community); }
};

// The pieces of each chain.
std::vector<Pieces> cut_into_pieces(const std::vector<Chain>& chains, const Labels& communities);

}  // namespace hyperwalk
