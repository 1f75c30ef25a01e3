#include "store/pack_simd.hpp"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "store/pack_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace edscan::store::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

HWY_INLINE void pack_word(const std::uint8_t* letters, BasePlanes& planes) {
    const hn::CappedTag<std::uint8_t, 64> tag;
    for (std::size_t i = 0; i < 64; i += hn::Lanes(tag)) {
        const auto lower = hn::Or(hn::LoadU(tag, letters + i), hn::Set(tag, 0x20));
        const auto is = [&](std::uint8_t letter) HWY_ATTR { return hn::Eq(lower, hn::Set(tag, letter)); };
        const auto mark = [&](unsigned base, auto mask) HWY_ATTR {
            std::uint64_t bits = 0;
            hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
            planes[base] |= bits << i;
        };
        mark(0, is('a'));
        mark(1, is('c'));
        mark(2, is('g'));
        mark(3, hn::Or(is('t'), is('u')));
    }
}

void pack_all(std::string_view letters, std::span<BasePlanes> planes) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(letters.data());
    const std::size_t whole = letters.size() / 64;
    for (std::size_t word = 0; word < whole; ++word) pack_word(bytes + 64 * word, planes[word]);
    if (letters.size() % 64 == 0) return;
    std::array<std::uint8_t, 64> rest{};
    std::memcpy(rest.data(), bytes + 64 * whole, letters.size() % 64);
    pack_word(rest.data(), planes[whole]);
}

}  // namespace edscan::store::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace edscan::store {

HWY_EXPORT(pack_all);

void pack_letters(std::string_view letters, std::span<BasePlanes> planes) {
    HWY_DYNAMIC_DISPATCH(pack_all)(letters, planes);
}

}  // namespace edscan::store
#endif
