#!/usr/bin/env bash
# Builds variate as its users would, each time outside the checkout, and uses what comes out:
# from a `meson dist` archive, and from a git clone. It tests the last commit.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
users=$root/tests/project/users
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset LD_LIBRARY_PATH

# These builds prove the packaging, not the code, so they skip optimisation. Two of them compile the
# same files at the same path, which lets ccache spare the second.
quick=(--buildtype=plain -Dmpi=enabled -Dtests=disabled -Dchapters=disabled -Dbench=disabled)
# Open MPI then starts no launcher and uses no network.
one_rank=(OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self)
passed=0

quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log" && echo "failed: $*" && exit 1; }; }

expect() {
    local want=$1 got
    shift
    got=$("$@")
    [[ $got == "$want" ]] || { echo "$* printed '$got', not '$want'" && exit 1; }
    passed=$((passed + 1))
}

install_and_use() {
    local prefix=$work/prefix-$1 answer="median 2.1757, 1000 draws above 0"
    quietly meson setup "${quick[@]}" --prefix "$prefix" --libdir lib source/build source
    quietly meson install -C source/build
    rm -rf source
    expect 0.5 "$prefix/bin/variate" eval cdf 'normal(0, 1)' 0
    local estimate=(estimate x 'normal(0, 1)' -n 1000 --seed 1 --json) alone
    alone=$("$prefix/bin/variate" "${estimate[@]}")
    expect "$alone" env "${one_rank[@]}" "$prefix/bin/variate-mpi" "${estimate[@]}"
    # A program that is linked to libvariate-mpi alone, or loads it, needs it to find libvariate.
    expect 1 grep -cF "=> $prefix/lib/libvariate.so.0 " <(ldd "$prefix/lib/libvariate-mpi.so")
    test -s "$prefix/share/man/man1/variate.1" -a -s "$prefix/share/bash-completion/completions/variate"

    export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    read -ra shared < <(pkg-config --cflags --libs variate)
    read -ra static < <(pkg-config --static --cflags --libs variate | sed 's/-lvariate/-l:libvariate.a/')
    for compiler in "cc -x c" "c++ -x c++"; do
        $compiler "$users/main.c" -x none -o with-shared "${shared[@]}" -Wl,-rpath,"$prefix/lib"
        $compiler "$users/main.c" -x none -o with-static "${static[@]}"
        if readelf -d with-static | grep -q libvariate; then echo "not static" && exit 1; fi
        expect "$answer" ./with-shared
        expect "$answer" ./with-static
    done
    quietly cmake -S "$users" -B "cmake-$1"
    quietly cmake --build "cmake-$1"
    expect "$answer" "cmake-$1/user"
    quietly meson setup "meson-$1" "$users"
    quietly meson compile -C "meson-$1"
    expect "$answer" "meson-$1/user"
}

git clone -q "file://$root" source 2>/dev/null
quietly meson setup "${quick[@]}" dist source
quietly meson dist -C dist --no-tests --formats gztar
install_and_use clone

mkdir source
tar -xzf dist/meson-dist/variate-*.tar.gz -C source --strip-components=1
install_and_use archive

echo "$passed checks of installed copies passed"
