#include "edsm/string_lister.hpp"

#include <xxhash.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace edscan::edsm {
namespace {

class StringLister {
public:
    StringLister(const FactoredSegment& segment, std::string_view reference,
                 const std::function<void(std::string_view)>& sink)
        : segment_(segment), reference_(reference), sink_(sink) {}

    /// Lists every way to go on after `last`, or from the start. d alleles in a row imply 2^d strings, so
    /// the recursion is shallow.
    void continue_after(const text::Allele* last) {
        const text::Position point = last != nullptr ? last->end : segment_.span.start;
        const std::size_t spelled = string_.size();
        const auto reach = [&](text::Position end) {
            string_.resize(spelled);
            string_ += reference_.substr(point - segment_.span.start, end - point);
        };
        reach(segment_.span.end);
        const XXH128_hash_t hash = XXH3_128bits(string_.data(), string_.size());
        if (seen_.emplace(hash.high64, hash.low64).second) sink_(string_);

        const auto first = std::ranges::lower_bound(segment_.alleles, point, {}, &text::Allele::start);
        for (const text::Allele& allele : std::span(first, segment_.alleles.end())) {
            if (last != nullptr && allele.shape().conflicts_with(last->shape())) continue;
            reach(allele.start);
            string_ += allele.bases;
            continue_after(&allele);
        }
    }

private:
    const FactoredSegment& segment_;
    std::string_view reference_;
    const std::function<void(std::string_view)>& sink_;
    std::string string_;
    std::set<std::pair<std::uint64_t, std::uint64_t>>
        seen_;  ///< hashes, since a string can be megabases long
};

}  // namespace

void list_strings(const FactoredSegment& segment, std::string_view reference,
                  const std::function<void(std::string_view)>& sink) {
    StringLister(segment, reference, sink).continue_after(nullptr);
}

}  // namespace edscan::edsm
