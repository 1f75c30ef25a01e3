#pragma once

#include <optional>
#include <string_view>

#include "edscan/store.hpp"
#include "io/output_file.hpp"

namespace edscan::io {

/// Writes an ED text in brace format, on one line, and measures it as a reader will find it.
class BraceWriter {
public:
    /// The empty string is written as `empty_letter`, or as nothing.
    BraceWriter(OutputFile& output, std::optional<char> empty_letter)
        : output_(output), empty_letter_(empty_letter) {}

    /// Letters outside braces. They join any just before them in one segment.
    void add_run(std::string_view letters);
    /// A string of the segment in braces that is open, or of a new one.
    void add_choice(std::string_view letters);
    void close_choices();
    /// Ends the line.
    TextSize finish();

private:
    enum class Within { nothing, run, braces };

    OutputFile& output_;
    std::optional<char> empty_letter_;
    Within within_ = Within::nothing;
    TextSize size_;
};

}  // namespace edscan::io
