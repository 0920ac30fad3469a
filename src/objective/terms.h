// The terms that a setting adds to its method's cost, beyond the flow between communities.
#pragma once

#include <memory>

#include "objective/categories.h"
#include "objective/setting.h"

namespace hyperwalk {

class Terms {
 public:
  Terms(const Walk& walk, const Setting& setting);

  // For the search, which is to see no tie between regions. Null if there are none.
  std::shared_ptr<const Categories> categories() const;

  // Stability's weight for the squared shares, which is 0 if the categories stand for chance.
  double overall_chance() const { return categories_.shape == Categories::Shape::kSquare ? 0 : 1; }

  // Completes a score from the flow alone, given each node's finest community.
  Score added_to(Score score, const Labels& leaves) const;

 private:
  const Walk& walk_;
  Categories categories_;
};

}  // namespace hyperwalk
