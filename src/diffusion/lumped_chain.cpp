#include "diffusion/lumped_chain.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hyperwalk {
namespace {

// Splits the classes at each term in turn, by the part that their nodes have in it.
Labels find_twins(const Chain& chain, const Runner& runner) {
  std::vector<ClassId> class_of = chain.layers.of;
  ClassId count = chain.layers.count;
  const auto key = [&](const Step& step) {
    return std::tuple(class_of[step.id], step.leave, step.arrive);
  };
  std::vector<Step> steps;
  for (Id term = 0; term < chain.terms.size(); ++term) {
    runner.check();
    steps.assign(chain.terms[term].begin(), chain.terms[term].end());
    std::sort(steps.begin(), steps.end(),
              [&](const Step& a, const Step& b) { return key(a) < key(b); });
    auto previous = std::tuple(kNone, 0.0, 0.0);
    for (const Step& step : steps) {
      if (key(step) != previous) ++count;
      previous = key(step);
      class_of[step.id] = count - 1;
    }
  }
  return by_first_node(std::move(class_of), count);
}

// A loop over rows runs faster if they come by length, since the processor can then foresee where
// each ends. Sorting within windows only keeps what is near in the data near in memory.
void sort_windows_by_length(std::vector<Id>& order, const std::vector<Id>& lengths) {
  constexpr Offset kWindow = 1024;
  for (auto first = order.begin(); first != order.end();) {
    const auto last = first + std::min(kWindow, order.end() - first);
    std::stable_sort(first, last, [&](Id a, Id b) { return lengths[a] < lengths[b]; });
    first = last;
  }
}

void renumber_by_degree(const Chain& chain, Labels& classes) {
  std::vector<Id> node_degrees(chain.size());
  for (const Step& step : chain.terms.items) ++node_degrees[step.id];
  std::vector<Id> degrees(classes.count);
  for (NodeId node = 0; node < chain.size(); ++node) degrees[classes.of[node]] = node_degrees[node];
  std::vector<ClassId> order = all_ids(classes.count);
  sort_windows_by_length(order, degrees);
  std::vector<ClassId> place(classes.count);
  for (ClassId k = 0; k < classes.count; ++k) place[order[k]] = k;
  for (ClassId& twins : classes.of) twins = place[twins];
}

LumpedChain lump(const Chain& chain, Labels classes) {
  LumpedChain lumped;
  lumped.classes = std::move(classes);
  lumped.sizes = lumped.classes.sizes();
  lumped.shares.resize(lumped.size());
  lumped.diagonal.resize(lumped.size());
  lumped.teleports = chain.teleports;
  lumped.symmetric = chain.symmetric;
  std::vector<NodeId> representative(lumped.size());
  for (NodeId node = 0; node < chain.size(); ++node) {
    const ClassId twins = lumped.classes.of[node];
    representative[twins] = node;
    lumped.shares[twins] += chain.stationary[node];
    lumped.diagonal[twins] = chain.diagonal[node];
  }
  for (Id term = 0; term < chain.terms.size(); ++term) {
    for (const Step& step : chain.terms[term]) {
      const ClassId twins = lumped.classes.of[step.id];
      if (representative[twins] != step.id) continue;
      lumped.terms.items.push_back({twins, step.leave, step.arrive * lumped.sizes[twins]});
    }
    lumped.terms.end_row();
  }
  return lumped;
}

// By last class, so that terms which share classes lie together. The first would often be a hub,
// which is in the cache anyway. Teleportation stays last.
void reorder_terms(LumpedChain& lumped) {
  const Id count = lumped.terms.size() - static_cast<Id>(lumped.teleports);
  std::vector<ClassId> last_class(count);
  std::vector<Id> lengths(count);
  for (Id term = 0; term < count; ++term) {
    for (const Step& step : lumped.terms[term])
      last_class[term] = std::max(last_class[term], step.id);
    lengths[term] = lumped.terms[term].size();
  }
  std::vector<Id> order = group_by(last_class, lumped.size()).items;
  sort_windows_by_length(order, lengths);
  if (lumped.teleports) order.push_back(count);
  Rows<Step> terms;
  terms.items.reserve(lumped.terms.items.size());
  for (const Id term : order) {
    terms.items.insert(terms.items.end(), lumped.terms[term].begin(), lumped.terms[term].end());
    terms.end_row();
  }
  lumped.terms = std::move(terms);
}

}  // namespace

LumpedChain lump_twins(const Chain& chain, const Runner& runner) {
  Labels classes = find_twins(chain, runner);
  renumber_by_degree(chain, classes);
  runner.check();
  LumpedChain lumped = lump(chain, std::move(classes));
  runner.check();
  reorder_terms(lumped);
  return lumped;
}

LumpedChain lump_nothing(const Chain& chain) {
  return lump(chain, {all_ids(chain.size()), chain.size()});
}

}  // namespace hyperwalk
