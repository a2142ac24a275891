#include "branch_cut/dual_solution.hpp"

#include <array>

#include "branch_cut/combination.hpp"

namespace longway {
namespace {

constexpr double kLeastPrice = 1e-4;
constexpr int kMostListedDensity = 8;

class Translation {
 public:
  explicit Translation(const Point& point)
      : point_(point),
        model_(point.model),
        directed_(model_.circuit.directed),
        sum_(point),
        ends_(model_.corridor_count()),
        degree_prices_((directed_ ? 2 : 1) * model_.junction_count) {
    for (int edge = 0; const auto [tail, head, weight] : model_.circuit.edges) {
      ends_[model_.corridor_of[edge++]] = {tail, head};
    }
    for (int vertex : model_.vertex_of) ends_.push_back({vertex, kNone});
  }

  void add_row(int number, const Constraint& row, double dual) {
    if (number < std::ssize(degree_prices_)) {
      degree_prices_[number] += dual;
    } else if (dual > kLeastPrice && !row.is_equation) {
      const int scale = directed_ ? 1 : 2;
      sum_.add(row, scale);
      add_cut(dual / scale);
    }
  }

  // A fixing has a price where the variable would rather be at its other bound.
  void add_fixed_corridor(int corridor, double reduced_gain) {
    const auto [tail, head] = ends_[corridor];
    const int sign = point_.variables[corridor].lower > 0 ? 1 : -1;
    // A dense graph's edges at zero are too many to list, and are taken out of it instead.
    const bool is_sparse = model_.corridor_count() <= kMostListedDensity * model_.junction_count;
    if (sign < 0 && !is_sparse && std::max(tail, head) != model_.circuit.hub) return;
    duals_.cuts.push_back({std::max(-sign * reduced_gain, 0.0), 1, {{tail, head, sign}}});
  }

  void add_fixed_junction(int junction, double reduced_gain) {
    const int vertex = model_.vertex_of[junction];
    const auto [arriving, leaving] = equations_of(junction);
    if (point_.variables[model_.visits(junction)].upper == 0) {
      const double price = std::max(degree_prices_[arriving] + degree_prices_[leaving], 0.0);
      duals_.cuts.push_back({price, 1, {{vertex, kNone, -1}}});
    } else if (reduced_gain < -kLeastPrice && junction != model_.root) {
      PricedCut& cut = duals_.cuts.emplace_back(PricedCut{-reduced_gain / 2, 2, {}});
      for (Step step : model_.circuit.incident[vertex]) {
        const Edge& edge = model_.circuit.edges[step.edge];
        cut.literals.push_back({edge.tail, edge.head, 1});
      }
      degree_prices_[arriving] += cut.price;
      if (directed_) degree_prices_[leaving] += cut.price;
    }
  }

  Duals take() {
    for (int junction = 0; junction < model_.junction_count; ++junction) {
      const auto [arriving, leaving] = equations_of(junction);
      duals_.vertices.push_back(
          {model_.vertex_of[junction], degree_prices_[leaving], degree_prices_[arriving]});
    }
    return std::move(duals_);
  }

 private:
  std::array<int, 2> equations_of(int junction) const {
    return directed_ ? std::array{2 * junction, 2 * junction + 1} : std::array{junction, junction};
  }

  // A term's literal is true where the term is short of its greatest value. A variable that the
  // dynamic program cannot see is taken to be so always.
  void add_cut(double price) {
    const Constraint row = sum_.least_excess(
        [&](int equation, int multiple) { degree_prices_[equation] -= price * multiple; });
    PricedCut cut{price, -row.limit, {}};
    for (const auto [variable, coefficient] : row.terms) {
      const auto [gain, lower, upper] = point_.variables[variable];
      const bool is_seen = lower < upper && variable < std::ssize(ends_);
      cut.need += coefficient * ((coefficient > 0) == is_seen ? upper : lower);
      if (!is_seen) continue;
      assert(ends_[variable][1] != kNone || coefficient > 0);
      cut.literals.push_back({ends_[variable][0], ends_[variable][1], -coefficient});
    }
    if (cut.need > 0) duals_.cuts.push_back(std::move(cut));
  }

  const Point& point_;
  const Model& model_;
  const bool directed_;
  Combination sum_;
  std::vector<std::array<int, 2>> ends_;  // By variable: one edge of a corridor, or a vertex.
  std::vector<double> degree_prices_;     // By equation.
  Duals duals_;
};

}  // namespace

Duals dual_solution(const Model& model, Simplex& simplex) {
  assert(model.circuit.rule == Rule::kSimple);
  const auto [duals, reduced_gains] = simplex.dual_solution();
  const Point point(model, simplex);
  Translation translation(point);
  for (const auto [row, dual] : duals) translation.add_row(row, simplex.constraints()[row], dual);
  for (int variable = 0; variable < model.entered(0); ++variable) {
    const auto [gain, lower, upper] = point.variables[variable];
    if (lower < upper) continue;
    if (variable < model.corridor_count()) {
      translation.add_fixed_corridor(variable, reduced_gains[variable]);
    } else {
      translation.add_fixed_junction(variable - model.visits(0), reduced_gains[variable]);
    }
  }
  simplex.steps += point.steps;
  return translation.take();
}

}  // namespace longway
