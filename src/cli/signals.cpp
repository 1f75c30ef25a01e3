#include "cli/signals.hpp"

#include <fcntl.h>
#include <htslib/hts_log.h>
#include <unistd.h>

#include <csignal>

#include "io/atomic_file.hpp"

namespace edscan::cli {
namespace {

/// Dies of the signal itself, so that the shell reports it and stops a loop on Ctrl-C.
void clean_up_and_die(int signal) {
    io::remove_drafts();
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    // The first process of a container is immune to signals that it does not handle.
    if (getpid() == 1) _exit(128 + signal);
}

/// An output that got the number of a closed standard stream would receive what was meant for that.
void occupy_closed_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        // Opened the wrong way round, so that using the stream still fails.
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

}  // namespace

void prepare_process() {
    occupy_closed_streams();
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU}) {
        if (std::signal(signal, clean_up_and_die) == SIG_IGN) std::signal(signal, SIG_IGN);  // as under nohup
    }
    std::signal(SIGPIPE,
                clean_up_and_die);  // even if the parent ignores it, so that `| head` is always quiet
    std::signal(SIGXFSZ, SIG_IGN);
    hts_set_log_level(HTS_LOG_OFF);
}

}  // namespace edscan::cli
