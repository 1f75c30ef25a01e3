#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

namespace edscan::cli {

inline void add_empty_flag(CLI::App& command, std::optional<char>& letter, const std::string& description) {
    command
        .add_option_function<std::string>(
            "--empty", [&letter](const std::string& given) { letter = given[0]; }, description)
        ->check([](const std::string& given) { return given.size() == 1 ? "" : "give one letter"; })
        ->type_name("LETTER");
}

}  // namespace edscan::cli
