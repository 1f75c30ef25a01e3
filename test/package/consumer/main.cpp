#include <edscan/edscan.hpp>
#include <iostream>

int main(int argc, char** argv) {
    if (argc != 4) return 2;  // REFERENCE VARIANTS PATTERN
    edscan::build({.reference = argv[1], .variants = {argv[2]}, .output = "text.edx"});
    const edscan::Store store("text.edx");
    for (const edscan::Hit& hit : edscan::Searcher(store, {.max_errors = 1}).find(argv[3]))
        std::cout << store.info().contigs[hit.contig].name << '\t' << hit.start << '\t' << hit.end << '\n';
}
