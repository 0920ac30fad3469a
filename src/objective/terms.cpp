#include "objective/terms.h"

#include <algorithm>

#include "objective/codewords.h"
#include "objective/layer_chance.h"
#include "objective/metadata.h"

namespace hyperwalk {

Terms::Terms(const Walk& walk, const Setting& setting)
    : walk_(walk), categories_(Categories::Shape::kEntropy, walk.node_count) {
  if (setting.method == Method::kMarkovStability) {
    if (walk.has_layers()) categories_ = chance_by_layer(walk);
    return;
  }
  if (walk.is_on_states()) add_shared_codewords(walk, categories_);
  if (setting.metadata_rate > 0)
    add_metadata(walk, setting.metadata, setting.metadata_rate, categories_);
}

std::shared_ptr<const Categories> Terms::categories() const {
  if (categories_.all.empty()) return nullptr;
  return std::make_shared<Categories>(categories_.restrict_to(walk_.regions));
}

Score Terms::added_to(Score score, const Labels& leaves) const {
  if (overall_chance() == 0) {
    double squares = 0;
    for (const double share : score.share) squares += share * share;
    score.set_stability(score.stability + squares - categories_.cost_of(leaves));
    return score;
  }
  if (categories_.all.empty()) return score;
  // The flow's own codelength has a word for each state, which is what singletons cost here.
  const double more = categories_.cost_of(leaves) - categories_.cost_of_singletons();
  score.codelength = std::max(0.0, score.codelength + kBitsPerNat * more);
  return score;
}

}  // namespace hyperwalk
