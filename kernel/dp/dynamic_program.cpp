#include "dp/dynamic_program.hpp"

#include <cmath>
#include <optional>

#include "common/audit.hpp"
#include "dp/crediting.hpp"
#include "dp/join.hpp"
#include "dp/path_states.hpp"
#include "dp/splitting.hpp"
#include "dp/trail_states.hpp"

namespace longway {
namespace {

constexpr std::size_t kNoBeam = std::size_t{1} << 40;
constexpr Length kAnyLoss = 2 * kUnbounded;

template <class States>
class DynamicProgramOver final : public DynamicProgram {
 public:
  DynamicProgramOver(const Decomposition& decomposition, Schedule schedule,
                     const Multipliers& multipliers, Length cutoff, std::size_t memory,
                     TableSizes sizes)
      : links_(decomposition.links),
        schedule_(std::move(schedule)),
        multipliers_(multipliers),
        cutoff_(cutoff),
        memory_(memory),
        least_split_rows_(sizes.least_split),
        beam_width_(sizes.beam_width > 0 ? sizes.beam_width : kNoBeam),
        join_(*links_, multipliers_) {
    tables_.reserve(schedule_.stages.size());
    if (multipliers_.credits) crediting_.emplace(*links_, schedule_, multipliers_, tables_);
    raise_cutoff(cutoff);
    update_bound(0);
    may_split_ = links_->circuit.rule == Rule::kSimple && cutoff != kNoPath;
  }

  // What was pruned under a lower cutoff is no use under this one.
  void raise_cutoff(Length cutoff) override {
    cutoff_ = std::max(cutoff_, cutoff);
    const int shift = multipliers_.shift;
    const Length least = std::clamp(cutoff_ + 1, kNoPath >> shift, kUnbounded >> shift);
    allowance_ = multipliers_.ceiling - (least << shift);
    if (splitting_) splitting_->lower_allowance(allowance_);
  }

  void run(std::int64_t effort, Control& control) override {
    constexpr std::int64_t kStepsPerPoll = 1 << 14;
    for (const std::int64_t last = steps + effort; !finished && !out_of_memory && steps < last;) {
      advance(std::min(last, steps + kStepsPerPoll));
      if (!finished && control.poll()) return;
    }
  }

 private:
  using State = typename States::State;

  void advance(std::int64_t until) {
    while (steps < until && !finished && !out_of_memory) {
      if (crediting_ && crediting_->is_busy) {
        steps += crediting_->go_on(until - steps);
        if (!crediting_->is_busy) open_table();
      } else if (splitting_ && splitting_->is_sweeping()) {
        splitting_->sweep(until - steps);
        heed_splitting();
      } else if (const Stage& stage = schedule_.stages[tables_.size()]; stage.link != kNone) {
        start_stage(stage, allowance_ - certain_loss_);
        join_.add_link_rows(stage.link);
        finish_table(stage);
      } else if (next_row_ > 0 || (!rebalance(stage) && start_join(stage))) {
        go_on_joining(stage, until);
      }
    }
  }

  // With credits to come, rows are judged only after those.
  void start_stage(const Stage& stage, Length room) {
    room_ = room;
    join_.start(stage, schedule_.meetings_of(stage), crediting_ ? kAnyLoss : room);
  }

  bool start_join(const Stage& stage) {
    constexpr int kStepsPerIndexedRow = 12;
    if (splitting_) prune_sides(stage);
    const auto [larger, smaller] = sides_of(stage);
    const Length elsewhere =
        certain_loss_ - tables_[larger].least_loss - tables_[smaller].least_loss;
    // The last join is cheap. Unpruned, it often shows a fine answer just below the cutoff.
    const bool is_last = &stage == &schedule_.stages.back();
    start_stage(stage, is_last ? kAnyLoss : allowance_ - elsewhere);
    if (crediting_) take_back_credits(stage);
    if ((splitting_ || crediting_) && !is_last) {
      const auto own = [&](int table) { return splitting_->least(table); };
      join_.charge(charged_losses_[larger != stage.children[0]],
                   charged_losses_[smaller != stage.children[0]],
                   splitting_ ? splitting_->slack() + own(larger) + own(smaller) : room_);
    }
    const std::size_t rows = tables_[larger].rows.items.size(),
                      indexed = tables_[smaller].rows.items.size();
    if (exceeds_memory(join_.index_bytes(indexed) + 100 * rows)) return false;
    join_.index(tables_[smaller].rows.items, rows);
    steps += kStepsPerIndexedRow * indexed;
    return true;
  }

  void take_back_credits(const Stage& stage) {
    for (int side : {0, 1}) {
      Table<State>& table = tables_[stage.children[side]];
      if (!splitting_) {
        charged_losses_[side].clear();
        for (const auto& row : table.rows.items) charged_losses_[side].push_back(row.loss);
      }
      Crediting<State>::take_back(table);
    }
  }

  void go_on_joining(const Stage& stage, std::int64_t until) {
    const auto [larger, smaller] = sides_of(stage);
    const auto rows = tables_[larger].rows.items;
    steps += join_.add_pairs(rows, next_row_, until - steps);
    std::size_t extra = join_.index_bytes(tables_[smaller].rows.items.size());
    if (crediting_) extra += join_.builder.size() * crediting_->bytes_per_row(tables_.size());
    if (exceeds_memory(extra) || next_row_ < std::ssize(rows)) return;
    assert(join_.builder.finds_each_row());
    next_row_ = 0;
    finish_table(stage);
  }

  // Tunes the charges before a large join, for a share of the time that joins take. Returns whether
  // it began a sweep.
  bool rebalance(const Stage& stage) {
    // A beam has nothing but the charges to choose its rows by, and duals leave little to tune.
    const double share = beam_width_ < kNoBeam ? 1.5 : crediting_ ? 0.4 : 0.7;
    const auto [larger, smaller] = sides_of(stage);
    const std::int64_t rows = tables_[larger].rows.items.size();
    if (!may_split_ || allowance_ < 0 || rows < least_split_rows_ ||
        &stage == &schedule_.stages.back())
      return false;
    if (!splitting_) splitting_.emplace(*links_, schedule_, multipliers_, tables_, allowance_);
    const double expected =
        steps - splitting_steps_ + rows * std::sqrt(tables_[smaller].rows.items.size());
    if (splitting_steps_ + splitting_->sweep_steps() > share * expected) return false;
    splitting_->start_sweep();
    return true;
  }

  void prune_sides(const Stage& stage) {
    const std::size_t width = &stage == &schedule_.stages.back() ? kNoBeam : beam_width_;
    for (int side : {0, 1}) {
      charged_losses_[side] = splitting_->settle_rows(stage.children[side], width);
    }
    is_exact &= !splitting_->has_truncated;
  }

  void heed_splitting() {
    is_exact &= !splitting_->has_truncated;
    steps += splitting_->steps;
    splitting_steps_ += std::exchange(splitting_->steps, 0);
    if (splitting_->is_lost) {
      splitting_.reset();
      may_split_ = false;
    } else {
      update_bound(splitting_->certain_loss());
      finished |= splitting_->slack() < 0;
    }
  }

  Origin sides_of(const Stage& stage) const {
    const auto [left, right] = stage.children;
    const bool left_is_larger =
        tables_[left].origins.items.size() >= tables_[right].origins.items.size();
    return left_is_larger ? Origin{left, right} : Origin{right, left};
  }

  bool exceeds_memory(std::size_t extra) {
    constexpr std::size_t kMostRows = 1 << 30;
    return out_of_memory = held_bytes_ + join_.builder.bytes() + extra > memory_ ||
                           join_.builder.size() > kMostRows;
  }

  void release(int stage) {
    Table<State>& table = tables_[stage];
    certain_loss_ -= table.least_loss;
    held_bytes_ -= table.row_bytes();
    table.drop_rows();
  }

  void finish_table(const Stage& stage) {
    constexpr int kStepsPerStage = 30;
    steps += kStepsPerStage;
    tables_.emplace_back();
    if (!crediting_) return open_table();
    crediting_->start(join_.builder, stage.link == kNone ? sides_of(stage) : Origin{}, room_);
  }

  // The last table takes the place of its children.
  void open_table() {
    for (int child : schedule_.stages[tables_.size() - 1].children) {
      if (child != kNone) release(child);
    }
    Table<State>& table = tables_.back();
    join_.builder.finish(table);
    held_bytes_ += table.row_bytes() + table.origins.own_storage.size() * sizeof(Origin);
    if (table.rows.items.empty() || tables_.size() == schedule_.stages.size()) {
      finished = true;
      prove(cutoff_);
      for (int row = 0; row < std::ssize(table.rows.items); ++row) {
        if (table.rows.items[row].state.closed()) trace_back(row);
      }
    } else {
      assert(table.least_loss >= 0);
      certain_loss_ += table.least_loss;
      LONGWAY_AUDIT(tables_.size() + table.rows.items.size(),
                    splitting_steps_ > 0 || splitting_ || certain_loss_ == loss_from_scratch());
      update_bound(certain_loss_);
      if (splitting_) {
        splitting_->note_join();
        splitting_->truncate(static_cast<int>(tables_.size()) - 1, 2 * beam_width_);
        heed_splitting();
      }
    }
  }

  // A table that has been joined has no rows left.
  Length loss_from_scratch() const {
    Length total = 0;
    for (const Table<State>& table : tables_) {
      const auto rows = table.rows.items;
      if (!rows.empty()) total += std::ranges::min(rows, {}, &Row<State>::loss).loss;
    }
    return total;
  }

  // Open tables cover disjoint links, so any answer loses at least the sum of their least losses.
  void update_bound(Length loss) {
    prove(std::min(bound, (multipliers_.ceiling - loss) >> multipliers_.shift));
  }

  void prove(Length most) {
    if (is_exact) bound = std::max(cutoff_, most);
  }

  void trace_back(int top_row) {
    std::vector<int> row_of(tables_.size()), cycle;
    row_of.back() = top_row;
    for (int number = static_cast<int>(tables_.size()) - 1; number >= 0; --number) {
      const Stage& stage = schedule_.stages[number];
      const Origin origin = tables_[number].origins.items[row_of[number]];
      if (stage.link == kNone) {
        for (int side : {0, 1}) row_of[sides_of(stage)[side]] = origin[side];
      } else if (origin[0] != kNone) {
        cycle.push_back(origin[0]);
      }
    }
    best = links_->circuit.walk(cycle);
    // A whole answer has had every cut's full credit, so its loss is exact.
    const Length scaled_length = multipliers_.ceiling - tables_.back().rows.items[top_row].loss;
    assert(best.length << multipliers_.shift == scaled_length);
    assert(best.edges.size() + (links_->circuit.hub == kNone ? 0 : 2) == cycle.size());
    prove(scaled_length >> multipliers_.shift);
  }

  const std::shared_ptr<const Links> links_;
  const Schedule schedule_;
  const Multipliers multipliers_;
  Length cutoff_;
  const std::size_t memory_;
  const int least_split_rows_;
  const std::size_t beam_width_;
  Join<States> join_;
  std::vector<Table<State>> tables_;
  Length allowance_;
  Length certain_loss_ = 0;
  Length room_ = 0;  // The most that a row of the present stage may lose.
  std::size_t held_bytes_ = 0;
  int next_row_ = 0;
  std::optional<Crediting<State>> crediting_;
  std::optional<Splitting<State>> splitting_;
  std::array<std::vector<Length>, 2> charged_losses_;
  bool may_split_;
  std::int64_t splitting_steps_ = 0;
};

}  // namespace

std::unique_ptr<DynamicProgram> DynamicProgram::create(const Decomposition& decomposition,
                                                       const Multipliers& multipliers,
                                                       Length cutoff, std::size_t memory,
                                                       TableSizes sizes,
                                                       std::span<const DrawnLink> drawing) {
  assert(can_run(decomposition));
  Schedule schedule(decomposition, Faces(*decomposition.links, drawing), cutoff != kNoPath);
  if (schedule.slot_count > SlotCodes<4>::kSlots) {
    assert(!drawing.empty());
    return create(decomposition, multipliers, cutoff, memory, sizes, {});
  }
  const auto over = [&]<class States>() -> std::unique_ptr<DynamicProgram> {
    return std::make_unique<DynamicProgramOver<States>>(decomposition, std::move(schedule),
                                                        multipliers, cutoff, memory, sizes);
  };
  if (decomposition.links->circuit.rule == Rule::kTrail) return over.operator()<TrailStates>();
  if (schedule.slot_count <= SlotCodes<1>::kSlots) return over.operator()<PathStates<1>>();
  if (schedule.slot_count <= SlotCodes<2>::kSlots) return over.operator()<PathStates<2>>();
  return over.operator()<PathStates<4>>();
}

bool DynamicProgram::can_run(const Decomposition& decomposition) {
  const bool is_trail = decomposition.links->circuit.rule == Rule::kTrail;
  const int slots = is_trail ? TrailStates::State::kSlots : SlotCodes<4>::kSlots;
  return decomposition.exists() && decomposition.width < slots;  // One slot is the hub's.
}

}  // namespace longway
