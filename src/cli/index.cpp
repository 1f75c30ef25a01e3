#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "edscan/search.hpp"

namespace edscan::cli {
namespace {

struct IndexArguments {
    std::string store;
    IndexOptions options;
};

}  // namespace

void add_index(CLI::App& app, Console& console) {
    const auto arguments = std::make_shared<IndexArguments>();
    IndexOptions& options = arguments->options;
    CLI::App& command = console.add_command(
        app, "index", "Save a seed index, so that runs of reads start at once", "edscan index text.edx");
    add_store_operand(command, arguments->store);
    command
        .add_option("-o,--output", options.output,
                    "Where to write (default: TEXT.edx.edi, where it is found)")
        ->type_name("FILE");
    command
        .add_option("--piece-length", options.piece_length,
                    "Serve reads of at least (k + 1) times N letters; 16 to 64")
        ->type_name("N")
        ->capture_default_str();
    add_threads_flag(command, options.threads);
    command.callback([arguments, &console] {
        const IndexSummary summary =
            build_index(Store(arguments->store), arguments->options,
                        console.begin({arguments->store, arguments->options.output}));
        console.finish(
            fmt::format("wrote {}: {} seeds, {} bytes", summary.path, summary.seeds, summary.file_bytes),
            {{"seeds", summary.seeds}, {"file_bytes", summary.file_bytes}});
    });
}

}  // namespace edscan::cli
