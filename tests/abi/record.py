"""Records the interface of a release: `record.py VERSION SOURCE_DIR BUILD_DIR`."""

import sys
from pathlib import Path

from interface import LIBRARIES, declarations, describe, read_binary

RELEASES = Path(__file__).resolve().parent / "releases"


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    folder, include, build = RELEASES / sys.argv[1], Path(sys.argv[2], "include"), Path(sys.argv[3])
    files = {f"{each.name}.abi": describe(include, each, read_binary(build, each)) for each in LIBRARIES}
    files["variate.h.txt"] = declarations(include, "variate/variate.h", set())
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
