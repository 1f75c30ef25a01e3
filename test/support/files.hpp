#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace edscan::test {

struct CommandResult {
    int status;
    std::string out;
    std::string err;
};

/// A temporary folder that is removed with its contents.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] std::string path(std::string_view name) const { return folder_ / name; }
    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view content) const;
    [[nodiscard]] std::string read(std::string_view name) const;
    /// Runs a shell command in this folder, with the built `edscan` first on the PATH.
    CommandResult run(const std::string& command) const;

private:
    std::filesystem::path folder_;
};

[[nodiscard]] std::string read_file(const std::string& path);

/// A file of the source tree, such as "test/data/v1.edx".
[[nodiscard]] std::string source_path(std::string_view relative);

}  // namespace edscan::test
