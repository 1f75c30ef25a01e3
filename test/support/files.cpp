#include "support/files.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace edscan::test {

Scratch::Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "edscan-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    folder_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(std::string_view name, std::string_view content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

std::string Scratch::read(std::string_view name) const { return read_file(path(name)); }

CommandResult Scratch::run(const std::string& command) const {
    const std::string programs = std::filesystem::path(EDSCAN_PROGRAM).parent_path();
    const std::string script = "cd '" + folder_.string() + "' && PATH='" + programs + "':\"$PATH\" && (" +
                               command + "\n) </dev/null >.stdout 2>.stderr";
    const int status = std::system(script.c_str());
    return {WEXITSTATUS(status), read(".stdout"), read(".stderr")};
}

std::string read_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

std::string source_path(std::string_view relative) {
    return std::filesystem::path(EDSCAN_SOURCE_DIR) / relative;
}

}  // namespace edscan::test
