#pragma once

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "edscan/common.hpp"
#include "edscan/search.hpp"
#include "io/output_file.hpp"

namespace edscan::cli {

enum ExitStatus { kDone = 0, kBadInput = 1, kWrongUsage = 2, kGateFailed = 3 };

/// What every subcommand shares: standard error, the summary and the exit status.
class Console {
public:
    /// Adds a subcommand with --quiet, --summary and an example at the end of its help.
    CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& description,
                          const std::string& example);

    /// Refuses a --summary file that is one of the command's other files, then gives the job's reporter.
    [[nodiscard]] Reporter begin(const std::vector<std::string>& files);
    /// Prints the one-line summary and writes `counts` to the --summary file.
    void finish(const std::string& line, const nlohmann::ordered_json& counts);

    [[nodiscard]] bool writes_summary() const { return !summary_path_.empty(); }

    void print(std::string_view kind, std::string_view line);

    ExitStatus status = kDone;

private:
    bool quiet_ = false;
    bool progress_shown_ = false;
    std::string summary_path_;
    std::optional<io::OutputFile> summary_;  ///< opened first, so that a bad path fails before the work
};

/// Lets an option take only these values, and shows them in the help.
CLI::Option* one_of(CLI::Option* option, const std::vector<std::string>& choices);
void add_store_operand(CLI::App& command, std::string& path);
void add_threads_flag(CLI::App& command, unsigned& threads);
/// -k and --hamming.
void add_distance_flags(CLI::App& command, unsigned& max_errors, Distance& distance);
void add_algorithm_flag(CLI::App& command, Algorithm& algorithm);
/// What `match` and `filter` share: -k, --error-rate, --hamming, --paths, --strand, --ambiguous, --region,
/// --index and -t.
void add_search_flags(CLI::App& command, SearchOptions& options);

void add_build(CLI::App& app, Console& console);
void add_match(CLI::App& app, Console& console);
void add_primers(CLI::App& app, Console& console);
void add_filter(CLI::App& app, Console& console);
void add_index(CLI::App& app, Console& console);
void add_edsm(CLI::App& app, Console& console);
void add_export(CLI::App& app, Console& console);
void add_info(CLI::App& app, Console& console);

/// --generate, which describes the commands of `app` as a man page or as a shell's completion.
void add_generate_flag(CLI::App& app);

}  // namespace edscan::cli
