"""Describes a library's binary interface with abidw.

abidw reads debugging information, which a release build lacks, and it sees no constant or type
that a function does not mention. So it is given a probe: a small library, compiled from the public
headers, that has a variable for each public type, each constant, and each symbol that the real
library exports. The probe takes the real library's soname."""

import re
import subprocess
import tempfile
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ABIDW = ["abidw", "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-elf-needed",
         "--no-architecture", "--no-parameter-names"]
DECLARED = re.compile(r'visibility\("default"\)\)\)[^;]*?\b(vr_\w+)\s*[(;\[]')
# What is the same throughout a description of C, and would only make the record larger.
REDUNDANT = re.compile(r"^ +| visibility='default'| access='public'| mangled-name='\w+'|(?<=')type-", re.MULTILINE)
OWN_INCLUDE = re.compile(r"^#include <(variate/.+)>\n", re.MULTILINE)


@dataclass(frozen=True)
class Library:
    name: str
    folder: str  # in a build folder
    header: str
    package: str  # what the header needs, by its name in pkg-config
    base: str | None = None  # the header of the library that this one is built on


LIBRARIES = [
    Library("libvariate", "lib", "variate/variate.h", "gsl"),
    Library("libvariate-mpi", "lib/mpi", "variate/mpi.h", "gsl ompi-c", base="variate/variate.h"),
]


@dataclass(frozen=True)
class Binary:
    soname: str
    exports: frozenset[str]


def output(*command: str | Path, text: str = "", folder: str | None = None) -> str:
    return subprocess.run(command, input=text, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


@cache
def package_flags(packages: str, kind: str = "--cflags") -> list[str]:
    return output("pkg-config", kind, *packages.split()).split()


def read_binary(build: Path, library: Library) -> Binary:
    path = build / library.folder / f"{library.name}.so"
    soname = re.findall(r"SONAME +(\S+)", output("objdump", "-p", path))[0]
    symbols = output("nm", "-D", "--defined-only", "--format=just-symbols", path).split()
    return Binary(soname, frozenset(symbols))


def declarations(include: Path, header: str, seen: set[str]) -> str:
    """A header as one text, with those of ours that it includes, and without comments."""
    if header in seen:
        return ""
    seen.add(header)
    text = re.sub(r"[ \t]*/\*.*?\*/", "", (include / header).read_text(encoding="utf-8"), flags=re.DOTALL)
    text = re.sub(r"\n\s*\n", "\n", text).lstrip()
    return OWN_INCLUDE.sub(lambda found: declarations(include, found[1], seen), text)


def preprocess(header: str, flags: list[str]) -> str:
    return output("gcc", "-xc", "-E", "-P", "-dD", *flags, "-", text=f"#include <{header}>\n")


def variables(text: str, exports: frozenset[str]) -> set[str]:
    """The probe's variables for a preprocessed header."""
    macros = re.findall(r"^#define (VR_\w+)(.*)", text, re.MULTILINE)
    code = re.sub(r"^#.*", "", text, flags=re.MULTILINE)
    names = set(re.findall(r"\bvr_\w+", code)) - (set(DECLARED.findall(code)) - exports)
    constants = set(re.findall(r"\bVR_\w+", code))
    # A macro has no type to carry its value, so its variable's name holds a digest of its text.
    numbers = [f"{name}_{zlib.crc32(body.encode()):08x}" for name, body in macros if re.search(r"\b\d", body)]
    return ({f"__typeof__({name}) *the_{name};" for name in names}
            | {f"enum of_{name} {{ value_of_{name} = {name} }} the_{name};" for name in constants}
            | {f"char the_{name};" for name in numbers})


def describe(include: Path, library: Library, binary: Binary) -> str:
    """abidw's XML for a library with these headers."""
    flags = [f"-I{include.resolve()}", *package_flags(library.package)]
    lines = variables(preprocess(library.header, flags), binary.exports)
    if library.base:
        lines -= variables(preprocess(library.base, flags), binary.exports)
    source = "\n".join([f"#include <{library.header}>", *sorted(lines), ""])
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "probe.c").write_text(source, encoding="utf-8")
        output("gcc", "-g", "-shared", "-nostdlib", f"-Wl,-soname,{binary.soname}", *flags, "probe.c",
               "-o", "probe.so", folder=folder)
        return REDUNDANT.sub("", output(*ABIDW, "probe.so", folder=folder))
