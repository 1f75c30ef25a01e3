#include <arpa/inet.h>
#include <doctest/doctest.h>
#include <sys/socket.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <string>
#include <thread>

#include "io/descriptor.hpp"
#include "support/reads.hpp"

namespace edscan::test::network {
namespace {

/// Gives every request on a loopback port the same answer, and counts them.
class Server {
public:
    /// It promises `missing` more bytes than it sends.
    explicit Server(const std::string& body, std::size_t missing = 0)
        : socket_(socket(AF_INET, SOCK_STREAM, 0)),
          answer_("HTTP/1.0 200 OK\r\nContent-Length: " + std::to_string(body.size() + missing) + "\r\n\r\n" +
                  body) {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        REQUIRE(bind(socket_.number(), reinterpret_cast<sockaddr*>(&address), size) == 0);
        REQUIRE(getsockname(socket_.number(), reinterpret_cast<sockaddr*>(&address), &size) == 0);
        REQUIRE(listen(socket_.number(), 8) == 0);
        host = "127.0.0.1:" + std::to_string(ntohs(address.sin_port));
        thread_ = std::thread([this] { serve(); });
    }
    ~Server() {
        shutdown(socket_.number(), SHUT_RDWR);
        thread_.join();
    }

    std::string host;
    std::atomic<int> connections = 0;

private:
    void serve() {
        while (const io::Descriptor client{accept(socket_.number(), nullptr, nullptr)}) {
            ++connections;
            std::array<char, 4096> request{};
            if (recv(client.number(), request.data(), request.size(), 0) <= 0) continue;
            send(client.number(), answer_.data(), answer_.size(), MSG_NOSIGNAL);
        }
    }

    io::Descriptor socket_;
    std::string answer_;
    std::thread thread_;
};

TEST_CASE("only a URL on the command line opens a connection") {
    const Scratch scratch;
    const auto run = [&](const std::string& command) {
        return scratch.run("export no_proxy='*'; " + command);
    };
    const std::string reads = fastq_record("r", "GATTACAGATTC");
    const Server server(reads);
    const std::string url = "http://" + server.host + "/r.fq";

    // HTSlib would take these relative paths for URLs, and the headers name one.
    const std::string folder = "http:/" + server.host + "/";
    std::filesystem::create_directories(scratch.path(folder));
    scratch.write(folder + "ref.fa", ">c\nCCGATTACAGATTCGG\n");
    scratch.write(folder + "v.vcf",
                  "##reference=" + url + "\n##contig=<ID=c,URL=" + url +
                      ">\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\nc\t1\t.\tC\tT\t.\t.\t.\n");
    scratch.write(folder + "v.vcf.tbi", "");
    write_bam(scratch, folder + "r.bam",
              "@SQ\tSN:c\tLN:16\tUR:" + url + "\n" + unaligned_sam_record("r", 4, "GATTACAGATTC"));
    REQUIRE(run("edscan build --region c -r " + folder + "ref.fa -v " + folder + "v.vcf -o t.edx").status ==
            0);
    const std::string hits = run("edscan match t.edx " + folder + "r.bam").out;
    CHECK(hits.starts_with("c\t2\t14\tr\t"));
    CHECK(run("edscan filter t.edx " + folder + "r.bam --matched " + folder + "m.bam").status == 0);
    CHECK(server.connections == 0);

    CHECK(run("edscan match t.edx " + url).out == hits);
    CHECK(server.connections == 1);

    const Server cut_off(reads, 100);
    const CommandResult result = run("edscan match t.edx http://" + cut_off.host + "/r.fq");
    CHECK(result.status == 1);
    CHECK_MESSAGE(result.err.find("/r.fq: cannot ") != std::string::npos, result.err);
}

}  // namespace
}  // namespace edscan::test::network
