// Makes a stage's table: from the choices for one link, or from each compatible pair of rows.
//
// What can be added outside a cluster depends only on its boundary's state, so of two partial
// answers with one state the better suffices. `States` says what a state is and how two combine.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "dp/multipliers.hpp"
#include "dp/schedule.hpp"
#include "dp/slot_codes.hpp"
#include "dp/table.hpp"

namespace longway {

// Rows pass through in batches, one step at a time: pairing, combining, settling and collecting.
// Each step is then a short loop with hardly a branch to guess.
template <class States>
class Join {
 public:
  using State = typename States::State;
  using Rows = std::span<const Row<State>>;

  Join(const Links& links, const Multipliers& multipliers)
      : links_(links), multipliers_(multipliers), states_(links, multipliers) {}

  // Rows that lose more than `allowance` are dropped.
  void start(const Stage& stage, std::span<const Meeting> meetings, Length allowance) {
    stage_ = &stage;
    allowance_ = pair_allowance_ = allowance;
    larger_charged_ = smaller_charged_ = {};
    meetings_ = meetings;
    states_.start(meetings);
  }

  // Pairs are then judged by these losses of their rows instead. See `Splitting`.
  void charge(std::span<const Length> larger, std::span<const Length> smaller, Length allowance) {
    larger_charged_ = larger, smaller_charged_ = smaller, pair_allowance_ = allowance;
  }

  void add_link_rows(int link) {
    const Choices choices = multipliers_.choices(links_, link);
    for (const Choice& choice : choices.all()) {
      const int arc = choice.arc_side == kNone ? kNone : links_.all[link].arcs[choice.arc_side];
      State state = states_.state_of(choice);
      if (const auto faces = meetings_.subspan(2); !faces.empty()) {
        if (arc == kNone) batch_[batch_size_++] = {{state, choice.loss}, {arc, kNone}};
        for (int side : {0, 1}) {
          if (choice.arc_side != 1 - side) state[faces[side].slot] = code::kFull;
        }
      }
      batch_[batch_size_++] = {{state, choice.loss}, {arc, kNone}};
    }
    builder.assign(survivors());
  }

  // Takes in the smaller table. Unless it is tiny, its rows are grouped by what a partner must
  // agree with, best first.
  void index(Rows rows, std::size_t expected_rows) {
    builder.start(expected_rows);
    partners_.clear();
    for (int row = 0; row < std::ssize(rows); ++row) {
      const auto& [state, loss] = rows[row];
      const Length charged = smaller_charged_.empty() ? loss : smaller_charged_[row];
      partners_.push_back(
          {states_.fit_of(state, true), loss, charged, states_.prepare(state), row});
    }
    if (partners_.size() <= kFewPartners) return;
    std::ranges::sort(partners_, [](const Partner& first, const Partner& second) {
      if (first.fit.agreed != second.fit.agreed) return first.fit.agreed < second.fit.agreed;
      return first.charged != second.charged ? first.charged < second.charged
                                             : first.row < second.row;
    });
    group_shift_ = 63 - std::bit_width(partners_.size());
    groups_.assign(std::size_t{1} << (64 - group_shift_), kNone);
    for (int at = 0; at < std::ssize(partners_); ++at) {
      int& first = group_of(partners_[at].fit.agreed);
      if (first == kNone) first = at;
    }
  }

  // Pairs the larger table's rows with the indexed ones, from `next` on, and advances `next`. It
  // takes about the given steps, and returns how many.
  std::int64_t add_pairs(Rows rows, int& next, std::int64_t steps) {
    checks_ = 0;
    do {
      if (partners_.size() <= kFewPartners) {
        const int count = std::min<int>(kBatch, rows.size() - next);
        pair_with_all(rows.subspan(next, count), next);
        next += count;
      } else {
        pair_with_group(rows[next], next);
        ++next;
      }
    } while (next < std::ssize(rows) && checks_ < kChecksPerStep * steps);
    builder.add(survivors());
    return checks_ / kChecksPerStep;
  }

  std::size_t index_bytes(std::size_t rows) const {
    return std::max(2 * rows, partners_.capacity()) * (sizeof(Partner) + sizeof(State) + 16);
  }

  TableBuilder<State> builder;

 private:
  static constexpr int kBatch = TableBuilder<State>::kBatch;
  static constexpr std::size_t kFewPartners = 16;
  static constexpr int kChecksPerRow = 10, kChecksPerPair = 20, kChecksPerStep = 5;

  struct Partner {
    Fit<State> fit;
    Length loss, charged;
    typename States::Prepared prepared;
    int row;
  };

  Length room_beside(const Row<State>& row, int number) const {
    return pair_allowance_ - (larger_charged_.empty() ? row.loss : larger_charged_[number]);
  }

  void pair_with_all(Rows rows, int first_number) {
    std::array<Fit<State>, kBatch> fits;
    std::array<Length, kBatch> rooms;
    for (int at = 0; at < std::ssize(rows); ++at) {
      fits[at] = states_.fit_of(rows[at].state, false);
      rooms[at] = room_beside(rows[at], first_number + at);
    }
    checks_ += (kChecksPerRow + partners_.size()) * rows.size();
    for (const Partner& partner : partners_) {
      std::array<int, kBatch> suitable;
      int count = 0;
      for (int at = 0; at < std::ssize(rows); ++at) {
        suitable[count] = at;
        count += partner.fit.suits(fits[at]) & (partner.charged <= rooms[at]);
      }
      for (int at : std::span(suitable).first(count)) pair(rows[at], first_number + at, partner);
    }
  }

  void pair_with_group(const Row<State>& row, int number) {
    checks_ += kChecksPerRow;
    const Fit<State> fit = states_.fit_of(row.state, false);
    const int first = group_of(fit.agreed);
    if (first == kNone) return;
    const Length room = room_beside(row, number);
    for (const Partner& partner : std::span(partners_).subspan(first)) {
      if (partner.fit.agreed != fit.agreed || partner.charged > room) break;
      ++checks_;
      if (!partner.fit.claimed.meets(fit.claimed)) pair(row, number, partner);
    }
  }

  int& group_of(const typename State::Pairs& agreed) {
    std::size_t at = agreed.hash() >> group_shift_;
    while (groups_[at] != kNone && partners_[groups_[at]].fit.agreed != agreed) {
      at = (at + 1) & (groups_.size() - 1);
    }
    return groups_[at];
  }

  [[gnu::always_inline]] void pair(const Row<State>& row, int number, const Partner& partner) {
    checks_ += kChecksPerPair;
    Candidate<State>& candidate = batch_[batch_size_];
    candidate = {{row.state, row.loss + partner.loss}, {number, partner.row}};
    batch_size_ += states_.combine(candidate.row.state, partner.prepared);
    if (batch_size_ == kBatch) builder.add(survivors());
  }

  // Settles the batch and empties it. What is returned lasts until the next pair.
  std::span<const Candidate<State>> survivors() {
    std::size_t kept = 0;
    for (Candidate<State> candidate : std::span(batch_).first(std::exchange(batch_size_, 0))) {
      auto& [state, loss] = candidate.row;
      bool lives = states_.settle(state, loss);
      if (state.closed()) lives &= is_answer(state);
      batch_[kept] = candidate;
      kept += lives & (loss <= allowance_);
    }
    return std::span(batch_).first(kept);
  }

  bool is_answer(const State& closed) const {
    const int root_slot = stage_->root_slot;
    const bool has_root =
        stage_->may_close && (root_slot == kNone || closed[root_slot] == code::kFull);
    return has_root && !closed.is_unfinished();
  }

  const Links& links_;
  const Multipliers& multipliers_;
  States states_;
  const Stage* stage_ = nullptr;
  std::span<const Meeting> meetings_;
  Length allowance_ = 0, pair_allowance_ = 0;
  std::span<const Length> larger_charged_, smaller_charged_;
  std::vector<Partner> partners_;
  std::vector<int> groups_;
  int group_shift_ = 0;
  std::array<Candidate<State>, kBatch> batch_;
  std::size_t batch_size_ = 0;
  std::int64_t checks_ = 0;
};

}  // namespace longway
