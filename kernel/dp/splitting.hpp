// Lagrangian splitting along the separators between the dynamic program's open tables.
//
// Each table on its own picks the boundary that suits it, so the sum of their least losses says
// little. Here a row is charged for what it does at each boundary vertex. In any whole answer the
// charges at a vertex add up to no more than what the vertex itself will lose, so the charged
// losses still add up to no more than the answer's loss, whatever the charges are. They are tuned
// by message passing (MPLP: Globerson and Jaakkola, 2007).
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "common/repeats.hpp"
#include "dp/charged_table.hpp"
#include "dp/multipliers.hpp"
#include "dp/schedule.hpp"

namespace longway {

// For each table at one vertex and each of its options, the least that the vertex and the other
// tables' options can add.
inline void least_completions(std::span<const ByPorts> options, Length skip_loss, bool directed,
                              std::vector<ByPorts>& completions) {
  constexpr Length kNever = kUnbounded;
  const auto with = [&](const ByPorts& so_far, const ByPorts& more) {
    ByPorts result{kNever, kNever, kNever, kNever};
    for (int before = 0; before < 4; ++before) {
      for (int added = 0; added < 4; ++added) {
        const Length cost = more[added == 2 && !directed ? 1 : added];
        if (before & added || so_far[before] >= kNever || cost >= kNever) continue;
        result[before | added] = std::min(result[before | added], so_far[before] + cost);
      }
    }
    return result;
  };
  completions.resize(options.size());
  ByPorts others{0, kNever, kNever, kNever};
  for (std::size_t at = 0; at < options.size(); ++at) {
    completions[at] = others;
    others = with(others, options[at]);
  }
  others = {0, kNever, kNever, kNever};
  for (std::size_t at = options.size(); at-- > 0;) {
    const ByPorts rest = with(completions[at], others);
    const Length skipped = rest[0] >= kNever || skip_loss >= kNever ? kNever : rest[0] + skip_loss;
    completions[at] = {std::min(rest[3], skipped), rest[2], rest[1], rest[0]};
    others = with(others, options[at]);
  }
}

// The same for a face, which all the tables see alike: as if with no port taken, or with both.
inline void agreeing_completions(std::span<const ByPorts> options,
                                 std::vector<ByPorts>& completions) {
  ByPorts total{};
  for (const ByPorts& each : options) total[0] += each[0], total[3] += each[3];
  completions.clear();
  for (const ByPorts& each : options) {
    completions.push_back({total[0] - each[0], kUnbounded, kUnbounded, total[3] - each[3]});
  }
}

// For simple cycles only.
template <class State>
class Splitting {
 public:
  // Rows that cannot be part of an answer which loses at most `allowance` are dropped.
  Splitting(const Links& links, const Schedule& schedule, const Multipliers& multipliers,
            std::vector<Table<State>>& tables, Length allowance)
      : links_(links),
        schedule_(schedule),
        multipliers_(multipliers),
        tables_(tables),
        coarseness_(
            std::max(0, static_cast<int>(std::bit_width(std::uint64_t(allowance))) - kBits)),
        allowance_(allowance >> coarseness_),
        largest_charge_(kUnbounded / 4 / std::ssize(links.all)),
        charged_(schedule.stages.size()),
        holders_(schedule.border_count) {
    std::vector<int> open_above(tables.size(), kNone);
    for (int table = static_cast<int>(tables.size()) - 1; table >= 0; --table) {
      if (open_above[table] == kNone) open_above[table] = table, open_.push_back(table);
      const Stage& stage = schedule.stages[table];
      for (int child : stage.children) {
        if (child != kNone) open_above[child] = open_above[table];
      }
      if (stage.link == kNone) continue;
      for (const Meeting& meeting : schedule.meetings_of(stage)) {
        holders_[meeting.vertex].push_back({open_above[table], meeting.slot, {}});
      }
    }
    for (int vertex = 0; vertex < std::ssize(holders_); ++vertex) {
      std::vector<Holder>& holders = holders_[vertex];
      std::ranges::sort(holders, {}, &Holder::table);
      drop_repeats(holders, &Holder::table);
      if (holders.size() < 2) holders.clear();
      for (const Holder& holder : holders) charged_[holder.table].boundary.push_back(vertex);
    }
    for (int table : open_) load(table);
    steps += 10 * tables.size();
  }

  void lower_allowance(Length allowance) {
    allowance_ = std::max<Length>(allowance, 0) >> coarseness_;
  }

  // No answer loses less than the sum of each open table's least charged loss.
  Length least(int table) const { return charged_[table].least; }
  // Drops the rows that no answer can use, and all but `width` of the rest. Gives the others'
  // charged losses.
  std::vector<Length> settle_rows(int table, std::size_t width) {
    ChargedTable<State>& patterns = charged_[table].patterns;
    steps += tables_[table].rows.items.size();
    std::vector<Length> losses = patterns.settle_rows(least(table) + slack());
    if (losses.size() > width) {
      has_truncated = true;
      patterns.truncate_rows(losses, width);
    }
    return losses;
  }
  // How much more than their tables' least the rows of an answer may lose, together.
  Length slack() const { return allowance_ - certain_loss_; }
  // In the tables' own unit.
  Length certain_loss() const {
    return std::clamp<Length>(certain_loss_, 0, allowance_ + 1) << coarseness_;
  }
  // About the steps of a sweep.
  std::int64_t sweep_steps() const {
    std::int64_t total = 0;
    for (int table : open_)
      total += charged_[table].boundary.size() * (kStepsPerHolder + scan_steps(table));
    return total;
  }

  // The newest table takes the place of its children.
  void note_join() {
    const int joined = static_cast<int>(tables_.size()) - 1;
    const auto [left, right] = schedule_.stages[joined].children;
    const auto is_child = [&, left = left, right = right](int table) {
      return table == left || table == right;
    };
    std::vector<int> vertices;
    std::ranges::set_union(charged_[left].boundary, charged_[right].boundary,
                           std::back_inserter(vertices));
    for (int child : {left, right}) certain_loss_ -= std::exchange(charged_[child], {}).least;
    std::erase_if(open_, is_child);
    open_.push_back(joined);
    load(joined);
    for (int vertex : vertices) {
      std::vector<Holder>& holders = holders_[vertex];
      const int slot = holders.front().slot;
      std::erase_if(holders, [&](const Holder& holder) { return is_child(holder.table); });
      if (holders.empty()) continue;
      charged_[joined].boundary.push_back(vertex);
      // It is charged all that the others' charges leave.
      holders.push_back({joined, slot, {}});
      options_.clear();
      for (const auto& [table, other_slot, charges] : holders) {
        options_.push_back({-charges[0], -charges[1], -charges[2], -charges[3]});
      }
      complete(vertex);
      recharge(holders.back(), completions_.back(), scan(holders.back()));
    }
    prune(joined);
  }

  void start_sweep() { next_vertex_ = 0; }
  bool is_sweeping() const { return next_vertex_ != kNone; }
  // Goes on for about so many steps.
  void sweep(std::int64_t effort) {
    constexpr int kSweepsPerPruning = 3;
    // Even with nothing to balance it takes a step, or sweeps would never use up their share.
    for (const std::int64_t last = ++steps + effort; next_vertex_ < std::ssize(holders_);
         ++next_vertex_) {
      if (holders_[next_vertex_].empty() || is_lost || slack() < 0) continue;
      if (steps > last) return;
      balance(next_vertex_);
    }
    next_vertex_ = kNone;
    if (++sweeps_ % kSweepsPerPruning != 0) return;
    for (int table : open_) prune(table);
  }

  void truncate(int table, std::size_t width) {
    if (charged_[table].patterns.size() <= width || is_lost) return;
    has_truncated = true;
    steps += 8 * scan_steps(table);
    charged_[table].patterns.truncate(width);
  }

  std::int64_t steps = 0;
  bool has_truncated = false;  // The best answer may then be gone.
  bool is_lost = false;        // The charges outgrew their limits, and must no longer be used.

 private:
  struct Holder {
    int table, slot;
    ByPorts charges;
  };
  struct Charged {
    std::vector<int> boundary;
    ChargedTable<State> patterns;
    Length least = 0;
  };
  static constexpr int kStepsPerHolder = 12;

  std::int64_t scan_steps(int table) const { return charged_[table].patterns.size() / 4; }

  ByPorts scan(const Holder& holder) {
    steps += scan_steps(holder.table);
    return charged_[holder.table].patterns.least_by_ports(holder.slot);
  }

  // An empty table leaves no answer, so it may count as losing more than all the slack.
  void set_least(int table, Length least) {
    Length& known = charged_[table].least;
    if (least >= kUnbounded / 2) least = known + std::max<Length>(slack() + 1, 0);
    certain_loss_ += least - std::exchange(known, least);
  }

  void load(int table) {
    charged_[table].patterns = ChargedTable<State>(tables_[table], coarseness_);
    steps += tables_[table].rows.items.size();
    set_least(table, std::min(tables_[table].least_loss >> coarseness_, allowance_ + 1));
  }

  void complete(int vertex) {
    steps += kStepsPerHolder * options_.size();
    if (vertex >= links_.circuit.vertex_count) return agreeing_completions(options_, completions_);
    const bool is_root = vertex == links_.circuit.root;
    least_completions(
        options_,
        is_root
            ? kUnbounded
            : (multipliers_.skip_loss[vertex] - multipliers_.skip_credit(vertex)) >> coarseness_,
        links_.circuit.directed, completions_);
  }

  // Charges are kept within limits, so that their sums cannot overflow. To lower one is sound;
  // to raise one is not.
  void recharge(Holder& holder, ByPorts charges, const ByPorts& least_before) {
    ByPorts change;
    for (int option = 0; option < 4; ++option) {
      charges[option] = std::min({charges[option], 2 * allowance_ + 2});
      is_lost |= charges[option] < -largest_charge_;
      if (is_lost) return;
      change[option] = charges[option] - std::exchange(holder.charges[option], charges[option]);
    }
    charged_[holder.table].patterns.add_charges(holder.slot, change);
    Length least = kUnbounded;
    for (int option = 0; option < 4; ++option)
      least = std::min(least, least_before[option] + change[option]);
    set_least(holder.table, least);
  }

  // Gives each table an equal share of the best that each of its options can lead to.
  void balance(int vertex) {
    std::vector<Holder>& holders = holders_[vertex];
    options_.clear();
    scans_.clear();
    for (const Holder& holder : holders) {
      ByPorts& best = options_.emplace_back(scans_.emplace_back(scan(holder)));
      const Length hopeless = least(holder.table) + slack() + 1;
      for (int option = 0; option < 4; ++option) {
        best[option] = std::min(best[option], hopeless) - holder.charges[option];
      }
    }
    complete(vertex);
    const int count = static_cast<int>(holders.size());
    for (int at = 0; at < count; ++at) {
      ByPorts charges;
      for (int option = 0; option < 4; ++option) {
        const Length joint = options_[at][option] + completions_[at][option];
        charges[option] = joint / count - (joint % count < 0) - options_[at][option];
      }
      recharge(holders[at], charges, scans_[at]);
    }
  }

  // A closed cycle is the whole answer, so it needs every other table to be empty.
  void prune(int table) {
    if (is_lost) return;
    const bool may_close = std::ranges::all_of(open_, [&](int other) {
      return other == table || charged_[other].patterns.may_be_empty();
    });
    steps += 2 * scan_steps(table);
    set_least(table, charged_[table].patterns.prune(least(table) + slack(), may_close));
  }

  const Links& links_;
  const Schedule& schedule_;
  const Multipliers& multipliers_;
  std::vector<Table<State>>& tables_;
  // Losses are rounded down to this many bits, which leaves room for any sum of charges.
  static constexpr int kBits = 30;
  const int coarseness_;
  Length allowance_;
  const Length largest_charge_;
  std::vector<Charged> charged_;              // By stage.
  std::vector<std::vector<Holder>> holders_;  // By vertex: the open tables whose boundary it is on.
  std::vector<int> open_;
  Length certain_loss_ = 0;
  int sweeps_ = 0, next_vertex_ = kNone;
  std::vector<ByPorts> scans_, options_, completions_;
};

}  // namespace longway
