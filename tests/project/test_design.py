"""The rules of docs/architecture.md that a machine can check."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(os.environ["VARIATE_SOURCE_DIR"])
LIBRARY = os.environ["VARIATE_LIBRARY"]
HEADERS = sorted((ROOT / "include/variate").rglob("*.h"))


def symbols(*flags):
    lines = subprocess.check_output(["nm", "-D", *flags, LIBRARY], text=True).splitlines()
    return {line.split()[-1].split("@")[0] for line in lines}


def includes(path):
    return re.findall(r'^#include ["<](.+)[">]', path.read_text(), re.MULTILINE)


class Design(unittest.TestCase):
    def test_exports_are_the_committed_list(self):
        listed = (ROOT / "tests/project/symbols.txt").read_text().split()
        self.assertEqual(sorted(symbols("--defined-only")), listed)

    def test_every_declaration_is_exported_and_documented(self):
        declared = set()
        for header in HEADERS:
            for paragraph in header.read_text().split("\n\n"):
                names = re.findall(r"VR_API [^;(]*?(\bvr_\w+)[(;]", paragraph)
                if names and not all(name.endswith("_free") for name in names):
                    self.assertIn("/*", paragraph, f"{names} in {header.name}")
                if header.name != "mpi.h":
                    declared.update(names)
        self.assertEqual(declared, symbols("--defined-only"))

    def test_the_library_cannot_print_exit_or_set_gsls_handler(self):
        banned = r"abort|_?exit|(__)?v?f?printf(_chk)?|f?puts|perror|fopen(64)?|gsl_error|gsl_set_.*"
        banned += r"|gsl_(?!integration_glfixed).*_alloc"  # those rules are static tables
        self.assertEqual([s for s in symbols("--undefined-only") if re.fullmatch(banned, s)], [])

    def test_every_function_is_run_as_a_host_program_would(self):
        no_arithmetic = r"vr_(version|dependencies|lapack_version|simd_path|dist_retain|block_rows|family_of|form_at|column_name"
        no_arithmetic += r"|nearest_name|method_find|tsp_name|warning_\w+|rng_has_streams|rng_xoshiro256pp)"
        text = "".join(path.read_text() for path in (ROOT / "tests/host").glob("*.c"))
        called = set(re.findall(r"\bvr_\w+", text)) | {f"vr_ran_{name}" for name in re.findall(r"X\((\w+), \d\)", text)}
        missing = [s for s in symbols("--defined-only") - called if not re.fullmatch(no_arithmetic, s)]
        self.assertEqual(missing, [], "add these to the workloads in tests/host")

    def test_a_module_uses_only_those_before_it(self):
        listing = re.search(r"modules = \[(.*?)\]", (ROOT / "lib/meson.build").read_text(), re.DOTALL)
        modules = re.findall(r"'([\w/]+)'", listing[1]) + ["mpi"]

        def rank(path):
            path = path.removeprefix("variate/")
            return next((i for i, m in enumerate(modules) if re.match(rf"{m}(/|\.h)", path)), -1)

        files = [(p, p.relative_to(ROOT / "lib")) for p in (ROOT / "lib").rglob("*.[ch]")]
        files += [(p, p.relative_to(ROOT / "include")) for p in HEADERS if p.name != "variate.h"]
        for path, name in files:
            self.assertGreaterEqual(rank(str(name)), 0, f"{name} is in no module")
            for used in includes(path):
                self.assertLessEqual(rank(used), rank(str(name)), f"{name} includes {used}")

    def test_apps_use_public_headers_only(self):
        for path in (ROOT / "apps").rglob("*.[ch]"):
            self.assertNotIn("vri_", path.read_text(), path)

    def test_each_header_stands_alone(self):
        flags = subprocess.check_output(["pkg-config", "--cflags", "gsl"], text=True).split()
        paths = [str(header) for header in HEADERS if header.name != "mpi.h"]
        for compiler in ["cc", "-xc", "-std=c11"], ["c++", "-xc++", "-std=c++11"]:
            strict = ["-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
            subprocess.run([*compiler, *strict, f"-I{ROOT}/include", *flags, *paths], check=True)


if __name__ == "__main__":
    unittest.main()
