"""Compares an interface with a release's, by the rules of docs/compatibility.md.

What the rules allow is taken out of the two descriptions, and abidiff must then find no difference
at all. Its own suppressions would not do: one that lets a struct grow hides other changes to it."""

import subprocess
import tempfile
from pathlib import Path
from xml.etree.ElementTree import Element, fromstring, tostring

# Only the library makes one of these, and never an array of them, so they may grow at the end.
LIBRARY_ALLOCATES = {"vr_family", "vr_file", "vr_form", "vr_method"}
ABIDIFF = ["abidiff", "--harmless", "--no-added-syms", "--no-default-suppression", "--no-show-locs"]
ABIDIFF_FAILED = 0b11  # the bits of its status that do not describe a difference


def definitions(interface: Element, tag: str) -> dict[str, Element]:
    return {node.attrib["name"]: node for node in interface.iter(tag)
            if node.attrib["name"].startswith("vr_") and len(node)}


def offset(member: Element) -> int:
    return int(member.attrib["layout-offset-in-bits"])


def has_reserve(struct: Element) -> bool:
    return struct[-1][0].get("name") == "reserved"


def drop_members(struct: Element, start: int) -> None:
    struct[:] = [member for member in struct if offset(member) < start]


def drop_new_fields(old: Element, new: Element) -> None:
    last = offset(old[-1])
    if has_reserve(old):
        drop_members(old, last)
        drop_members(new, last)
    elif old.attrib["name"] in LIBRARY_ALLOCATES:
        drop_members(new, last + 1)
        new.set("size-in-bits", old.attrib["size-in-bits"])


def drop_new_enumerators(old: Element, new: Element) -> None:
    known = {node.get("name") for node in old}
    new[:] = [node for node in new if node.get("name") in known]


def differences(released: str, current: str) -> str:
    """abidiff's report of the changes that are not allowed; empty if there are none."""
    old, new = fromstring(released), fromstring(current)
    for tag, drop_additions in ("class-decl", drop_new_fields), ("enum-decl", drop_new_enumerators):
        before, after = definitions(old, tag), definitions(new, tag)
        for name in before.keys() & after.keys():
            drop_additions(before[name], after[name])
    with tempfile.TemporaryDirectory() as folder:
        for name, interface in ("old", old), ("new", new):
            Path(folder, name).write_bytes(tostring(interface))
        done = subprocess.run([*ABIDIFF, "old", "new"], cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode & ABIDIFF_FAILED:
        raise RuntimeError(f"abidiff failed: {done.stderr}")
    return done.stdout if done.returncode else ""


def rigid_structs(current: str, releases: list[str]) -> list[str]:
    """The structs that no release has had, and that could never grow."""
    known = LIBRARY_ALLOCATES.union(*(definitions(fromstring(text), "class-decl") for text in releases))
    return [name for name, struct in definitions(fromstring(current), "class-decl").items()
            if name not in known and not has_reserve(struct)]


def faults(current: str, releases: dict[str, str]) -> list[str]:
    """Everything that is wrong with an interface, given those of the releases by their versions."""
    reports = {version: differences(released, current) for version, released in releases.items()}
    return [f"It is not compatible with {version}:\n{report}" for version, report in reports.items() if report] + [
        f"The new struct {name} cannot grow: end it with `uint64_t reserved[8]`."
        for name in rigid_structs(current, list(releases.values()))]
