#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace edscan::io {

/// An output that appears whole, at commit(), or not at all. "-", devices and FIFOs are written directly.
class OutputFile {
public:
    enum class Compression { by_name, none, bgzf };

    /// By name, a path that ends in ".gz" gets BGZF, compressed on `threads` threads.
    explicit OutputFile(const std::string& path, Compression compression = Compression::by_name,
                        unsigned threads = 1);
    OutputFile(OutputFile&&) noexcept;
    ~OutputFile();

    void write(std::string_view bytes);
    /// Passes what was written on to a reader that waits for it.
    void flush();
    /// Writes all that is left. Finishing several outputs before committing any lets them fail together.
    void finish();
    void commit();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Throws a UsageError if an output is the same file as an input or as another output. Empty names are unset.
void refuse_overwriting(std::span<const std::string> inputs, std::span<const std::string> outputs);

}  // namespace edscan::io
