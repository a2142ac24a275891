#include "dp/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace longway {
namespace {

// Caps every multiplier, in heaviest weights.
constexpr double kMultiplierLimit = 8;
constexpr int kMostShift = 10;
// Sums of losses stay well clear of overflow while all their terms together fit in these bits.
constexpr int kSafeBits = 58;

double softplus(double value) {
  return std::max(value, 0.0) + (std::abs(value) > 30 ? 0 : std::log1p(std::exp(-std::abs(value))));
}

// Lowers a smoothed ceiling one vertex at a time while the smoothing cools. Unlike a corner of the
// dual polyhedron, the result spreads losses over every poor choice, which prunes far more.
class Diffusion {
 public:
  Diffusion(const Links& links, const Credits* credits, std::span<const PricedVertex> start, double heaviest)
      : multiplier(links.degree.size()),
        potential(links.degree.size()),
        reward(links.all.size()),
        links_(links),
        heaviest_(heaviest),
        around_(links.degree.size()),
        skip_credit_(links.degree.size()), is_priced_(links.degree.size()) {
    for (const auto [vertex, leaving, arriving] : start) {
      multiplier.at(vertex) = (leaving + arriving) / 2 / heaviest;
      potential[vertex] = (leaving - arriving) / 2 / heaviest;
      is_priced_[vertex] = true;
    }
    for (int link = 0; link < std::ssize(links.all); ++link) {
      double weight = -INFINITY;
      for (int side : {0, 1}) {
        const int arc = links.all[link].arcs[side];
        around_[links.all[link].ends[side]].push_back({link, side});
        if (arc == kNone) continue;
        double credited = links.circuit.edges[arc].weight;
        mean_weight_ += std::abs(credited) / heaviest / links.circuit.graph_edge_count;
        if (credits) {
          for (const auto& [cut, counts] : credits->by_link[link]) {
            credited += credits->cuts[cut].price * (counts[side] - counts[Credits::place_of(kNone)]);
          }
        }
        const auto [tail, head, unused] = links.circuit.edges[arc];
        weight = std::max(weight, credited + (potential[head] - potential[tail]) * heaviest);
      }
      weight_.push_back(weight / heaviest);
    }
    if (!credits) return;
    for (std::size_t vertex = 0; vertex < skip_credit_.size(); ++vertex) {
      for (const auto [cut, count] : credits->by_vertex[vertex]) {
        skip_credit_[vertex] += credits->cuts[cut].price * count / heaviest;
      }
    }
    for (const auto [price, need, capacity] : credits->cuts) {
      credit_size_ += price * (need + capacity) / heaviest;
    }
  }

  void run(int sweeps, Control& control) {
    constexpr double kFirstSharpness = 4, kLastSharpness = 40;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      const double progress = (sweep + 1.0) / sweeps;
      sharpness_ = kFirstSharpness * std::pow(kLastSharpness / kFirstSharpness, progress) / mean_weight_;
      for (int vertex = 0; vertex < std::ssize(multiplier); ++vertex) {
        if (vertex % 256 == 0 && control.poll()) return;
        if (!is_priced_[vertex]) balance(vertex);
      }
    }
  }

  // Of all the numbers that go into losses, in heaviest weights.
  double total_size() const {
    double total = 1 + 4 * credit_size_;
    for (int link = 0; link < std::ssize(links_.all); ++link) {
      for (int side : {0, 1}) {
        const int arc = links_.all[link].arcs[side];
        total += arc == kNone ? 0 : std::abs(links_.circuit.edges[arc].weight / heaviest_);
        total += 3 * std::abs(multiplier[links_.all[link].ends[side]]);
        total += 2 * std::abs(potential[links_.all[link].ends[side]]);
        total += 2 * std::abs(reward[link][side]);
      }
    }
    return total;
  }

  std::vector<double> multiplier, potential;
  std::vector<std::array<double, 2>> reward;

 private:
  struct End {
    int link, side;
  };

  void balance(int vertex) {
    const bool induced = links_.is_induced(vertex), optional = vertex != links_.circuit.root;
    // For each link, the log-odds of being used before this vertex's multiplier, given that the
    // vertex is visited, and the log-odds of going unused with it visited rather than not.
    eagerness_.clear();
    idle_.clear();
    for (const auto [link, side] : around_[vertex]) {
      const int other = links_.all[link].ends[1 - side];
      double used = weight_[link] - multiplier[other], idle = 0;
      if (links_.is_induced(other)) {
        const double other_visited = sharpness_ * reward[link][1 - side];
        used += reward[link][1 - side];
        if (induced) {
          idle = -softplus(other_visited);
        } else {
          used -= softplus(other_visited) / sharpness_;
        }
      }
      const bool required = links_.circuit.required_edge != kNone &&
                            links_.all[link].arcs[0] == links_.circuit.required_edge;
      eagerness_.push_back(sharpness_ * (required ? 4 * kMultiplierLimit : used));
      idle_.push_back(idle);
    }
    const double sharp_multiplier =
        solve_multiplier(sharpness_ * multiplier[vertex], optional && !induced, sharpness_ * skip_credit_[vertex]);
    multiplier[vertex] = sharp_multiplier / sharpness_;
    if (!induced) return;

    // The rewards return both multipliers, and make all the links agree on the odds of a visit.
    double mean = 2 * sharp_multiplier;
    for (std::size_t at = 0; at < idle_.size(); ++at) {
      mean += idle_[at] += softplus(eagerness_[at] - sharp_multiplier);
    }
    mean /= idle_.size();
    for (std::size_t at = 0; at < idle_.size(); ++at) {
      const auto [link, side] = around_[vertex][at];
      reward[link][side] =
          std::clamp((mean - idle_[at]) / sharpness_, -kMultiplierLimit, kMultiplierLimit);
    }
  }

  // Damped Newton steps towards the multiplier at which two links are expected to be used.
  double solve_multiplier(double multiplier, bool may_skip, double skip_credit) const {
    const auto chance = [](double log_odds) { return 1 / (1 + std::exp(-log_odds)); };
    for (int step = 0; step < 3; ++step) {
      const double skipped = may_skip ? chance(skip_credit - 2 * multiplier) : 0;
      double excess = 2 * skipped - 2, slope = 4 * skipped * (1 - skipped) + 1e-3;
      for (double eagerness : eagerness_) {
        const double used = chance(eagerness - multiplier);
        excess += used;
        slope += used * (1 - used);
      }
      multiplier += std::clamp(excess / slope, -2.0, 2.0);
      if (std::abs(excess) < 0.02) break;
    }
    return std::clamp(multiplier, -sharpness_ * kMultiplierLimit / 2,
                      sharpness_ * kMultiplierLimit / 2);
  }

  const Links& links_;
  const double heaviest_;
  std::vector<std::vector<End>> around_;
  std::vector<double> skip_credit_, weight_, eagerness_, idle_;
  std::vector<char> is_priced_;
  double sharpness_ = 1, mean_weight_ = 1e-3, credit_size_ = 0;
};

}  // namespace

Multipliers::Multipliers(const Links& links, int sweeps, Control& control, const Duals& duals)
    : skip_loss(links.degree.size()), multiplier_(links.degree.size()), potential_(links.degree.size()), reward_(links.all.size()) {
  const Circuit& circuit = links.circuit;
  double heaviest = 1;
  for (const Edge& edge : circuit.edges) heaviest = std::max(heaviest, std::abs(1.0 * edge.weight));
  std::optional<Diffusion> diffusion;
  double headroom = -1;
  if (sweeps > 0 && circuit.rule != Rule::kTrail) {
    if (!duals.cuts.empty() && circuit.rule == Rule::kSimple) credits = std::make_shared<Credits>(links, duals.cuts);
    diffusion.emplace(links, credits.get(), duals.vertices, heaviest).run(sweeps, control);
    headroom = kSafeBits - std::log2(heaviest * diffusion->total_size());
  }
  if (!(headroom >= 0)) credits.reset();
  if (headroom >= 0) {
    shift = std::min(kMostShift, static_cast<int>(headroom));
    const double unit = std::ldexp(heaviest, shift);
    if (credits) {
      for (const auto [price, need, capacity] : credits->cuts) {
        ceiling -= prices.emplace_back(std::llround(std::ldexp(price, shift))) * need;
      }
    }
    std::vector<Length> owed(multiplier_.size());
    for (std::size_t vertex = 0; vertex < multiplier_.size(); ++vertex) {
      multiplier_[vertex] = std::llround(diffusion->multiplier[vertex] * unit);
      potential_[vertex] = std::llround(diffusion->potential[vertex] * unit);
      owed[vertex] = 2 * multiplier_[vertex];
    }
    // An induced vertex's last link takes up the rounding, so that its rewards total two
    // multipliers.
    std::vector<int> links_left = links.degree;
    for (std::size_t link = 0; link < reward_.size(); ++link) {
      for (int side : {0, 1}) {
        const int vertex = links.all[link].ends[side];
        if (!links.is_induced(vertex)) continue;
        const bool is_last = --links_left[vertex] == 0;
        reward_[link][side] =
            is_last ? owed[vertex] : std::llround(diffusion->reward[link][side] * unit);
        owed[vertex] -= reward_[link][side];
      }
    }
  }
  for (int vertex = 0; vertex < circuit.vertex_count; ++vertex) {
    if (links.is_induced(vertex)) continue;
    if (vertex != circuit.root) multiplier_[vertex] = std::max(multiplier_[vertex], (skip_credit(vertex) + 1) / 2);
    ceiling += skip_loss[vertex] = 2 * multiplier_[vertex];
  }
  for (int link = 0; link < std::ssize(links.all); ++link) {
    ceiling += best_value(valued_choices(links, link), link);
  }
}

Length Multipliers::skip_credit(int vertex) const {
  Length credit = 0;
  if (!credits) return credit;
  for (const auto [cut, count] : credits->by_vertex[vertex]) credit += prices[cut] * count;
  return credit;
}

Length Multipliers::credit(int link, int arc_side) const {
  Length total = 0;
  if (!credits) return total;
  for (const auto& [cut, counts] : credits->by_link[link]) {
    total += prices[cut] * counts[Credits::place_of(arc_side)];
  }
  return total;
}

Length Multipliers::best_value(const Choices& valued, int link) const {
  Length best = kNoPath;
  for (const auto& [arc_side, visited, value] : valued.all()) {
    best = std::max(best, value + credit(link, arc_side));
  }
  return best;
}

std::vector<double> Multipliers::margins(const Links& links) const {
  std::vector<double> margins;
  for (int link = 0; link < links.graph_link_count; ++link) {
    std::array<Length, 2> least{kUnbounded, kUnbounded};
    const Choices all = choices(links, link);
    for (const auto& [arc_side, visited, loss] : all.all()) {
      bool ok = true;
      if (credits) for (const auto& [cut, counts] : credits->by_link[link]) ok &= counts[Credits::place_of(arc_side)] + credits->cuts[cut].capacity - std::ranges::max(counts) >= credits->cuts[cut].need;
      if (!ok) continue;
      least[1] = std::min(least[1], loss - credit(link, arc_side));
      std::ranges::sort(least);
    }
    margins.push_back(std::ldexp(least[1], -shift));
  }
  return margins;
}

Choices Multipliers::valued_choices(const Links& links, int number) const {
  const Link& link = links.all[number];
  const Circuit& circuit = links.circuit;
  const auto [first, second] = link.ends;
  Choices choices;
  const auto add = [&](int arc_side, bool at_first, bool at_second, Length value) {
    value += at_first * reward_[number][0] + at_second * reward_[number][1];
    choices.items[choices.count++] = {arc_side, {at_first, at_second}, value};
  };
  for (int side : {0, 1}) {
    if (link.arcs[side] == kNone) continue;
    const Length weight = circuit.edges[link.arcs[side]].weight << shift;
    const Length rise = potential_[link.ends[1 - side]] - potential_[link.ends[side]];
    add(side, true, true, weight + rise - multiplier_[first] - multiplier_[second]);
  }
  if (circuit.required_edge != kNone && link.arcs[0] == circuit.required_edge) return choices;
  const auto may_be = [&](int vertex, bool visited) {
    if (!links.is_induced(vertex)) return !visited;
    return visited || vertex != circuit.root;
  };
  // Two visited induced ends would make an unused link a chord.
  for (const auto [at_first, at_second] :
       {std::array{false, false}, {true, false}, {false, true}}) {
    if (may_be(first, at_first) && may_be(second, at_second)) add(kNone, at_first, at_second, 0);
  }
  return choices;
}

Choices Multipliers::choices(const Links& links, int link) const {
  Choices choices = valued_choices(links, link);
  const Length best = best_value(choices, link);
  for (int at = 0; at < choices.count; ++at) choices.items[at].loss = best - choices.items[at].loss;
  return choices;
}

}  // namespace longway
