#include "branch_cut/combination.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace longway {
namespace {

std::int64_t divide_down(std::int64_t number, int divisor) {
  return number / divisor - (number % divisor < 0);
}

}  // namespace

Point::Point(const Model& model, const Simplex& simplex)
    : model(model), variables(simplex.variables()), values(simplex.values()) {
  std::vector<Edge> ends = model.corridors;
  for (int corridor = 0; corridor < model.corridor_count(); ++corridor) {
    if (values[corridor] < kWhole) ends[corridor] = {model.junction_count, model.junction_count, 0};
  }
  support = Adjacency(model.junction_count + 1, ends, Adjacency::kBoth);
  steps = values.size();
}

Combination::Combination(const Point& point)
    : point_(point),
      model_(point.model),
      coefficients_(point.values.size()),
      is_listed_(point.values.size()),
      terms_at_(2 * model_.junction_count) {}

inline void Combination::add_term(int variable, std::int64_t coefficient) {
  if (!std::exchange(is_listed_[variable], true)) listed_.push_back(variable);
  coefficients_[variable] += coefficient;
}

void Combination::add(const Constraint& constraint, std::int64_t multiple) {
  for (const auto [variable, coefficient] : constraint.terms) {
    add_term(variable, multiple * coefficient);
  }
  limit_ += multiple * constraint.limit;
  point_.steps += constraint.terms.size() / 2;
}

void Combination::for_each_term(int equation, auto&& visit) const {
  const bool directed = model_.circuit.directed, leaving = equation & 1;
  const int junction = directed ? equation / 2 : equation;
  visit(model_.visits(junction), directed ? -1 : -2);
  for (const auto [other, corridor] : model_.live[junction]) {
    const Edge& ends = model_.corridors[corridor];
    if (!directed) {
      visit(corridor, other == junction ? 2 : 1);
    } else if ((leaving ? ends.tail : ends.head) == junction) {
      visit(corridor, 1);
    }
  }
  point_.steps += 1 + model_.live[junction].size() / 2;
}

void Combination::add_equation(int equation, std::int64_t multiple) {
  for_each_term(equation, [&](int variable, int times) { add_term(variable, multiple * times); });
  if (multiple & 1) equations_added_.push_back(equation);
}

// A cut whose numbers have outgrown their type comes back empty, and so is never broken.
Constraint Combination::take(int divisor) {
  constexpr std::int64_t kLargest = 1 << 28;
  Constraint constraint{{}, static_cast<int>(divide_down(limit_, divisor))};
  bool fits = std::abs(std::exchange(limit_, 0)) < kLargest;
  for (int variable : listed_) {
    is_listed_[variable] = false;
    const std::int64_t coefficient = std::exchange(coefficients_[variable], 0);
    if (coefficient == 0 || point_.variables[variable].upper == 0) continue;
    assert(coefficient % divisor == 0);
    fits &= std::abs(coefficient) < kLargest;
    constraint.terms.push_back({variable, static_cast<int>(coefficient / divisor)});
  }
  point_.steps += listed_.size();
  listed_.clear();
  equations_added_.clear();
  return fits ? constraint : Constraint{};
}

// Adding a multiple of x <= upper, or of -x <= -lower, makes each coefficient divisible. The sum of
// the terms is then a multiple of the divisor in any whole solution, so the limit rounds down.
Constraint Combination::rounded(int divisor) {
  for (int variable : listed_) {
    std::int64_t& coefficient = coefficients_[variable];
    std::int64_t change = divisor * divide_down(coefficient, divisor) - coefficient;
    if (change != 0 && point_.is_high(variable)) change += divisor;
    coefficient += change;
    limit_ += change * point_.nearer_bound(variable);
  }
  return take(divisor);
}

Constraint Combination::halved(std::span<const int> handle) {
  for (int equation : handle) add_equation(equation, 1);
  return rounded(2);
}

inline bool Combination::is_counted(int variable) const {
  return point_.variables[variable].lower < point_.variables[variable].upper;
}

int Combination::term_count() const {
  return static_cast<int>(std::ranges::count_if(
      listed_, [&](int variable) { return coefficients_[variable] != 0 && is_counted(variable); }));
}

// Adds to each equation's terms the multiple of it that cancels the most of them.
void Combination::thin_greedily() {
  constexpr int kLargestMultiple = 4;
  const bool directed = model_.circuit.directed;
  std::vector<int> candidates;
  for (int variable : listed_) {
    if (coefficients_[variable] == 0 || variable >= model_.corridor_count()) continue;
    const auto [tail, head, weight] = model_.corridors[variable];
    for (int equation : {directed ? 2 * tail + 1 : tail, directed ? 2 * head : head}) {
      if (terms_at_[equation]++ == 0) candidates.push_back(equation);
    }
  }
  for (int equation : candidates) {
    const int degree = static_cast<int>(model_.live[directed ? equation / 2 : equation].size());
    if ((directed ? 6 : 3) * std::exchange(terms_at_[equation], 0) < degree) continue;
    std::array<int, 2 * kLargestMultiple + 1> cancelled{};
    for_each_term(equation, [&](int variable, int times) {
      const std::int64_t multiple = -coefficients_[variable] / times;
      if (std::abs(multiple) > kLargestMultiple || coefficients_[variable] % times != 0) return;
      cancelled[kLargestMultiple + multiple] += is_counted(variable);
    });
    const auto best = std::ranges::max_element(cancelled);
    if (*best > cancelled[kLargestMultiple]) {
      add_equation(equation, best - cancelled.begin() - kLargestMultiple);
    }
  }
}

// A cut on a set of junctions can be written over the corridors within it, or over those that
// leave it. The second form is the one without visits; undirected, it needs the cut doubled.
Constraint Combination::sparsest() {
  const bool directed = model_.circuit.directed;
  const int scale = directed ? 1 : 2;
  for (int variable : listed_) coefficients_[variable] *= scale;
  limit_ *= scale;
  const int terms_within = term_count();
  std::vector<std::pair<int, std::int64_t>> added;
  for (std::size_t at = 0, end = listed_.size(); at < end; ++at) {
    const int junction = listed_[at] - model_.corridor_count();
    if (junction < 0 || junction >= model_.junction_count || coefficients_[listed_[at]] == 0)
      continue;
    added.emplace_back(directed ? 2 * junction + 1 : junction, coefficients_[listed_[at]] / scale);
    add_equation(added.back().first, added.back().second);
  }
  if (term_count() >= terms_within) {
    for (const auto& [equation, multiple] : added) add_equation(equation, -multiple);
  }
  thin_greedily();
  if (directed) return take(1);

  std::ranges::sort(equations_added_);
  std::vector<int> handle;
  for (int equation : equations_added_) {
    const bool cancels = !handle.empty() && handle.back() == equation;
    cancels ? handle.pop_back() : handle.push_back(equation);
  }
  Constraint cut = take(handle.empty() ? 2 : 1);
  if (!cut.terms.empty()) cut.handle = std::move(handle);
  return cut;
}

Constraint Combination::least_excess(const std::function<void(int, int)>& on_added) {
  const bool directed = model_.circuit.directed;
  const int per_visit = directed ? 1 : 2;
  const auto shift = [&](int equation, int multiple) {
    add_equation(equation, multiple);
    on_added(equation, multiple);
  };
  for (std::size_t at = 0, end = listed_.size(); at < end; ++at) {
    const int junction = listed_[at] - model_.corridor_count();
    const std::int64_t coefficient = coefficients_[listed_[at]];
    if (junction < 0 || junction >= model_.junction_count || coefficient >= 0) continue;
    shift(directed ? 2 * junction + 1 : junction, static_cast<int>(coefficient / per_visit));
  }
  const auto greatest = [&](int variable, std::int64_t coefficient) {
    const Variable& bounds = point_.variables[variable];
    return coefficient * (coefficient > 0 ? bounds.upper : bounds.lower);
  };
  const auto gains_by = [&](int equation, int multiple) {
    std::int64_t change = 0;
    const int visits = model_.visits(directed ? equation / 2 : equation);
    if (coefficients_[visits] < multiple * per_visit && is_counted(visits)) return false;
    for_each_term(equation, [&](int variable, int times) {
      const std::int64_t now = coefficients_[variable];
      change += greatest(variable, now + multiple * times) - greatest(variable, now);
    });
    return change < 0;
  };
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    std::vector<int> tried;
    for (std::size_t at = 0; at < listed_.size(); ++at) {
      if (listed_[at] >= model_.corridor_count() || coefficients_[listed_[at]] <= 0) continue;
      const auto [tail, head, weight] = model_.corridors[listed_[at]];
      for (int equation : {directed ? 2 * tail + 1 : tail, directed ? 2 * head : head}) {
        if (std::exchange(terms_at_[equation], 1)) continue;
        tried.push_back(equation);
        for (int multiple : {-1, 1}) {
          while (gains_by(equation, multiple)) shift(equation, multiple), has_gained = true;
        }
      }
    }
    for (int equation : tried) terms_at_[equation] = 0;
  }
  return take(1);
}

}  // namespace longway
