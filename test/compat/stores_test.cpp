#include <doctest/doctest.h>

#include "edscan/edscan.hpp"
#include "support/files.hpp"

namespace edscan::test {
namespace {

TEST_CASE("stores of format version 1 open whole and give the same hits") {
    const Scratch scratch;
    for (const std::string name : {"genotypes", "sites"}) {
        CAPTURE(name);
        const Store store(source_path("test/data/v1/" + name + ".edx"));
        store.verify();
        const StoreInfo& info = store.info();
        CHECK(info.bases == 550);
        CHECK(info.contigs.at(1).name == "X");
        CHECK(info.alleles.total() == 9);
        CHECK(info.samples.size() == (name == "genotypes" ? 3 : 0));
        CHECK(info.provenance.records == 8);

        MatchOptions options;
        options.pattern_files = {source_path("test/data/v1/patterns.fa")};
        options.output = scratch.path("hits.bed");
        options.header = true;
        const std::string expected = read_file(source_path("test/data/v1/" + name + ".bed"));
        match(store, options);
        CHECK(scratch.read("hits.bed") == expected);
        if (name != "genotypes") continue;
        options.search.index = source_path("test/data/v1/genotypes.edi");
        match(store, options);
        CHECK(scratch.read("hits.bed") == expected);
    }
}

}  // namespace
}  // namespace edscan::test
