#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace edscan::text {

/// A set of bases: bit 0 is A, 1 is C, 2 is G and 3 is T.
using BaseSet = std::uint8_t;

/// The IUPAC letter of each set. The empty set, which matches nothing, has none.
inline constexpr std::string_view kIupacLetters = "-ACMGRSVTWYHKDBN";
inline constexpr BaseSet kAnyBase = 15;

inline constexpr std::array<BaseSet, 256> kBasesOfLetter = [] {
    std::array<BaseSet, 256> sets{};
    for (BaseSet set = 1; set <= kAnyBase; ++set) {
        const auto letter = static_cast<unsigned char>(kIupacLetters[set]);
        sets[letter] = sets[letter | 0x20U] = set;
    }
    sets['U'] = sets['u'] = sets['T'];
    return sets;
}();

/// What a pattern letter stands for; empty if it is no IUPAC letter.
constexpr BaseSet bases_of(char letter) { return kBasesOfLetter[static_cast<unsigned char>(letter)]; }

constexpr bool is_one_base(BaseSet set) { return set != 0 && (set & (set - 1)) == 0; }

inline constexpr std::array<BaseSet, 256> kBaseOfTextLetter = [] {
    std::array<BaseSet, 256> sets = kBasesOfLetter;
    for (BaseSet& set : sets) set = is_one_base(set) ? set : 0;
    return sets;
}();

/// What a text letter stands for: one base, or none for N and every other letter.
constexpr BaseSet text_base_of(char letter) { return kBaseOfTextLetter[static_cast<unsigned char>(letter)]; }

/// A, C, G, T or N.
constexpr char text_letter(BaseSet base) { return base == 0 ? 'N' : kIupacLetters[base]; }

constexpr BaseSet complement(BaseSet set) {
    return static_cast<BaseSet>((set & 1) << 3 | (set & 2) << 1 | (set & 4) >> 1 | (set & 8) >> 3);
}

/// Of IUPAC letters, in upper case.
inline std::string reverse_complement(std::string_view letters) {
    std::string result(letters.rbegin(), letters.rend());
    for (char& letter : result) letter = kIupacLetters[complement(bases_of(letter))];
    return result;
}

}  // namespace edscan::text
