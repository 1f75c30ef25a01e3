# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts: the Debian packages that edscan needs, and how to get them.

build_packages=(g++ cmake ninja-build pkg-config libhts-dev libhwy-dev libxxhash-dev libisal-dev liblzma-dev
    libzstd-dev libbz2-dev zlib1g-dev libfmt-dev nlohmann-json3-dev libcli11-dev)
clang_packages=(clang libclang-rt-dev)
check_packages=(clang-format shellcheck python3-venv git file dpkg-dev man-db groff-base zsh
    bcftools samtools tabix bedtools seqkit jq chromium chromium-driver default-jre-headless maven)

# Installs those of the named packages that are missing. Without apt it lists them and goes on.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing is installed. Needed, by their Debian names: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if ! dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q ' installed$'; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then return; fi

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Run as root, then try again: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}" >&2
    # One unreachable source must not stop the install, which fails by itself if a package cannot be had.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "${missing[@]}" >/dev/null
}
