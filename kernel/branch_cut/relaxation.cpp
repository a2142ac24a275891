#include "branch_cut/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "branch_cut/limit_rows.hpp"

namespace longway {
namespace {

// A cut is retired to the pool after being slack for this many rounds.
constexpr int kSlackRounds = 2;
// Below the root, branching gains more than further rounds of cuts. A branch on an area moves the
// solution far, and so takes more to settle.
constexpr std::size_t kNodeRounds = 2, kNodeRoundsWithAreas = 5;
// At the root, so many rounds together must close this part of the gap.
constexpr std::size_t kRootRounds = 8, kTiedRounds = 24, kBrinkRounds = 100;
constexpr double kLeastProgress = 0.05;
// A gap of more than this part of the bound is mostly the incumbent's fault.
constexpr double kLargestGap = 0.002;
// The mean solution forgets at this pace, so that it shows the edges that are still in doubt.
constexpr int kRememberedSolutions = 8;

}  // namespace

Relaxation::Relaxation(const Circuit& circuit, const Limits& limits, const Areas& areas,
                       std::size_t memory, std::uint64_t seed)
    : model_(circuit, limits, areas),
      simplex_(model_.variables(), model_.promising_variables()),
      separation_(memory, seed),
      branching_(simplex_.values().size()),
      mean_values_(model_.corridor_count()),
      root_holds_(simplex_.values().size(), {kUnbounded, kNone, 0}) {
  simplex_.add_constraints(model_.constraints());
  simplex_.add_constraints(limit_rows(model_));
  model_rows_ = static_cast<int>(simplex_.constraints().size());
  simplex_.steps += 20 * circuit.edges.size();
}

void Relaxation::extend(int variable_count, std::vector<Constraint> rows) {
  std::vector<Variable> variables = simplex_.variables();
  const int first = static_cast<int>(variables.size());
  const int edge_count = static_cast<int>(model_.corridor_of.size());
  for (Constraint& row : rows) {
    for (auto& [item, coefficient] : row.terms) {
      item = item < edge_count ? model_.corridor_of[item] : first + item - edge_count;
    }
    tidy(row);
  }
  variables.resize(first + variable_count, {0, 0, 1});
  root_holds_.resize(variables.size(), {kUnbounded, kNone, 0});
  const std::vector<Constraint>& old_rows = simplex_.constraints();
  rows.insert(rows.begin(), old_rows.begin(), old_rows.begin() + model_rows_);
  model_rows_ = static_cast<int>(rows.size());
  const std::int64_t steps = simplex_.steps;
  std::vector<char> is_active(variables.size(), true);
  simplex_ = Simplex(std::move(variables), std::move(is_active));
  simplex_.add_constraints(std::move(rows));
  simplex_.steps = steps;
}

bool Relaxation::enter(std::span<const Move> moves, Length cutoff) {
  simplex_.reset_bounds();
  if (cutoff > fixed_above_) fix_for_good(cutoff);
  at_root_ = moves.empty();
  objectives_.clear();
  pivots_when_solved_ = simplex_.pivots;
  bound = kUnbounded;
  is_solved = false;
  return std::ranges::all_of(moves, [&](Move move) { return apply(move); });
}

bool Relaxation::descend(Move move, Length cutoff) {
  at_root_ = is_solved = false;
  objectives_.clear();
  pivots_when_solved_ = simplex_.pivots;
  return bound > cutoff && apply(move);
}

bool Relaxation::apply(Move move) {
  const auto [variable, is_lower, value] = Bound::of(move);
  if (move < 0 || variable >= own_variable_count()) {
    throw std::invalid_argument("an unknown move");
  }
  const int lower = std::max(simplex_.lower(variable), is_lower ? value : 0);
  const int upper = is_lower ? simplex_.upper(variable) : std::min(simplex_.upper(variable), value);
  if (lower <= upper) simplex_.set_bounds(variable, lower, upper);
  return lower <= upper;
}

bool Relaxation::is_whole() const {
  return std::ranges::all_of(simplex_.values().first(own_variable_count()),
                             [](double value) { return fraction(value) < kWhole; });
}

bool Relaxation::tighten(Length cutoff, std::int64_t effort, Control& control) {
  best = {};
  const auto status = simplex_.solve(cutoff, effort, control);
  is_solved = status == Simplex::Status::kOptimal;
  bound = std::min(bound, status == Simplex::Status::kCutOff ? cutoff : simplex_.proven_bound());
  if (status == Simplex::Status::kUnfinished) {
    // A solve that goes on far too long is cycling, and branching breaks the cycle.
    return simplex_.pivots - pivots_when_solved_ < 3000 + 30 * std::ssize(simplex_.constraints());
  }
  pivots_when_solved_ = simplex_.pivots;
  if (!is_solved || bound <= cutoff) return false;

  note_solution();
  const bool whole = is_whole();
  if (has_stalled(cutoff) && !whole) {
    if (at_root_) learn_from_root(cutoff);
    return false;
  }
  Cuts cuts = separation_.find(model_, simplex_, at_root_ || (!whole && objectives_.size() <= 1));
  if (cuts.empty() && whole && !breaks_limit(model_, simplex_.values())) read_cycle();
  if (at_root_) learn_from_root(cutoff);
  if (cuts.empty()) return false;
  if (at_root_) stop_dodging(cuts);
  separation_.keep(simplex_.retire_slack_constraints(model_rows_, kSlackRounds));
  simplex_.add_constraints(std::move(cuts));
  if (at_root_) fix_for_good(cutoff);
  return true;
}

// With many ties, the solution dodges each local cut at no cost, by visiting another junction by
// half. Once the bound has stopped falling for that, the cuts come in all at once, and stay.
void Relaxation::stop_dodging(Cuts& cuts) {
  constexpr double kNoFall = 0.05;
  const auto is_local = [&](const Constraint& cut) {
    return cut.terms.size() == 2 && cut.limit == 0 && cut.terms[1].variable >= model_.visits(0);
  };
  const bool is_flat =
      objectives_.size() > 1 && objectives_.end()[-2] - objectives_.back() < kNoFall;
  const bool is_plain =
      model_.circuit.rule == Rule::kSimple && !model_.circuit.directed && model_.limits.empty();
  if (!keeps_local_cuts_ && is_plain && is_flat && std::ranges::any_of(cuts, is_local)) {
    keeps_local_cuts_ = true;
    objectives_.clear();
    list_free_local_cuts(model_, simplex_, cuts);
  }
  for (Constraint& cut : cuts) cut.is_lasting = keeps_local_cuts_ && is_local(cut);
}

// Cutting has stalled once several rounds together close little of the gap.
bool Relaxation::has_stalled(Length cutoff) {
  // Where the least progress would close it, there is none to see before the end.
  const bool is_on_brink = simplex_.objective() - cutoff < 1.1;
  const std::size_t window = is_on_brink         ? kBrinkRounds
                             : keeps_local_cuts_ ? kTiedRounds
                                                 : kRootRounds;
  objectives_.push_back(simplex_.objective());
  if (!at_root_)
    return objectives_.size() > (model_.areas.empty() ? kNodeRounds : kNodeRoundsWithAreas);
  if (objectives_.size() <= window) return false;
  const double now = objectives_.back(), progress = objectives_.end()[-1 - window] - now;
  const double gap = std::min(now - cutoff, kLargestGap * std::abs(now) + 1);
  return progress < kLeastProgress * gap;
}

void Relaxation::learn_from_root(Length cutoff) {
  for (const Simplex::Hold& hold : simplex_.holds(cutoff, false)) {
    Simplex::Hold& known = root_holds_[hold.variable];
    if (hold.above < known.above) known = hold;
  }
  fixed_above_ = kNoPath;
  constexpr int kColumnsPerJunction = 5;
  if (objectives_.size() % 8 == 1) {
    simplex_.deactivate_all_but(kColumnsPerJunction * model_.junction_count);
  }
}

bool Relaxation::fix_for_good(Length cutoff) {
  fixed_above_ = cutoff;
  bool has_fixed = false;
  for (auto& [above, variable, value] : root_holds_) {
    if (variable == kNone || above > cutoff) continue;
    simplex_.fix(std::exchange(variable, kNone), value);
    above = kNoPath;
    has_fixed = true;
  }
  if (has_fixed) model_.drop_unusable(simplex_.variables());
  simplex_.steps += root_holds_.size() * (has_fixed ? 2 : 0.2);
  return has_fixed;
}

std::vector<double> Relaxation::by_edge(std::span<const double> by_corridor) const {
  std::vector<double> values;
  for (std::size_t edge = 0; edge < model_.corridor_of.size(); ++edge) {
    const double value = by_corridor[model_.corridor_of[edge]] - model_.place_in_bundle[edge];
    values.push_back(std::clamp(value, 0.0, 1.0));
  }
  return values;
}

void Relaxation::note_solution() {
  const double weight = 1.0 / std::min(++solution_count_, kRememberedSolutions);
  for (int corridor = 0; double& mean : mean_values_) {
    mean += weight * (simplex_.values()[corridor++] - mean);
    if (mean < kWhole) mean = 0;  // Long before it is so small that arithmetic slows down.
  }
}

std::vector<int> Relaxation::usable_edges() const {
  std::vector<int> edges;
  for (int edge = 0; edge < model_.circuit.graph_edge_count; ++edge) {
    if (simplex_.variables()[model_.corridor_of[edge]].upper > 0) edges.push_back(edge);
  }
  return edges;
}

std::vector<int> Relaxation::support() const {
  std::vector<int> edges;
  for (int edge = 0; edge < model_.circuit.graph_edge_count; ++edge) {
    if (simplex_.values()[model_.corridor_of[edge]] > kWhole) edges.push_back(edge);
  }
  return edges;
}

Guide Relaxation::guide(double loss) const {
  Guide guide{edge_values(), {}};
  const std::vector<char> is_movable = movable_corridors(model_, simplex_, loss);
  for (int edge = 0; int corridor : model_.corridor_of) {
    if (!is_movable[corridor]) guide.rigid.push_back(edge);
    ++edge;
  }
  return guide;
}

void Relaxation::read_cycle() {
  std::vector<int> cycle;
  for (int edge = 0; double value : edge_values()) {
    if (value > 0.5) cycle.push_back(edge);
    ++edge;
  }
  best = model_.circuit.walk(cycle);
}

// Where rounding errors hide that a node is finished, it is split until nothing is left open.
std::vector<Move> Relaxation::split_any_variable() const {
  for (int variable = 0; variable < own_variable_count(); ++variable) {
    const int lower = simplex_.lower(variable), upper = simplex_.upper(variable);
    if (lower == upper) continue;
    const int below = simplex_.values()[variable] > upper - 0.5 ? upper - 1 : lower;
    return {Bound{variable, false, below}.move(), Bound{variable, true, below + 1}.move()};
  }
  if (is_solved && breaks_limit(model_, simplex_.values())) return {};
  if (best.length == kNoPath) throw std::logic_error("the simplex method failed on a single point");
  return {};
}

std::vector<Move> Relaxation::branch(Length cutoff, Control& control) {
  if (!is_solved || is_whole()) return split_any_variable();
  const std::vector<Simplex::Hold> holds = simplex_.holds(cutoff, true);
  std::vector<Move> moves;
  for (Bound child : branching_.choose(model_, simplex_, cutoff, control)) {
    moves.push_back(child.move());
  }
  for (const auto [above, variable, value] : holds) simplex_.set_bounds(variable, value, value);
  return moves;
}

}  // namespace longway
