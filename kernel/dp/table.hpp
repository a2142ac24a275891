// The partial answers of one cluster: for each state of its boundary, the least loss.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "dp/credits.hpp"

namespace longway {

// The rows of the two joined tables that gave a row. A link's row holds the arc used, or kNone.
using Origin = std::array<int, 2>;

template <class State>
struct Row {
  State state;
  Length loss;
};

// Holds copies of lists. Most tables are tiny, and share blocks to spare the allocator.
template <class Item>
class ListPool {
 public:
  struct Copy {
    std::span<Item> items;
    std::vector<Item> own_storage;  // Only a large list has any.
  };

  Copy copy(std::span<const Item> list) {
    if (list.size() > kLargestShared) {
      Copy copy{{}, {list.begin(), list.end()}};
      copy.items = copy.own_storage;
      return copy;
    }
    if (blocks_.empty() || blocks_.back().size() + list.size() > kBlockSize) {
      blocks_.emplace_back().reserve(kBlockSize);
    }
    std::vector<Item>& block = blocks_.back();
    block.insert(block.end(), list.begin(), list.end());
    return {std::span(block).last(list.size()), {}};
  }

 private:
  static constexpr std::size_t kLargestShared = 16, kBlockSize = 512;

  std::vector<std::vector<Item>> blocks_;
};

template <class State>
struct Table {
  typename ListPool<Row<State>>::Copy rows;
  ListPool<Origin>::Copy origins;  // Outlives the rows, to trace the answer back.
  Length least_loss = 0;
  // Only with cuts: each row's credit, which is already off its loss, and its counts.
  std::vector<Length> credits;
  std::vector<Count> counts;
  std::size_t counts_width = 0;

  std::span<const Count> counts_of(std::size_t row) const {
    return {counts.data() + row * counts_width, counts_width};
  }
  void move_row(std::size_t from, std::size_t to) {
    rows.items[to] = rows.items[from];
    origins.items[to] = origins.items[from];
    if (credits.empty() || from == to) return;
    credits[to] = credits[from];
    std::ranges::copy(counts_of(from), counts.begin() + to * counts_width);
  }
  std::size_t row_bytes() const {
    return rows.own_storage.size() * sizeof(Row<State>) + credits.size() * sizeof(Length) +
           counts.size() * sizeof(Count);
  }
  void drop_rows() {
    rows = {};
    credits = std::vector<Length>();
    counts = std::vector<Count>();
  }
  void keep_first(std::size_t count) {
    rows.items = rows.items.first(count);
    origins.items = origins.items.first(count);
  }
};

// A row on its way into a table.
template <class State>
struct Candidate {
  Row<State> row;
  Origin origin;
};

// Collects a table's rows, keeping the best for each state. Its storage serves every table in turn.
template <class State>
class TableBuilder {
 public:
  static constexpr int kBatch = 64;

  void start(std::size_t expected_rows) {
    size_ = 0;
    // Collisions cost more than clearing, while the buckets stay in the cache.
    const std::size_t roomy = std::min(8 * expected_rows + 32, kCachedBuckets / 2);
    buckets_.resize(std::bit_ceil(std::max(roomy, 2 * expected_rows)));
    std::memset(buckets_.data(), 0, buckets_.size() * sizeof(Bucket));
  }

  // Takes at most kBatch at a time, so that their buckets are fetched from memory together.
  void add(std::span<const Candidate<State>> batch) {
    assert(batch.size() <= kBatch);
    make_room(size_ + batch.size());
    std::array<std::uint32_t, kBatch> hashes;
    Bucket* const buckets = buckets_.data();
    const std::size_t mask = buckets_.size() - 1;
    for (std::size_t at = 0; at < batch.size(); ++at) {
      hashes[at] = batch[at].row.state.hash();
      __builtin_prefetch(buckets + (hashes[at] & mask));
    }
    for (std::size_t at = 0; at < batch.size(); ++at) {
      const Candidate<State>& candidate = batch[at];
      for (std::size_t place = hashes[at] & mask;; place = (place + 1) & mask) {
        Bucket& bucket = buckets[place];
        if (bucket.rows_up_to == 0) {
          rows_[size_] = candidate.row;
          origins_[size_] = candidate.origin;
          bucket = {hashes[at], static_cast<std::uint32_t>(++size_)};
          break;
        }
        const std::size_t row = bucket.rows_up_to - 1;
        if (bucket.hash != hashes[at] || !(rows_[row].state == candidate.row.state)) continue;
        const Origin* const origins[] = {&origins_[row], &candidate.origin};
        origins_[row] = *origins[candidate.row.loss < rows_[row].loss];
        rows_[row].loss = std::min(rows_[row].loss, candidate.row.loss);
        break;
      }
    }
  }

  // In the place of `start` and `add`, for so few rows that a repeated state does no harm.
  void assign(std::span<const Candidate<State>> few) {
    size_ = 0;
    for (const auto& [row, origin] : few) {
      origins_[size_] = origin;
      rows_[size_++] = row;
    }
  }

  // For a last look at the rows, after which none may be added.
  Candidate<State> candidate(std::size_t row) const { return {rows_[row], origins_[row]}; }
  void replace(std::size_t row, const Candidate<State>& other) {
    rows_[row] = other.row, origins_[row] = other.origin;
  }
  void keep_first(std::size_t count) { size_ = count; }

  void finish(Table<State>& table) {
    const auto rows = std::span(rows_).first(size_);
    table.rows = row_pool_.copy(rows);
    table.origins = origin_pool_.copy(std::span(origins_).first(size_));
    table.least_loss = kUnbounded;
    for (const auto& row : rows) table.least_loss = std::min(table.least_loss, row.loss);
  }

  // For assertions, after `add`: whether a look-up of each state finds its own row, so none
  // repeats.
  bool finds_each_row() const {
    const std::size_t mask = buckets_.size() - 1;
    for (std::size_t row = 0; row < size_; ++row) {
      const State& state = rows_[row].state;
      const std::uint32_t hash = state.hash();
      for (std::size_t place = hash & mask; buckets_[place].rows_up_to != row + 1;
           place = (place + 1) & mask) {
        const std::size_t other = buckets_[place].rows_up_to;
        if (other == 0 || rows_[other - 1].state == state) return false;
      }
    }
    return true;
  }

  std::size_t size() const { return size_; }

  // Covers the next growth of its vectors, and the copy that `finish` makes.
  std::size_t bytes() const {
    return (rows_.capacity() + 2 * size_) * (sizeof(Row<State>) + sizeof(Origin)) +
           3 * buckets_.capacity() * sizeof(Bucket);
  }

 private:
  struct Bucket {
    std::uint32_t hash;
    std::uint32_t rows_up_to;  // Its row's number plus one, so that an empty bucket is all zero.
  };
  static constexpr std::size_t kCachedBuckets = 1 << 13;

  void make_room(std::size_t rows) {
    if (rows > rows_.size()) {
      rows_.resize(rows + kBatch);
      origins_.resize(rows + kBatch);
    }
    if (2 * rows <= buckets_.size()) return;
    std::vector<Bucket> grown(std::bit_ceil(2 * rows));
    const std::size_t mask = grown.size() - 1;
    for (const Bucket& bucket : buckets_) {
      if (bucket.rows_up_to == 0) continue;
      std::size_t at = bucket.hash & mask;
      while (grown[at].rows_up_to != 0) at = (at + 1) & mask;
      grown[at] = bucket;
    }
    buckets_.swap(grown);
  }

  std::vector<Row<State>> rows_ = std::vector<Row<State>>(kBatch);
  std::vector<Origin> origins_ = std::vector<Origin>(kBatch);
  std::size_t size_ = 0;
  std::vector<Bucket> buckets_;
  ListPool<Row<State>> row_pool_;
  ListPool<Origin> origin_pool_;
};

}  // namespace longway
