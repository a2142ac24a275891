// The boundaries of clusters of links, numbered in the order of their making.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "dp/faces.hpp"

namespace longway {

// A vertex that has links both inside a cluster and outside it.
struct Border {
  int vertex;
  int inside;
};

// They share one array, each in order of vertex and followed by a sentinel. On a small graph an
// allocation for each, or a merge that branches, would cost as much as the tables do.
class Boundaries {
 public:
  // Starts with a cluster for each link. `degree` counts those links, each as its size or as 1, and
  // must outlive this.
  Boundaries(std::span<const Link> links, const std::vector<int>& degree,
             std::span<const int> sizes = {})
      : degree_(degree.data()), borders_(8 * links.size()) {
    places_.reserve(2 * links.size());
    for (const Link& link : links) {
      const int inside = sizes.empty() ? 1 : sizes[places_.size()];
      int size = 0;
      for (int end : link.ends) {
        borders_[used_ + size] = {end, inside};
        size += degree[end] > inside;
      }
      seal(size);
    }
  }

  // The same, with faces as further vertices.
  Boundaries(std::span<const Link> links, const Faces& faces)
      : degree_(faces.degree.data()), borders_(8 * links.size()) {
    places_.reserve(2 * links.size());
    for (int link = 0; link < std::ssize(links); ++link) {
      int size = 0;
      const auto add = [&](int end) {
        borders_[used_ + size] = {end, 1};
        size += degree_[end] > 1;
      };
      for (int end : links[link].ends) add(end);
      if (const auto sides = faces.of(link); !sides.empty())
        add(std::ranges::min(sides)), add(std::ranges::max(sides));
      seal(size);
    }
  }

  // Valid until the next cluster is added.
  std::span<const Border> operator[](int cluster) const {
    return std::span(borders_).subspan(places_[cluster].first, places_[cluster].size);
  }

  // Calls `visit(vertex, inside_left, inside_right)` for each vertex of either boundary.
  void for_each_vertex(int left, int right, auto&& visit) const {
    const Border *from_left = (*this)[left].data(), *from_right = (*this)[right].data();
    for (int vertex; (vertex = std::min(from_left->vertex, from_right->vertex)) != kSentinel;) {
      const int in_left = from_left->vertex == vertex, in_right = from_right->vertex == vertex;
      visit(vertex, from_left->inside & -in_left, from_right->inside & -in_right);
      from_left += in_left;
      from_right += in_right;
    }
  }

  // Adds the two clusters' union and returns its number. It visits their vertices on the way.
  int add_union(int left, int right, auto&& visit) {
    const std::size_t needed = used_ + places_[left].size + places_[right].size + 1;
    if (needed > borders_.size()) borders_.resize(2 * needed);
    Border* const joined = borders_.data() + used_;
    int size = 0;
    for_each_vertex(left, right, [&](int vertex, int inside_left, int inside_right) {
      joined[size] = {vertex, inside_left + inside_right};
      size += inside_left + inside_right < degree_[vertex];
      visit(vertex, inside_left, inside_right);
    });
    return seal(size);
  }

  void drop_last() {
    used_ = places_.back().first;
    places_.pop_back();
  }

  // Gives the last cluster's boundary to an earlier one, and forgets the last.
  void move_last_to(int cluster) {
    const Place last = places_.back();
    Place& place = places_[cluster];
    if (last.size > place.capacity) {
      place = last;
      return places_.pop_back();
    }
    std::copy_n(&borders_[last.first], last.size + 1, &borders_[place.first]);
    place.size = last.size;
    drop_last();
  }

 private:
  static constexpr int kSentinel = std::numeric_limits<int>::max();

  struct Place {
    std::size_t first;
    int size, capacity;
  };

  int seal(int size) {
    borders_[used_ + size] = {kSentinel, 0};
    places_.push_back({used_, size, size});
    used_ += size + 1;
    return static_cast<int>(places_.size()) - 1;
  }

  const int* degree_;
  std::vector<Border> borders_;
  std::vector<Place> places_;
  std::size_t used_ = 0;
};

}  // namespace longway
