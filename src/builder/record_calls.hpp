#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "builder/pile.hpp"
#include "builder/sample_set.hpp"
#include "io/variant_record.hpp"

namespace edscan::builder {

/// Turns the genotypes of a record into the copies called with each ALT.
class RecordCalls {
public:
    /// `names` are those of all the file's samples.
    RecordCalls(std::span<const SampleColumn> columns, std::span<const std::string> names)
        : columns_(columns), names_(names) {}

    /// `serial` tells the record from all others of the build.
    void read(const io::VariantRecord& record, std::uint64_t serial);

    /// ALTs count from 0 here.
    [[nodiscard]] std::span<const text::CalledCopy> of_alt(std::size_t alt) const { return by_alt_[alt]; }
    [[nodiscard]] const std::vector<PloidyRun>& ploidy() const { return ploidy_; }

private:
    void add_call(const io::VariantRecord& record, SampleColumn where, std::span<const std::int32_t> call,
                  std::uint64_t serial);

    std::span<const SampleColumn> columns_;
    std::span<const std::string> names_;
    std::vector<std::vector<text::CalledCopy>> by_alt_;
    std::vector<PloidyRun> ploidy_;
};

}  // namespace edscan::builder
