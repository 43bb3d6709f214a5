"""Programs compiled against a release work with the libraries in VARIATE_BUILD_DIR, and the check
of that notices each kind of change."""

import os
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from compare import faults
from interface import LIBRARIES, describe, package_flags, read_binary
from record import RELEASES

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parent.parent / "include"
BUILD = Path(os.environ["VARIATE_BUILD_DIR"]).resolve()
CORE, MPI = LIBRARIES

END = "\nVR_END_DECLS\n\n#endif"
# What a later release might hold. Each mutation is made to today's headers with this added.
LATER = """
#define VR_LATER_RATIO 0.25
typedef struct { bool on; double level; uint64_t reserved[8]; } vr_later;
VR_API int vr_use_later(const vr_later *later);
"""

# Each row has the header, a text in it, what replaces that, and a word of the report.
BREAKS = {
    "a caller's struct grows": ("dist.h", "} vr_parallel_options;", "int more; } vr_parallel_options;", "more"),
    "a returned struct grows": ("dist.h", "} vr_dist_info;", "double more; } vr_dist_info;", "more"),
    "a callback's struct grows": ("lang.h", "} vr_data;", "size_t more; } vr_data;", "more"),
    "padding at the end is used": ("table.h", "} vr_table_options;", "bool more; } vr_table_options;", "more"),
    "padding inside is used": ("dist.h", "int threads;", "int threads, more;", "more"),
    "fields are swapped": ("dist.h", "double lower, upper;", "double upper, lower;", "offset changed"),
    "a field is renamed": ("dist.h", "int threads;", "int workers;", "workers"),
    "a field changes type": ("dist.h", "int threads;", "float threads;", "float"),
    "an array is shorter": ("core.h", "hint[160]", "hint[159]", "hint"),
    "an enum is renumbered": ("dist.h", "    VR_DISCRETE,", "VR_MORE, VR_DISCRETE,", "VR_DISCRETE"),
    "a flag changes": ("estimate.h", "VR_WARN_RANGE = 1 << 8", "VR_WARN_RANGE = 1 << 20", "VR_WARN_RANGE"),
    "an enumerator is removed": ("dist.h", "VR_QUANTILE,\n    VR_ISF", "VR_QUANTILE", "VR_ISF"),
    "a constant changes": ("core.h", "VR_MAX_DEPTH = 100", "VR_MAX_DEPTH = 101", "VR_MAX_DEPTH"),
    "a constant is removed": ("core.h", "VR_MAX_DEPTH = 100,", "", "VR_MAX_DEPTH"),
    "a macro changes": ("core.h", "RATIO 0.25", "RATIO 0.5", "VR_LATER_RATIO"),
    "a parameter is added": ("core.h", "vr_version(void)", "vr_version(int)", "vr_version"),
    "a parameter changes type": ("rng.h", "vr_rng_alloc(uint64_t", "vr_rng_alloc(int64_t", "vr_rng_alloc"),
    "a result changes type": ("dist.h", "double vr_mean(", "float vr_mean(", "vr_mean"),
    "a const is dropped": ("dist.h", "vr_mean(const ", "vr_mean(", "vr_mean"),
    "a callback changes": ("lang.h", "vr_data *data, void *context", "vr_data *data", "vr_loader"),
    "a variable changes": ("rng.h", "*const vr_rng_philox4x32", "vr_rng_philox4x32", "vr_rng_philox4x32"),
    "a declaration is removed": ("core.h", "VR_API const char *vr_version(void);", "", "vr_version"),
    "the library's struct shifts": ("lang.h", "const char *path;", "const char *path, *more;", "offset changed"),
    "the library's struct changes": ("lang.h", "bool matrix;", "char matrix;", "matrix"),
    "an element of its array grows": ("family.h", "} vr_parameter;", "double more; } vr_parameter;", "more"),
    "a reserve is exceeded": ("core.h", "uint64_t reserved[8];", "double more; uint64_t reserved[8];", "size changed"),
    "padding before a reserve is used": ("core.h", "bool on;", "bool on, more;", "more"),
    "a new struct has no reserve": ("core.h", END, "typedef struct { int a; } vr_new;" + END, "vr_new cannot grow"),
    "an MPI function changes": ("mpi.h", "(MPI_Comm communicator", "(int communicator", "vr_mpi_cluster_alloc"),
}
ADDITIONS = {
    "a function": ("core.h", END, "VR_API int vr_new(void);" + END),
    "a constant": ("core.h", "VR_MAX_DEPTH = 100,", "VR_MAX_DEPTH = 100, VR_MAX_NEW = 3,"),
    "an enumerator": ("dist.h", "} vr_function;", ", VR_NEW } vr_function;"),
    "a field of the library's struct": ("lang.h", "} vr_file;", "double more; } vr_file;"),
    "a field out of a reserve": ("core.h", "uint64_t reserved[8];", "double more; uint64_t reserved[7];"),
    "a struct with a reserve": ("core.h", END, "typedef struct { int a; uint64_t reserved[8]; } vr_new;" + END),
    "a parameter's new name": ("rng.h", "vr_rng_alloc(uint64_t seed", "vr_rng_alloc(uint64_t key"),
}


def recorded(library):
    return {path.parent.name: path.read_text() for path in RELEASES.glob(f"*/{library.name}.abi")}


class Today(unittest.TestCase):
    def test_the_libraries_keep_the_interface_of_every_release(self):
        for library in LIBRARIES:
            with self.subTest(library.name):
                self.assertTrue(recorded(library), "no release is recorded")
                found = faults(describe(INCLUDE, library, read_binary(BUILD, library)), recorded(library))
                self.assertFalse(bool(found), "\n".join(["see docs/compatibility.md", *found]))

    def test_an_old_program_runs_whichever_headers_it_was_compiled_with(self):
        for header in [*RELEASES.glob("*/variate.h.txt"), INCLUDE / "variate/variate.h"]:
            with self.subTest(header.parent.name), tempfile.TemporaryDirectory() as folder:
                Path(folder, "variate").mkdir()
                shutil.copy(header, Path(folder, "variate/variate.h"))
                subprocess.run(["gcc", "-Wall", "-Werror", f"-I{folder}", f"-I{INCLUDE}", *package_flags("gsl"),
                                HERE / "program.c", f"-L{BUILD}/lib", "-lvariate", *package_flags("gsl", "--libs"),
                                f"-Wl,-rpath,{BUILD}/lib", "-o", "program"], cwd=folder, check=True)
                done = subprocess.run([f"{folder}/program"], capture_output=True, text=True, timeout=60)
                self.assertEqual((done.returncode, done.stderr), (0, ""))
                self.assertRegex(done.stdout, r"^[1-9]\d* checks, 0 failed")


class Mutations(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.binaries = {library: read_binary(BUILD, library) for library in LIBRARIES}
        cls.releases = {library: recorded(library) | {"later": cls.mutant(library)} for library in LIBRARIES}

    @classmethod
    def mutant(cls, library, *edits, **changes):
        binary = cls.binaries[library]
        binary = replace(binary, **{"exports": binary.exports | {"vr_use_later", "vr_new"}} | changes)
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(INCLUDE / "variate", Path(folder, "variate"))
            for header, old, new in [("core.h", END, LATER + END), *edits]:
                path = Path(folder, "variate", header)
                assert old in path.read_text(), f"{header} no longer has {old!r}"
                path.write_text(path.read_text().replace(old, new, 1))
            return describe(Path(folder), library, binary)

    def report(self, library, *edits, **changes):
        return "".join(faults(self.mutant(library, *edits, **changes), self.releases[library]))

    def test_each_break_is_reported(self):
        for name, (*edit, word) in BREAKS.items():
            with self.subTest(name):
                self.assertIn(word, self.report(MPI if edit[0] == "mpi.h" else CORE, edit))

    def test_a_symbol_that_is_no_longer_exported_is_reported(self):
        for library, symbol in (CORE, "vr_draw"), (CORE, "vr_rng_philox4x32"), (MPI, "vr_mpi_cluster_free"):
            with self.subTest(symbol):
                self.assertIn(symbol, self.report(library, exports=self.binaries[library].exports - {symbol}))

    def test_another_soname_is_reported(self):
        self.assertIn("SONAME changed", self.report(CORE, soname="libvariate.so.999"))

    def test_each_addition_passes(self):
        for name, edit in ADDITIONS.items():
            with self.subTest(name):
                self.assertEqual(self.report(CORE, edit), "")


if __name__ == "__main__":
    unittest.main()
