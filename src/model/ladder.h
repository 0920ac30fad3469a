// The starts of the matrix-free path: linearised searches on the rungs of model/rungs.h. A rung's
// search does not depend on who asks for it, so the times of a scan share them.
#pragma once

#include <vector>

#include "model/request.h"

namespace hyperwalk {

class Ladder {
 public:
  Ladder(Model& model, const Request& request, const Search& search, Runner& runner);
  Ladder(const Ladder&) = delete;
  Ladder& operator=(const Ladder&) = delete;
  ~Ladder();

  // Those that have not been searched yet.
  std::vector<Rung> missing(const std::vector<Rung>& rungs) const;

  // Searches the missing ones, on all threads. Each is a piece of progress.
  void search(const std::vector<Rung>& rungs);

  const Labels& communities(Rung rung) const { return shared_.searched.at(rung); }

  // Under stability, small communities matter little at long times. This pools them to leave about
  // `count` communities, where that loses little.
  Labels pooled(const Labels& communities, Id count) const;

  // The seconds that scored() is expected to take for this rung.
  double seconds_to_score(Rung rung);

  // A searched rung's start for the request's time, with its exact score.
  Outcome scored(Rung rung);

 private:
  Labels search_rung(Rung rung);
  SharedStarts::Scored& start_of(Rung rung);
  std::vector<double> times_served_by(Rung rung) const;

  Model& model_;
  const Request& request_;
  const Search& search_;
  Runner& runner_;
  QuietRunner quiet_;
  SharedStarts& shared_;
};

}  // namespace hyperwalk
