// States in groups, by the hyperedge that matters most to each.
#pragma once

#include "walk/walk.h"

namespace hyperwalk {

// For a walk on layers. No group spans two layers or two regions.
Labels by_main_hyperedge(const Walk& walk, const Runner& runner);

}  // namespace hyperwalk
