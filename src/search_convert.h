// A search's settings, from R's list of them.
#pragma once

#include <string>

#include "convert.h"
#include "host.h"
#include "model/model.h"
#include "model/setting.h"

namespace hyperwalk {

inline Method method_from_r(const Rcpp::List& settings) {
  const bool map_equation = Rcpp::as<std::string>(settings["method"]) == "map_equation";
  return map_equation ? Method::kMapEquation : Method::kMarkovStability;
}

inline Dynamics dynamics_from_r(const Rcpp::List& settings) {
  const bool continuous = Rcpp::as<std::string>(settings["dynamics"]) == "continuous";
  return continuous ? Dynamics::kContinuous : Dynamics::kLinearised;
}

inline Setting setting_from_r(const Rcpp::List& settings) {
  const auto is_set = [&](const char* name) {
    return settings.containsElementNamed(name) && Rcpp::as<bool>(settings[name]);
  };
  Setting setting{method_from_r(settings), dynamics_from_r(settings),
                  Rcpp::as<double>(settings["time"])};
  if (is_set("multilevel")) setting.structure = Structure::kMultilevel;
  if (is_set("overlap")) setting.structure = Structure::kOverlap;
  return setting;
}

inline Model& model_for(SEXP model, const Rcpp::List& settings) {
  Model& whole = model_from_r(model);
  return method_from_r(settings) == Method::kMapEquation ? whole.encoded() : whole;
}

}  // namespace hyperwalk
