#include "driver/proxy_starts.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "continuous/pooling.h"
#include "diffusion/series.h"
#include "driver/exact_score.h"
#include "driver/trials.h"
#include "search/starts.h"

namespace hyperwalk {
namespace {

// The times of one span pool a start alike, so that one series scores it at all of them.
double end_of_span(double time) {
  return time <= kLongestUnpooledTime ? kLongestUnpooledTime
                                      : std::pow(10, std::ceil(std::log10(time)));
}

// A collapse says nothing of where to divide, so the trial is made again at a shorter time.
Labels search_at(Model& model, const Request& request, ProxyTime proxy, Runner& runner) {
  const Random random(static_cast<std::uint64_t>(request.seed));
  TrialPlan plan{1, random.keyed(proxy.step).keyed(proxy.repeat),
                 std::abs(proxy.step + proxy.repeat)};
  plan.is_rough = request.is_rough;
  QuietRunner quiet(&runner);
  for (double time = proxy.time();; time *= kShorterAfterCollapse) {
    const Setting setting{request.setting.method, Dynamics::kLinearised, time};
    Partition found = run_trials(linearised_problems(model, setting, quiet), plan, quiet).found[0];
    if (!has_collapsed(found) || time < kShortestAfterCollapse) return found;
  }
}

}  // namespace

ProxyStarts::ProxyStarts(Model& model, const Request& request, Id count, Runner& runner)
    : model_(model),
      request_(request),
      proxies_(proxy_times(request.setting.time, count)),
      cache_(model.proxy_cache()) {
  const std::tuple owner(request.setting.method, request.seed, request.trial_count,
                         request.is_rough);
  const double bytes =
      1.0 * sizeof(CommunityId) * count_of(cache_.searched) * model.walk().node_count;
  if (cache_.owner != owner || bytes > runner.max_memory() / 4) cache_ = {owner, {}, {}};
  std::vector<ProxyTime> missing;
  for (const ProxyTime proxy : proxies_) {
    if (cache_.searched.try_emplace(proxy).first->second.count == 0) missing.push_back(proxy);
  }
  model.sparse_flow(runner);  // Made now, so that the threads only read it.
  runner.for_each(count_of(missing), [&](Id k) {
    cache_.searched.at(missing[k]) = search_at(model, request, missing[k], runner);
    runner.advance();
  });
}

Outcome ProxyStarts::scored(Id start, Runner& runner) const {
  const ProxyTime proxy = proxies_[start];
  const double time = request_.setting.time;
  const double terms = series_length(model_.walk().reversible, end_of_span(time), kExact);
  Labels labels = by_decreasing_size(pooled(communities(start), kTermsToScore / terms));
  if (cache_.scores.count({proxy, time}) == 0) {
    std::set<double> served{time};
    for (const double other : model_.scan_times()) {
      const std::vector<ProxyTime> its = proxy_times(other, count_of(proxies_));
      if (end_of_span(other) == end_of_span(time) && std::count(its.begin(), its.end(), proxy) > 0)
        served.insert(other);
    }
    const std::vector<double> times(served.begin(), served.end());
    std::vector<Score> scores = score_exactly(model_, request_.setting, {labels}, times, runner);
    for (Id k = 0; k < count_of(times); ++k)
      cache_.scores[{proxy, times[k]}] = std::move(scores[k]);
  }
  return {std::move(labels), cache_.scores.at({proxy, time})};
}

Labels ProxyStarts::pooled(const Labels& communities, double count) const {
  const double end = end_of_span(request_.setting.time);
  if (request_.setting.method != Method::kMarkovStability || end == kLongestUnpooledTime ||
      count >= communities.count)
    return communities;
  return pool_fleeting(model_.walk(), model_.scorer(), communities,
                       std::max(kFewCommunities, static_cast<Id>(count)),
                       std::max(kLongestUnpooledTime, end / 10));
}

}  // namespace hyperwalk
