#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>

#include "edscan/error.hpp"
#include "search/random_text.hpp"
#include "search/tuned_search.hpp"

namespace edscan::test {
namespace {

/// A store and its index, each of several checksum blocks, and patterns that touch only some of them.
struct Undamaged {
    Undamaged() {
        Dice dice(7);
        PlainText text = dice.text({2000, 20, 4});
        text.push_back({dice.letters(40'000), {}, text[0].haplotypes});
        build_index(store_of(text, scratch), {"", 16, 1});
        patterns = {dice.pattern({text[0]}, 40, 0, false), dice.pattern({text[0]}, 60, 1, false)};
        right = answer();
        REQUIRE(right != "");
    }

    [[nodiscard]] std::string answer() const {
        SearchOptions options;
        options.threads = 1;
        return spelled_out(tuned_hits(Store(scratch.path("text.edx")), patterns, options));
    }

    void overwrite(const std::string& name, std::size_t place, char byte) const {
        std::fstream file(scratch.path(name), std::ios::in | std::ios::out | std::ios::binary);
        file.seekp(static_cast<std::streamoff>(place)).put(byte);
    }

    Scratch scratch;
    std::vector<std::string> patterns;
    std::string right;
};

/// Every byte at either end, where the header and the tables lie, and a sample of the rest.
std::size_t next_place(std::size_t place, std::size_t size) {
    return place < 64 || place + 400 > size ? place + 1 : std::min(place + 211, size - 399);
}

TEST_CASE_FIXTURE(Undamaged, "a flipped bit gives an error or the right answer") {
    for (const std::string name : {"text.edx", "text.edx.edi"}) {
        const std::string bytes = scratch.read(name);
        std::size_t refused = 0;
        std::size_t answered = 0;
        for (std::size_t place = 0; place < bytes.size(); place = next_place(place, bytes.size())) {
            INFO(name, " at byte ", place);
            overwrite(name, place, static_cast<char>(bytes[place] ^ 1 << place % 8));
            try {
                const std::string given = answer();
                REQUIRE(given == right);
                ++answered;
            } catch (const StoreError&) {
                ++refused;
            }
            if (name == "text.edx") CHECK_THROWS_AS(Store(scratch.path(name)).verify(), StoreError);
            overwrite(name, place, bytes[place]);
        }
        CHECK(refused > 0);
        if (name == "text.edx") CHECK(answered > 0);
    }
}

TEST_CASE_FIXTURE(Undamaged, "a file that is cut short or runs on is refused") {
    for (const std::string name : {"text.edx", "text.edx.edi"}) {
        const std::string bytes = scratch.read(name);
        scratch.write(name, bytes + "\n");
        CHECK_THROWS_AS((void)answer(), StoreError);
        for (std::size_t cut = 1; cut <= bytes.size(); cut = next_place(cut, bytes.size())) {
            std::filesystem::resize_file(scratch.path(name), bytes.size() - cut);
            CHECK_THROWS_AS((void)answer(), StoreError);
        }
        scratch.write(name, bytes);
    }
}

TEST_CASE_FIXTURE(Undamaged, "a newer format version says to upgrade") {
    overwrite("text.edx", 8, 2);
    const std::string message =
        scratch.path("text.edx") +
        ": this store has format version 2, and this edscan reads up to 1; upgrade edscan";
    CHECK_THROWS_WITH_AS((void)answer(), message.c_str(), StoreError);
}

}  // namespace
}  // namespace edscan::test
