#include <fmt/format.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>

#include "edscan/error.hpp"
#include "fuzz/target.hpp"

namespace edscan::fuzz {
namespace {

Target chosen;

/// The value of `--name=VALUE`; libFuzzer leaves flags with two dashes alone.
std::string_view flag_value(std::span<char*> arguments, std::string_view flag) {
    for (const std::string_view argument : arguments) {
        if (argument.starts_with(flag)) return argument.substr(flag.size());
    }
    return {};
}

std::filesystem::path scratch_folder() {
    struct Folder {
        std::string path = std::filesystem::temp_directory_path() / "edscan-fuzz-XXXXXX";
        Folder() { require(mkdtemp(path.data()) != nullptr, "a temporary folder can be made"); }
        ~Folder() {
            std::error_code ignored;
            std::filesystem::remove_all(path, ignored);
        }
    };
    static const Folder folder;
    return folder.path;
}

}  // namespace

std::string scratch_file(std::string_view name, std::string_view content) {
    const std::filesystem::path path = scratch_folder() / name;
    std::filesystem::remove(path);  // some file systems write a truncated file through to the disk
    std::ofstream(path, std::ios::binary) << content;
    return path;
}

bool succeeds(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Error& error) {
        require(std::string_view(error.what()).find('\n') == std::string_view::npos, "an error is one line");
        return false;
    }
}

void require(bool holds, std::string_view promise) {
    if (holds) return;
    fmt::print(stderr, "broken promise: {}\n", promise);
    std::abort();
}

}  // namespace edscan::fuzz

/// Takes --target=NAME, and writes its seeds to --seeds=FOLDER. Without a target, it lists them.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
    using namespace edscan::fuzz;
    const std::span arguments(*argv, *argc);
    const std::string_view name = flag_value(arguments, "--target=");
    for (const auto& targets : {store_targets(), text_targets()}) {
        for (const Target& target : targets) {
            if (name.empty()) fmt::print("{}\n", target.name);
            if (name == target.name) chosen = target;
        }
    }
    if (name.empty()) std::exit(0);
    require(chosen.name == name, "--target names a target");
    if (const std::filesystem::path folder = flag_value(arguments, "--seeds="); !folder.empty()) {
        int number = 0;
        for (const std::string& seed : chosen.seeds()) {
            chosen.run(seed);  // a seed that is refused would leave most of the code unreached
            std::ofstream(folder / fmt::format("seed-{}", ++number), std::ios::binary) << seed;
        }
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    using namespace edscan::fuzz;
    succeeds([&] { chosen.run({reinterpret_cast<const char*>(bytes), size}); });
    return 0;
}
