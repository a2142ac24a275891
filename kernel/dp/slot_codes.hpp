// A state of a boundary: a byte for each vertex, worked on sixteen at a time.
#pragma once

#include <array>
#include <cstdint>

namespace longway {

// What the paths chosen inside a cluster do at one boundary vertex.
namespace code {
inline constexpr std::uint8_t kUntouched = 0;
inline constexpr std::uint8_t kPromised = 0x20;  // Induced: visited, but by no link inside.
inline constexpr std::uint8_t kFull = 0x60;      // It takes no further link.
inline constexpr std::uint8_t kOpen = 0x80;      // A path ends here; its other end is in kMate.
inline constexpr std::uint8_t kArrives = 0x40;   // In a digraph, that path points to here.
inline constexpr std::uint8_t kOdd = 0x40;       // In a trail, its degree so far is odd.
inline constexpr std::uint8_t kMate = 0x3f;

// In a set of slots, the byte of a member.
inline constexpr std::uint8_t kMember = 0x80;

constexpr bool is_open(std::uint8_t here) { return here & kOpen; }
}  // namespace code

// One register of SSE2 or NEON, which every x86-64 or arm64 processor has. Its low alignment keeps
// rows small. Never bind a reference to one: the compiler would assume the full alignment.
using Lane [[gnu::vector_size(16), gnu::aligned(8)]] = std::uint64_t;

// Two bits for each slot.
template <int Words>
struct SlotPairs {
  bool operator==(const SlotPairs& other) const {
    std::uint64_t differing = 0;
    for (int at = 0; at < Words; ++at) differing |= words[at] ^ other.words[at];
    return differing == 0;
  }
  bool operator<(const SlotPairs& other) const {
    return Words == 1 ? words[0] < other.words[0] : words < other.words;
  }
  bool meets(const SlotPairs& other) const {
    std::uint64_t common = 0;
    for (int at = 0; at < Words; ++at) common |= words[at] & other.words[at];
    return common != 0;
  }
  int operator[](int slot) const {
    const int shift = slot % 8 * 8 + 6 - slot / 16 % 2 * 2 - slot / 8 % 2 * 4;
    return words[Words == 1 ? 0 : slot / 32] >> shift & 3;
  }
  // Its high bits are the well mixed ones.
  std::uint64_t hash() const {
    std::uint64_t mixed = 0;
    for (std::uint64_t word : words) mixed = (mixed ^ mixed >> 32 ^ word) * 0x9e3779b97f4a7c15;
    return mixed;
  }

  std::array<std::uint64_t, Words> words{};
};

// A code for each slot, or a set of slots. The last byte says whether the cycle is already closed.
template <int Lanes>
struct SlotCodes {
  static constexpr int kSlots = sizeof(Lane) * Lanes - 1;
  using Pairs = SlotPairs<(Lanes + 1) / 2>;

  static SlotCodes all() {
    return map([](int) { return Lane{} | 0x8080808080808080; });
  }

  std::uint8_t& operator[](int slot) { return reinterpret_cast<std::uint8_t*>(lanes)[slot]; }
  std::uint8_t operator[](int slot) const {
    return reinterpret_cast<const std::uint8_t*>(lanes)[slot];
  }
  std::uint8_t& closed() { return (*this)[kSlots]; }
  std::uint8_t closed() const { return (*this)[kSlots]; }

  SlotCodes operator|(const SlotCodes& other) const {
    return map([&](int at) { return lanes[at] | other.lanes[at]; });
  }
  SlotCodes operator&(const SlotCodes& other) const {
    return map([&](int at) { return lanes[at] & other.lanes[at]; });
  }
  SlotCodes operator^(const SlotCodes& other) const {
    return map([&](int at) { return lanes[at] ^ other.lanes[at]; });
  }
  SlotCodes operator~() const {
    return map([&](int at) { return ~lanes[at]; });
  }
  bool operator==(const SlotCodes& other) const { return !(*this ^ other).any(); }

  bool any() const {
    Lane bits{};
    for (int at = 0; at < Lanes; ++at) bits |= lanes[at];
    return (bits[0] | bits[1]) != 0;
  }

  // Each of these marks slots by the bit kMember. The other bits are noise, until a set masks them.
  SlotCodes touched() const { return *this | shifted_up(2); }
  SlotCodes open() const { return *this; }
  SlotCodes arriving() const { return shifted_up(1); }  // Of the open ones.
  SlotCodes full() const { return shifted_up(1) & ~open(); }
  SlotCodes promised() const { return shifted_up(2) & ~shifted_up(1) & ~open(); }

  // Whether any vertex still needs a link.
  bool is_unfinished() const { return (touched() & ~full() & all()).any(); }

  // For a set: the codes that are full at its members, and untouched elsewhere.
  SlotCodes as_full() const {
    return map([&](int at) { return lanes[at] >> 1 | lanes[at] >> 2; });
  }
  SlotCodes as_promised() const {
    return map([&](int at) { return lanes[at] >> 2; });
  }

  // Two sets in few words. The first gives each slot's high bit.
  static Pairs packed(const SlotCodes& first, const SlotCodes& second) {
    Pairs pairs;
    for (int at = 0; at < Lanes; ++at) {
      const Lane bits = (first.lanes[at] | second.lanes[at] >> 1) >> at % 2 * 2;
      pairs.words[at / 2] |= bits[0] | bits[1] >> 4;
    }
    return pairs;
  }

  std::uint32_t hash() const {
    std::uint64_t mixed = 0;
    for (int at = 0; at < Lanes; ++at) {
      const Lane lane = lanes[at];
      for (int half : {0, 1}) {
        mixed = (mixed ^ lane[half]) * 0x9e3779b97f4a7c15;
        mixed ^= mixed >> 32;
      }
    }
    return static_cast<std::uint32_t>(mixed * 0x9e3779b97f4a7c15 >> 32);
  }

  Lane lanes[Lanes]{};

 private:
  static SlotCodes map(auto&& lane_at) {
    SlotCodes codes;
    for (int at = 0; at < Lanes; ++at) codes.lanes[at] = lane_at(at);
    return codes;
  }

  SlotCodes shifted_up(int bits) const {
    return map([&](int at) { return lanes[at] << bits; });
  }
};

// Two rows combine only if they agree on `agreed` and claim nothing twice.
template <class State>
struct Fit {
  typename State::Pairs agreed, claimed;

  bool suits(const Fit& other) const {
    return (agreed == other.agreed) & !claimed.meets(other.claimed);
  }
};

}  // namespace longway
