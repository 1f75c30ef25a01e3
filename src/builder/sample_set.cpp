#include "builder/sample_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "builder/wording.hpp"
#include "edscan/error.hpp"

namespace edscan::builder {

SampleSet::SampleSet(const BuildOptions& options)
    : wanted_(options.samples.begin(), options.samples.end()),
      excluded_(options.excluded_samples.begin(), options.excluded_samples.end()),
      typed_(options.samples) {
    typed_.insert(typed_.end(), options.excluded_samples.begin(), options.excluded_samples.end());
}

std::vector<SampleColumn> SampleSet::add(std::span<const std::string> columns) {
    std::vector<SampleColumn> kept;
    for (std::uint32_t column = 0; column < columns.size(); ++column) {
        const std::string& name = columns[column];
        if (seen_.insert(name).second) seen_in_order_.push_back(name);
        if (excluded_.contains(name) || (!wanted_.empty() && !wanted_.contains(name))) continue;
        const auto [entry, is_new] = numbers_.emplace(name, names_.size());
        if (is_new) names_.push_back(name);
        kept.push_back({entry->second, column});
    }
    std::ranges::sort(kept, {}, &SampleColumn::sample);
    return kept;
}

void SampleSet::check_choice() const {
    std::vector<std::string> unknown = typed_;
    std::erase_if(unknown, [this](const std::string& name) { return seen_.contains(name); });
    if (!unknown.empty()) {
        throw InputError(fmt::format("no input has a sample named {}; the inputs have {}", first_few(unknown),
                                     seen_.empty() ? "no samples" : first_few(seen_in_order_)));
    }
    if (is_chosen() && names_.empty()) {
        throw InputError("the choice of samples leaves none; use --no-genotypes for a store without them");
    }
}

}  // namespace edscan::builder
