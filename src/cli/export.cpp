#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/empty_flag.hpp"
#include "edscan/edsm.hpp"

namespace edscan::cli {

void add_export(CLI::App& app, Console& console) {
    const auto path = std::make_shared<std::string>();
    const auto options = std::make_shared<ExportOptions>();
    CLI::App& command = console.add_command(app, "export", "Write a contig of a store in brace format",
                                            "edscan export text.edx --region chr20 -o chr20.eds");
    command.add_option("TEXT.edx", *path, "The store")->type_name("")->required();
    command
        .add_option("--region", options->region,
                    "CONTIG[:FROM[-TO]], 1-based; needed if there are several contigs")
        ->type_name("REGION");
    command
        .add_option("--max-strings", options->max_strings,
                    "A segment with more strings drops its longest alleles")
        ->type_name("N")
        ->capture_default_str();
    add_empty_flag(command, options->empty_letter, "Write the empty string as this letter");
    command.add_option("-o,--output", options->output, "Where to write (default: standard output)")
        ->type_name("OUT.eds");
    command.callback([path, options, &console] {
        const Reporter reporter = console.begin({*path, options->output});
        const auto [size, dropped, across_edge] = export_text(Store(*path), *options, reporter);
        console.finish(fmt::format("segments {}, strings {}, letters {}, alleles dropped {}", size.segments,
                                   size.strings, size.letters, dropped),
                       {{"segments", size.segments},
                        {"strings", size.strings},
                        {"letters", size.letters},
                        {"alleles_dropped", dropped},
                        {"alleles_across_edge", across_edge}});
    });
}

}  // namespace edscan::cli
