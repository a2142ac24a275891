// The faces of a planar digraph, which the dynamic program can keep on its boundaries.
//
// A simple cycle parts the plane in two, and has the same side on its left all the way round. So a
// row says of each face whether it is on that side: an arc in use has such a face on its left and
// none on its right, and the faces beside an unused link are alike. Two rows join only if they
// agree. That rules out most ways to direct the paths of a cluster.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "dp/links.hpp"

namespace longway {

// One for each pair of joined vertices in a drawing without crossings. Faces are numbered from 0.
struct DrawnLink {
  int tail, head, left, right;
};

// They are numbered after the vertices. With no drawing there are none.
struct Faces {
  // The drawing may have further links, whose faces merge.
  Faces(const Links& links, std::span<const DrawnLink> drawing);

  // The left and right of the way from a link's first end to its second; empty if they are one.
  std::span<const int> of(int link) const {
    return by_link.empty() || by_link[link][0] == by_link[link][1] ? std::span<const int>()
                                                                   : by_link[link];
  }

  std::vector<std::array<int, 2>> by_link;
  std::vector<int> degree;  // Of the vertices and the faces.
};

}  // namespace longway
