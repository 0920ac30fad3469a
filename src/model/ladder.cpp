#include "model/ladder.h"

#include <algorithm>

#include <cmath>

#include "batch/pooling.h"
#include "model/effort.h"
#include "score/continuous.h"

namespace hyperwalk {
namespace {

constexpr Id kKindsOfStart = 12;  // That the rungs take in turn, as the trials of a search do.
// A search in which one community takes this much of the largest region's flow has collapsed.
constexpr double kCollapsedShare = 0.999;
constexpr double kShorterAfterCollapse = 0.6;
constexpr double kShortestAfterCollapse = 0.3;
// Up to this time every community counts, and none is pooled.
constexpr double kLongestUnpooled = 3;
constexpr Id kFewestAfterPooling = 24;

// Times are grouped into spans, each of which has one version of a start and one series for it.
double end_of_span(double time) {
  return time <= kLongestUnpooled ? kLongestUnpooled
                                  : std::pow(10, std::ceil(std::log10(time) - 1e-9));
}

bool has_collapsed(const Scorer& scorer, const Labels& regions, const Labels& communities) {
  const auto largest = [&](const Labels& labels) {
    const std::vector<double> shares = scorer.shares(labels);
    return *std::max_element(shares.begin(), shares.end());
  };
  return largest(communities) > kCollapsedShare * largest(regions);
}

}  // namespace

Ladder::Ladder(Model& model, const Request& request, const Search& search, Runner& runner)
    : model_(model),
      request_(request),
      search_(search),
      runner_(runner),
      quiet_(&runner),
      shared_(model.shared_starts(request.setting.method)) {
  const std::uint64_t seed = Random(request.random_of_any_time).next();
  if (shared_.seed != seed || shared_.trial_count != request.trial_count) {
    shared_ = {seed, request.trial_count, {}, {}};
  }
}

Ladder::~Ladder() {
  const double bytes = static_cast<double>(shared_.searched.size() + shared_.scored.size()) *
                       model_.walk().node_count * sizeof(CommunityId);
  if (bytes > runner_.max_memory() / 4) shared_ = {};
}

std::vector<Rung> Ladder::missing(const std::vector<Rung>& rungs) const {
  std::vector<Rung> missing;
  std::copy_if(rungs.begin(), rungs.end(), std::back_inserter(missing),
               [&](Rung rung) { return shared_.searched.count(rung) == 0; });
  return missing;
}

void Ladder::search(const std::vector<Rung>& rungs) {
  const std::vector<Rung> wanted = missing(rungs);
  if (wanted.empty()) return;
  // Both flows are made now, side by side, so that the threads only read them.
  runner_.for_each(2, [&](Id job) {
    if (job == 0) model_.sparse_flow(quiet_);
    if (job == 1) model_.diffusions(quiet_).of_largest(quiet_).plain_moments();
  });
  const double seconds = trial_seconds(model_, Path::kIncidence);
  std::vector<Labels> found(wanted.size());
  runner_.for_each(count_of(wanted), [&](Id k) {
    const Runner::Piece piece(runner_, seconds);
    found[k] = search_rung(wanted[k]);
  });
  for (Id k = 0; k < count_of(wanted); ++k) shared_.searched[wanted[k]] = std::move(found[k]);
}

// A collapse says nothing of where to divide, so the search is repeated at a shorter time.
Labels Ladder::search_rung(Rung rung) {
  const Method method = request_.setting.method;
  const Random random = request_.random_of_any_time.keyed(rung.height).keyed(rung.repeat);
  QuietRunner quiet(&runner_);
  for (double time = rung.time();; time *= kShorterAfterCollapse) {
    Request linearised{{method, Dynamics::kLinearised, time}, {}, 1, random};
    linearised.first_start = std::abs(rung.height + rung.repeat) % kKindsOfStart;
    Labels found = std::move(search_(model_, linearised, quiet)[0].communities);
    if (time < kShortestAfterCollapse ||
        !has_collapsed(model_.scorer(), model_.walk().regions, found)) {
      return found;
    }
  }
}

Labels Ladder::pooled(const Labels& communities, Id count) const {
  const double end = end_of_span(request_.setting.time);
  if (request_.setting.method != Method::kMarkovStability || end == kLongestUnpooled)
    return communities;
  return pool_fleeting(model_.walk(), model_.scorer(), communities,
                       std::max(kFewestAfterPooling, count), std::max(kLongestUnpooled, end / 10));
}

SharedStarts::Scored& Ladder::start_of(Rung rung) {
  const double end = end_of_span(request_.setting.time);
  const auto [place, is_new] = shared_.scored.try_emplace({rung, end});
  SharedStarts::Scored& start = place->second;
  if (!is_new) return start;
  start.communities =
      by_decreasing_size(pooled(communities(rung), affordable_communities(model_, end, quiet_)));
  return start;
}

std::vector<double> Ladder::times_served_by(Rung rung) const {
  const double own = request_.setting.time;
  std::vector<double> times{own};
  for (const double time : model_.scan_times()) {
    if (time == own || end_of_span(time) != end_of_span(own)) continue;
    const std::vector<Rung> rungs = rungs_for(time, shared_.trial_count);
    if (std::find(rungs.begin(), rungs.end(), rung) != rungs.end()) times.push_back(time);
  }
  std::sort(times.begin(), times.end());
  return times;
}

double Ladder::seconds_to_score(Rung rung) {
  const SharedStarts::Scored& start = start_of(rung);
  if (start.at_time.count(request_.setting.time) > 0) return 0;
  return scoring_seconds(model_, start.communities, times_served_by(rung).back(), quiet_);
}

Outcome Ladder::scored(Rung rung) {
  SharedStarts::Scored& start = start_of(rung);
  if (start.at_time.count(request_.setting.time) == 0) {
    const std::vector<double> times = times_served_by(rung);
    std::vector<Score> scores = score_continuous(model_.scorer(), model_.diffusions(quiet_),
                                                 start.communities, times, quiet_);
    for (Id when = 0; when < count_of(times); ++when)
      start.at_time[times[when]] = std::move(scores[when]);
  }
  return {start.communities, start.at_time.at(request_.setting.time)};
}

}  // namespace hyperwalk
