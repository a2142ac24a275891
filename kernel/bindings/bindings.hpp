// Shared by the binding files. Walks, pieces and outcomes cross over as plain tuples.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "common/duals.hpp"
#include "common/work.hpp"

namespace longway {

namespace nb = nanobind;
using ReleaseGil = nb::call_guard<nb::gil_scoped_release>;

using WalkTuple = std::tuple<Length, int, std::vector<int>>;
using BranchTuple = std::tuple<int, Move, Length, double>;
using PieceTuple = std::tuple<std::vector<Move>, std::vector<BranchTuple>>;
using OutcomeTuple = std::tuple<std::optional<WalkTuple>, PieceTuple, std::int64_t, std::int64_t>;
// Cuts and vertices. A cut has a price, a need, and its literals' numbers in one list.
using DualsTuple = std::tuple<std::vector<std::tuple<double, int, std::vector<int>>>,
                              std::vector<std::tuple<int, double, double>>>;

inline std::optional<WalkTuple> to_tuple(Walk walk) {
  if (walk.length == kNoPath) return std::nullopt;
  return WalkTuple{walk.length, walk.start, std::move(walk.edges)};
}

inline OutcomeTuple to_tuple(Outcome outcome) {
  std::vector<BranchTuple> branches;
  for (const auto& [depth, move, bound, share] : outcome.left.branches) {
    branches.emplace_back(depth, move, bound, share);
  }
  return {to_tuple(std::move(outcome.best)),
          {std::move(outcome.left.trunk), std::move(branches)},
          outcome.expansions,
          outcome.expansions_at_best};
}

inline Walk from_tuple(WalkTuple walk) {
  auto& [length, start, edges] = walk;
  return {length, start, std::move(edges)};
}

inline Piece from_tuple(PieceTuple tuple) {
  Piece piece{std::move(std::get<0>(tuple)), {}};
  for (const auto& [depth, move, bound, share] : std::get<1>(tuple)) {
    piece.branches.push_back({depth, move, bound, share});
  }
  return piece;
}

}  // namespace longway
