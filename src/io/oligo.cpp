#include "io/oligo.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "edscan/common.hpp"
#include "io/encoding.hpp"
#include "text/alphabet.hpp"

namespace edscan::io {
namespace {

constexpr std::array<std::string_view, 7> kPrimes{"'", "’", "′", "‘", "´", "`", "ʹ"};
constexpr std::array<std::string_view, 6> kDashes{"-", "‐", "‑", "–", "—", "−"};
/// Inosine pairs with every base.
constexpr std::array<std::string_view, 6> kInosines{"I", "i", "[I]", "(I)", "/ideoxyI/", "/ideoxyi/"};

bool drop_prefix(std::string_view& text, std::span<const std::string_view> choices) {
    const auto found = std::ranges::find_if(choices, [&](auto choice) { return text.starts_with(choice); });
    if (found != choices.end()) text.remove_prefix(found->size());
    return found != choices.end();
}

void drop_suffix(std::string_view& text, std::span<const std::string_view> choices) {
    const auto found = std::ranges::find_if(choices, [&](auto choice) { return text.ends_with(choice); });
    if (found != choices.end()) text.remove_suffix(found->size());
}

/// Without the 5'- and -3' around it.
std::string_view without_end_marks(std::string_view text) {
    text = without_padding(text);
    if (std::string_view rest = text.substr(text.starts_with('5') ? 1 : 0); rest.size() < text.size()) {
        const bool primed = drop_prefix(rest, kPrimes);
        rest = without_padding(rest);
        if (drop_prefix(rest, kDashes) || primed) text = rest;
    }
    std::string_view rest = text;
    drop_suffix(rest, kPrimes);
    if (!rest.ends_with('3')) return text;
    const bool primed = rest.size() < text.size();
    rest = without_padding(rest.substr(0, rest.size() - 1));
    const std::size_t with_dash = rest.size();
    drop_suffix(rest, kDashes);
    return primed || rest.size() < with_dash ? rest : text;
}

std::string_view remedy_for(std::string_view rest, bool at_start) {
    if (at_start && rest.starts_with('3')) return "write it from 5' to 3'";
    if (rest.find_first_of("/[(*+-") != std::string_view::npos) {
        return "leave out dyes, modifications and gaps, and write mixed bases as IUPAC codes";
    }
    return "use A, C, G, T, U, I and the IUPAC codes";
}

}  // namespace

std::optional<OligoFault> spell_oligo(std::string_view typed, std::string& letters) {
    letters.clear();
    for (std::string_view rest = without_end_marks(typed); !rest.empty();) {
        if (const text::BaseSet bases = text::bases_of(rest[0])) {
            letters += text::kIupacLetters[bases];
            rest.remove_prefix(1);
        } else if (const std::size_t space = leading_space(rest)) {
            rest.remove_prefix(space);
        } else if (drop_prefix(rest, kInosines)) {
            letters += 'N';
        } else {
            return OligoFault{static_cast<std::size_t>(rest.data() - typed.data()),
                              fmt::format("{} in {} is not a base; {}", excerpt_of(first_character(rest)),
                                          excerpt_of(typed), remedy_for(rest, letters.empty()))};
        }
    }
    if (letters.size() > kMaxPatternLength) return OligoFault{0, pattern_too_long()};
    return std::nullopt;
}

bool is_plain_dna(std::string_view typed) {
    if (typed.size() > kMaxPatternLength) return false;
    // Blocks of a fixed size without an early exit compile to vector code; the last overlaps the one before.
    constexpr std::size_t kBlock = 16;
    const auto is_other = [](char letter) -> std::uint8_t {
        const auto differs = [letter](char base) { return static_cast<std::uint8_t>(letter ^ base); };
        return std::min(std::min(std::min(differs('A'), differs('C')), std::min(differs('G'), differs('T'))),
                        differs('N'));
    };
    if (typed.size() < kBlock) return std::ranges::none_of(typed, is_other);
    std::array<std::uint8_t, kBlock> others{};
    for (std::size_t start = 0; start < typed.size(); start += kBlock) {
        const char* block = typed.data() + std::min(start, typed.size() - kBlock);
        for (std::size_t i = 0; i < kBlock; ++i) others[i] |= is_other(block[i]);
    }
    return others == std::array<std::uint8_t, kBlock>{};
}

std::string pattern_too_long() {
    return fmt::format(
        "the sequence has over {} letters, the limit for a pattern or read; a reference goes to edscan build",
        kMaxPatternLength);
}

}  // namespace edscan::io
