// Takes the credits of the relaxation's cuts off the losses of each new table.
//
// Of two rows with one state the longer must win, whatever their credits. So a join compares losses
// without them, and they come off afterwards. If the winner then loses too much, no answer above
// the cutoff has that state: it would stay one with the winner in its place.
#pragma once

#include <algorithm>
#include <vector>

#include "dp/ledger.hpp"
#include "dp/table.hpp"

namespace longway {

template <class State>
class Crediting {
 public:
  Crediting(const Links& links, const Schedule& schedule, const Multipliers& multipliers,
            std::vector<Table<State>>& tables)
      : links_(links), schedule_(schedule), tables_(tables), ledger_(schedule, multipliers) {}

  // For a table that is about to be joined.
  static void take_back(Table<State>& table) {
    for (std::size_t row = 0; auto& [state, loss] : table.rows.items) loss += table.credits[row++];
  }

  std::size_t bytes_per_row(int stage) const {
    return ledger_.width(stage) * sizeof(Count) + sizeof(Length);
  }

  // Begins on the builder's rows, whose origins are rows of `sides`. They are for the last table,
  // which takes their credits and counts. Those that lose more than `room` will be dropped.
  void start(TableBuilder<State>& builder, Origin sides, Length room) {
    Table<State>& table = tables_.back();
    table.counts_width = ledger_.width(stage());
    table.counts.reserve(builder.size() * table.counts_width);
    table.credits.reserve(builder.size());
    builder_ = &builder, sides_ = sides, room_ = room, next_ = 0;
    is_busy = true;
  }

  // Takes about the given steps, and returns how many.
  std::int64_t go_on(std::int64_t steps) {
    const std::int64_t steps_per_row = 5 + ledger_.tally_count(stage()) / 4;
    const std::size_t first = next_;
    const std::size_t end =
        std::min<std::size_t>(builder_->size(), first + 1 + steps / steps_per_row);
    for (; next_ < end; ++next_) grant(tables_.back(), builder_->candidate(next_));
    is_busy = next_ < builder_->size();
    if (!is_busy) builder_->keep_first(tables_.back().credits.size());
    return (end - first) * steps_per_row;
  }

  bool is_busy = false;

 private:
  int stage() const { return static_cast<int>(tables_.size()) - 1; }

  void grant(Table<State>& table, Candidate<State> candidate) {
    counts_.assign(ledger_.most_width(), 0);
    Length credit = 0;
    if (!enter(candidate.origin, credit) || (candidate.row.loss -= credit) > room_) return;
    builder_->replace(table.credits.size(), candidate);
    table.credits.push_back(credit);
    table.counts.insert(table.counts.end(), counts_.begin(), counts_.begin() + table.counts_width);
  }

  bool enter(Origin origin, Length& credit) {
    if (const int link = schedule_.stages[stage()].link; link != kNone) {
      const int side = origin[0] == kNone ? kNone : origin[0] != links_.all[link].arcs[0];
      return ledger_.enter_link(link, side, counts_.data(), credit);
    }
    const Table<State>& first = tables_[sides_[0]];
    const Table<State>& second = tables_[sides_[1]];
    const auto is_skipped = [&](int slot) {
      return !(first.rows.items[origin[0]].state[slot] | second.rows.items[origin[1]].state[slot]);
    };
    credit = first.credits[origin[0]] + second.credits[origin[1]];
    return ledger_.enter_join(stage(), {first.counts_of(origin[0]), second.counts_of(origin[1])},
                              is_skipped, counts_.data(), credit);
  }

  const Links& links_;
  const Schedule& schedule_;
  std::vector<Table<State>>& tables_;
  Ledger ledger_;
  std::vector<Count> counts_;
  TableBuilder<State>* builder_ = nullptr;
  Origin sides_{};
  Length room_ = 0;
  std::size_t next_ = 0;
};

}  // namespace longway
