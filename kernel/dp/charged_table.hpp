// A table as Lagrangian splitting sees it. Charges depend only on the ports that a row takes at
// each boundary vertex, so the rows that differ just in how their paths pair up are one pattern.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "dp/table.hpp"

namespace longway {

// By the ports of a vertex that are taken: none, the way out, the way in, or both. An undirected
// path's end takes either, and is filed under the first.
using ByPorts = std::array<Length, 4>;

template <class State>
class ChargedTable {
 public:
  ChargedTable() = default;
  // Losses are shifted down by `coarseness` bits.
  ChargedTable(Table<State>& table, int coarseness) : table_(&table), coarseness_(coarseness) {
    const auto rows = table.rows.items;
    const int shift = 63 - std::bit_width(rows.size());
    std::vector<int> buckets(std::size_t{1} << (64 - shift), kNone);
    pattern_of_.reserve(rows.size());
    for (const auto& [state, loss] : rows) {
      const Ports ports = ports_of(state);
      std::size_t at = ports.hash() >> shift;
      while (buckets[at] != kNone && patterns_[buckets[at]].ports != ports) {
        at = (at + 1) & (buckets.size() - 1);
      }
      if (buckets[at] == kNone) {
        numbers_.push_back(buckets[at] = static_cast<int>(patterns_.size()));
        patterns_.push_back({ports, kUnbounded});
      }
      Length& least_loss = patterns_[pattern_of_.emplace_back(buckets[at])].loss;
      least_loss = std::min(least_loss, loss >> coarseness);
    }
    for (const Pattern& pattern : patterns_) uncharged_.push_back(pattern.loss);
  }

  std::size_t size() const { return patterns_.size(); }

  // kUnbounded for ports that no row takes.
  ByPorts least_by_ports(int slot) {
    const int charged_slot = charged_slot_;
    const ByPorts charges = std::exchange(pending_charges_, {});
    // Neighbours take turns, so that none waits for the last one's store.
    std::array<ByPorts, 4> least;
    least.fill({kUnbounded, kUnbounded, kUnbounded, kUnbounded});
    for (std::size_t turn = 0; auto& [ports, loss] : patterns_) {
      loss += charges[ports[charged_slot]];
      Length& known = least[turn++ & 3][ports[slot]];
      known = std::min(known, loss);
    }
    for (int option = 0; option < 4; ++option) {
      for (const ByPorts& each : least) least[0][option] = std::min(least[0][option], each[option]);
    }
    return least[0];
  }

  // Only after `least_by_ports`. The next scan adds them on its way.
  void add_charges(int slot, const ByPorts& charges) {
    assert(pending_charges_ == ByPorts{});
    charged_slot_ = slot;
    pending_charges_ = charges;
  }

  // False if every row leaves a path open, or has closed the cycle.
  bool may_be_empty() const { return may_be_empty_; }

  // Drops the patterns that are charged more, and returns the least that is left.
  Length prune(Length most, bool may_close) {
    least_by_ports(0);
    return keep_if([&](const Pattern& pattern) {
      return pattern.loss <= most && (may_close || !is_closed(pattern));
    });
  }

  // Keeps only this many patterns, the least charged.
  void truncate(std::size_t width) {
    least_by_ports(0);
    std::vector<Length> losses;
    for (const Pattern& pattern : patterns_) losses.push_back(pattern.loss);
    const Rank margin = margin_of(losses, width);
    std::size_t at = 0;
    keep_if([&](const Pattern& pattern) { return rank_of(pattern.loss, at++) < margin; });
  }

  // The same for the table's own rows, given their charged losses.
  void truncate_rows(std::vector<Length>& losses, std::size_t width) {
    const Rank margin = margin_of(losses, width);
    keep_rows_if(losses, [&](std::size_t row) { return rank_of(losses[row], row) < margin; });
  }

  // Rids the table itself of the rows that are charged more or were dropped, and gives what the
  // others are charged.
  std::vector<Length> settle_rows(Length most) {
    least_by_ports(0);
    std::vector<Length> charges(uncharged_.size(), kUnbounded), losses;
    for (std::size_t at = 0; at < size(); ++at) {
      charges[numbers_[at]] = patterns_[at].loss - uncharged_[numbers_[at]];
    }
    for (std::size_t row = 0; const auto& [state, loss] : table_->rows.items) {
      losses.push_back((loss >> coarseness_) + charges[pattern_of_[row++]]);
    }
    keep_rows_if(losses, [&](std::size_t row) { return losses[row] <= most; });
    return losses;
  }

 private:
  using Ports = typename State::Pairs;
  struct Pattern {
    Ports ports;
    Length loss;  // The least of its rows, with the charges.
  };

  // The last slot counts as full once the cycle is closed.
  static Ports ports_of(const State& state) {
    const State way_in = state.arriving() & State::all();
    return State::packed(way_in, (state.open() & State::all()) ^ way_in);
  }
  static bool is_closed(const Pattern& pattern) { return pattern.ports[State::kSlots] != 0; }
  static bool has_open_end(const Pattern& pattern) {
    return std::ranges::any_of(pattern.ports.words, [](std::uint64_t word) {
      return (word ^ word >> 1) & 0x5555555555555555;
    });
  }

  // Ties are scattered, so that the survivors do not all agree on the same vertices.
  using Rank = std::pair<Length, std::uint64_t>;
  static Rank rank_of(Length loss, std::uint64_t place) {
    return {loss, place * 0x9e3779b97f4a7c15};
  }
  static Rank margin_of(const std::vector<Length>& losses, std::size_t width) {
    std::vector<Rank> ranks;
    for (Length loss : losses) ranks.push_back(rank_of(loss, ranks.size()));
    std::ranges::nth_element(ranks, ranks.begin() + width);
    return ranks[width];
  }

  void keep_rows_if(std::vector<Length>& losses, auto&& is_kept) {
    std::size_t kept = 0;
    for (std::size_t row = 0; row < table_->rows.items.size(); ++row) {
      if (!is_kept(row)) continue;
      table_->move_row(row, kept);
      pattern_of_[kept] = pattern_of_[row];
      losses[kept++] = losses[row];
    }
    table_->keep_first(kept);
    losses.resize(kept);
  }

  Length keep_if(auto&& is_kept) {
    std::size_t kept = 0;
    Length least = kUnbounded;
    may_be_empty_ = false;
    for (std::size_t at = 0; at < size(); ++at) {
      const Pattern pattern = patterns_[at];
      if (!is_kept(pattern)) continue;
      may_be_empty_ |= !has_open_end(pattern) && !is_closed(pattern);
      least = std::min(least, pattern.loss);
      numbers_[kept] = numbers_[at];
      patterns_[kept++] = pattern;
    }
    patterns_.resize(kept);
    numbers_.resize(kept);
    return least;
  }

  Table<State>* table_ = nullptr;
  int coarseness_ = 0;
  std::vector<Pattern> patterns_;
  std::vector<int> numbers_;       // Of the patterns that are left.
  std::vector<Length> uncharged_;  // By number.
  std::vector<int> pattern_of_;    // By row, its pattern's number.
  ByPorts pending_charges_{};
  int charged_slot_ = 0;
  bool may_be_empty_ = true;
};

}  // namespace longway
