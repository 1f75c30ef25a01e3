#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "edscan/filter.hpp"
#include "io/output_file.hpp"
#include "io/read_input.hpp"

namespace edscan::screen {

/// The files of one class of reads: none, one, or one for each mate.
class ReadOutput {
public:
    /// Throws a UsageError if `paths` do not fit the input. Opens nothing, so it can run before any is
    /// opened.
    static void check(const FilterOutput& paths, const io::ReadInput& input);

    ReadOutput(const FilterOutput& paths, const io::ReadInput& input, unsigned threads);

    void write_single(std::string_view name, std::string_view record);
    void write_pair(std::string_view first, std::string_view second);
    void finish();
    void commit();

private:
    std::string mates_path_;
    bool bam_;
    bool piped_ = false;
    std::size_t unflushed_bytes_ = 0;
    std::optional<io::OutputFile> reads_;
    std::optional<io::OutputFile> mates_;
};

}  // namespace edscan::screen
