#include <exception>
#include <new>

#include "cli/command.hpp"
#include "cli/signals.hpp"
#include "edscan/error.hpp"

namespace edscan::cli {
namespace {

void run_command(int argc, char** argv, Console& console) {
    CLI::App app("Lossless approximate matching against a reference and its variants", "edscan");
    app.set_version_flag("--version", "edscan " + std::string(version()));
    add_generate_flag(app);
    app.require_subcommand(1);
    app.footer(
        "Example:\n  edscan build -r ref.fa -v variants.vcf.gz -o text.edx\n"
        "  edscan match text.edx primers.fq -k 1 > hits.bed");
    for (const auto add :
         {add_build, add_match, add_primers, add_filter, add_index, add_edsm, add_export, add_info}) {
        add(app, console);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto given = app.get_subcommands();
        if (!given.empty()) {
            throw UsageError(std::string(error.what()) + "; see edscan " + given[0]->get_name() + " --help");
        }
        throw UsageError(argc > 1 ? "'" + std::string(argv[1]) + "' is not a command; see edscan --help"
                                  : "a command is needed; see edscan --help");
    }
}

}  // namespace
}  // namespace edscan::cli

int main(int argc, char** argv) {
    using namespace edscan::cli;
    prepare_process();
    Console console;
    try {
        run_command(argc, argv, console);
        return console.status;
    } catch (const edscan::UsageError& error) {
        console.print("error: ", error.what());
        return kWrongUsage;
    } catch (const std::bad_alloc&) {
        console.print("error: ", "out of memory");
    } catch (const std::exception& error) {
        console.print("error: ", error.what());
    }
    return kBadInput;
}
