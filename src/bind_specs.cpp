#include "bind_specs.h"

#include <string>

#include "models/matrix_model.h"
#include "models/product_model.h"
#include "models/s1_model.h"
#include "predictors/given_scores.h"
#include "predictors/indices.h"
#include "predictors/model_scores.h"
#include "predictors/spm.h"

namespace linklimit {
namespace {

// Models are plain lists that a user can edit, and a NaN would break every sort.
std::vector<double> parameter(const Rcpp::List& model, const char* name, Count size,
                              double most = 1e100) {
  std::vector<double> values = doubles_from_r(model, name, size);
  if (std::all_of(values.begin(), values.end(), [most](double x) { return x >= 0 && x <= most; }))
    return values;
  throw Refusal("The model's `" + std::string(name) + "` has a value that is NA or out of range.");
}

ModelPtr s1_from_r(const Rcpp::List& model, Node nodes) {
  const double beta = parameter(model, "beta", 1)[0];
  const double mu = parameter(model, "mu", 1)[0];
  const double radius = parameter(model, "radius", 1)[0];
  if (beta == 0 || radius == 0) throw Refusal("The model's `beta` and `radius` must be positive.");
  std::vector<double> strength = parameter(model, "kappa", nodes);
  for (double& value : strength) {
    value =
        std::max(beta, 1.0) * (std::log(value) + std::log(mu) / 2) - beta * std::log(radius) / 2;
  }
  return std::make_shared<S1Model>(strength, parameter(model, "theta", nodes, 2 * kPi), beta);
}

PredictorFactory spm_from_r(const Rcpp::List& spec, Node nodes) {
  std::vector<std::vector<Pair>> sets;
  for (const Rcpp::List set : Rcpp::List(spec["sets"])) sets.push_back(pairs_from_r(set, nodes));
  return [sets, share = Rcpp::as<double>(spec["share"]),
          count = Rcpp::as<int>(spec["perturbations"])](const Evidence& e) {
    return structural_perturbation(
        e, e.graph, sets.empty() ? draw_perturbations(e.graph, share, count, e.key) : sets);
  };
}

PredictorFactory given_from_r(const std::string& type, const Rcpp::List& spec, Node nodes) {
  if (type == "matrix") {
    return [scores = doubles_from_r(spec, "scores", Count{nodes} * nodes)](const Evidence& e) {
      return matrix_scores(e.graph, scores);
    };
  }
  if (type == "table") {
    const std::vector<Pair> pairs = pairs_from_r(spec, nodes);
    return [pairs, scores = doubles_from_r(spec, "scores", length(pairs)),
            rest = Rcpp::as<double>(spec["rest"])](const Evidence& e) {
      return table_scores(e.graph, pairs, scores, rest);
    };
  }
  if (type == "low_rank") {
    const auto values = Rcpp::as<std::vector<double>>(spec["values"]);
    return [values, vectors = doubles_from_r(spec, "vectors", nodes * length(values))](
               const Evidence& e) { return low_rank_scores(e.graph, vectors, values); };
  }
  if (type == "model") {
    return [model = model_from_r(spec["model"])](const Evidence& e) {
      return model_scores(e.graph, model);
    };
  }
  if (type != "posterior") return nullptr;
  std::vector<ModelPtr> draws;
  for (const Rcpp::List draw : Rcpp::List(spec["draws"])) draws.push_back(model_from_r(draw));
  return [draws, q0 = Rcpp::as<double>(spec["q0"])](const Evidence& e) {
    return posterior_mean(e.graph, draws, q0);
  };
}

}  // namespace

ModelPtr model_from_r(const Rcpp::List& model) {
  using Form = ProductModel::Form;
  const auto family = Rcpp::as<std::string>(model["family"]);
  const auto nodes = Rcpp::as<Node>(model["n"]);
  if (nodes < 2) throw Refusal("A model needs at least two nodes.");
  if (family == "s1") return s1_from_r(model, nodes);
  if (family == "matrix")
    return std::make_shared<MatrixModel>(nodes, parameter(model, "p", Count{nodes} * nodes, 1));
  std::vector<Node> group(nodes, 0);
  if (family == "er") {
    return std::make_shared<ProductModel>(std::vector<double>(nodes, 1), group,
                                          parameter(model, "p", 1, 1), Form::kPlain);
  }
  if (family == "scm") {
    return std::make_shared<ProductModel>(parameter(model, "kappa", nodes), group,
                                          parameter(model, "mu", 1), Form::kOdds);
  }
  const Count groups = Rf_nrows(model["omega"]);
  group = ids_from_r(model["group"], groups);
  if (length(group) != nodes) throw Refusal("`group` has the wrong length.");
  return std::make_shared<ProductModel>(parameter(model, "theta", nodes), group,
                                        parameter(model, "omega", groups * groups), Form::kOdds);
}

PredictorFactory factory_from_r(const Rcpp::List& spec, Node nodes) {
  const auto type = Rcpp::as<std::string>(spec["type"]);
  const auto with_number = [&spec](PredictorPtr (*make)(const Evidence&, double),
                                   const char* name) {
    return
        [make, value = Rcpp::as<double>(spec[name])](const Evidence& e) { return make(e, value); };
  };
  if (type == "l3") return l3_index;
  if (type == "lp") return with_number(local_path_index, "epsilon");
  if (type == "resemblance") return with_number(resemblance_index, "power");
  if (type == "katz") return with_number(katz_index, "damping");
  if (type == "rwr") return with_number(restart_walk_index, "restart");
  if (type == "spm") return spm_from_r(spec, nodes);
  if (type == "fbm") {
    return [partitions = Rcpp::as<int>(spec["partitions"]),
            literal = Rcpp::as<bool>(spec["literal"])](const Evidence& e) {
      return fast_block_model(e, partitions, literal);
    };
  }
  if (PredictorFactory given = given_from_r(type, spec, nodes)) return given;
  return [type](const Evidence& e) {
    for (const auto family : {neighbour_index, community_index, degree_index}) {
      if (PredictorPtr predictor = family(type, e)) return predictor;
    }
    throw Refusal("There is no predictor of the type " + type + ".");
  };
}

}  // namespace linklimit
