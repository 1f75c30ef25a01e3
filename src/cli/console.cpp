#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

#include "cli/command.hpp"

namespace edscan::cli {

CLI::App& Console::add_command(CLI::App& app, const std::string& name, const std::string& description,
                               const std::string& example) {
    CLI::App& command = *app.add_subcommand(name, description);
    command.add_flag("-q,--quiet", quiet_, "Print only warnings and errors")->group("Reporting");
    command.add_option("--summary", summary_path_, "Write the counts as JSON")
        ->type_name("FILE")
        ->group("Reporting");
    command.footer("Example:\n  " + example);
    return command;
}

Reporter Console::begin(const std::vector<std::string>& files) {
    io::refuse_overwriting(files, {&summary_path_, 1});
    if (writes_summary()) summary_.emplace(summary_path_);
    Reporter reporter;
    reporter.warning = [this](std::string_view line) { print("warning: ", line); };
    if (quiet_) return reporter;
    reporter.note = [this](std::string_view line) { print("note: ", line); };
    if (isatty(STDERR_FILENO) != 0) {
        reporter.progress = [this](std::string_view line) {
            std::fputs(fmt::format("\redscan: {}\x1b[K", line).c_str(), stderr);
            progress_shown_ = true;
        };
    }
    return reporter;
}

void Console::finish(const std::string& line, const nlohmann::ordered_json& counts) {
    if (summary_) {
        summary_->write(counts.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
        summary_->commit();
    }
    if (!quiet_ && !line.empty()) print("", line);
}

void Console::print(std::string_view kind, std::string_view line) {
    std::fputs(fmt::format("{}edscan: {}{}\n", progress_shown_ ? "\r\x1b[K" : "", kind, line).c_str(),
               stderr);
    progress_shown_ = false;
}

}  // namespace edscan::cli
