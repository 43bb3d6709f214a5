"""Finding LAPACK: in programs that have a BLAS of their own, and where it is missing or faulty."""

import ctypes
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HOST, CONFIGURED = os.environ["HOST"], os.environ["HOST_CONFIGURED"]
REJECTING, MIXED, PARTIAL = (os.environ[f"FAKE_{n}"] for n in ("REJECTING", "MIXED", "PARTIAL"))
NEED_LAPACK = ["dsyevd", "dgesdd", "dgesv", "dgelqf", "given"]
EDOM, EFAILED, EUNSUP = 1, 5, 23  # from gsl_errno.h
NO_LIBRARY = 77


def run(*steps, host=HOST, **env):
    """The host's lines, as pairs of a name and the rest. The library must add none."""
    env = os.environ | {"OPENBLAS_NUM_THREADS": "2"} | env
    done = subprocess.run([host, *steps], env=env, capture_output=True, text=True, timeout=300)
    if done.returncode == NO_LIBRARY:
        raise unittest.SkipTest(f"a library in {steps} is not installed")
    assert (done.returncode, done.stderr) == (0, ""), done
    lines = [tuple(line.split(" ", 1)) for line in done.stdout.splitlines()]
    assert {line[0] for line in lines} <= {"version", "bits", "threads", "dpotrf", "indefinite", *NEED_LAPACK}, done
    return lines


def reference(name):
    """Debian keeps the reference libraries in folders of their own, such as blas64/libblas64.so.3."""
    for path in Path("/usr/lib").glob(f"*/{name}/lib{name}.so.3"):
        return path
    raise unittest.SkipTest(f"the reference lib{name} is not installed")


class LapackTest(unittest.TestCase):
    def assert_works(self, lines, version=""):
        results = dict(lines)
        self.assertIn(version, results["version"])
        for name, result in lines:
            if name in ("dpotrf", *NEED_LAPACK):
                self.assertEqual(result, "right", name)
        # The least eigenvalue of 1.1 I - 0.1 J is 1.1 - 30.
        self.assertRegex(results["indefinite"], rf"^error {EDOM}: .*the eigenvalue -28\.9;")

    def assert_only_cholesky_works(self, lines, code, *causes):
        results = dict(lines)
        self.assertEqual(results["dpotrf"], "right")
        for name in [*NEED_LAPACK, "indefinite"]:
            self.assertRegex(results[name], rf"^error {code}: ")
            self.assertNotRegex(results[name], "definite|singular")
            for cause in causes:
                self.assertIn(cause, results[name])


class Configured(LapackTest):
    def test_every_routine_works(self):
        self.assert_works(run("version", "jobs", host=CONFIGURED))

    @unittest.skipUnless("HOST_WIDE" in os.environ, "libopenblas64 is not installed")
    def test_a_program_linked_with_64_bit_integers(self):
        self.assert_works(run("version", "jobs", host=os.environ["HOST_WIDE"]), "own, 64-bit")

    def test_a_child_and_its_parent_go_on_after_a_fork(self):
        lines = run("version", "bits", "fork", "jobs", "bits", host=CONFIGURED)
        self.assert_works(lines)
        bits = [line for line in lines if line[0] == "bits"]
        self.assertEqual(bits, bits[:1] * 3)

    def test_threads_do_not_keep_the_rounding_mode_in_which_lapack_was_loaded(self):
        loaded_upward = run("upward", "version", "nearest", "bits", host=CONFIGURED)
        self.assertEqual(loaded_upward, run("version", "bits", host=CONFIGURED))


@unittest.skipUnless(run("version")[0][1].startswith("error"), "GSL brings a LAPACK with it")
class Chosen(LapackTest):
    def test_none(self):
        lines = run("try=libabsent.so.1", f"try={PARTIAL}", f"try={__file__}", "jobs")
        tried = ["tried libabsent.so.1, ", "(lacks routines)", "test_lapack.py ("]
        self.assert_only_cholesky_works(lines, EUNSUP, *tried, "-Dlapack")

    def test_a_rejected_call_is_not_blamed_on_the_matrix(self):
        lines = run(f"try={REJECTING}", "version", "jobs")
        self.assert_only_cholesky_works(lines, EFAILED, REJECTING, "code -4")
        self.assertEqual(dict(lines)["version"], f"9.8.7 ({REJECTING}, 32-bit integers)")

    def test_the_first_file_that_suits_is_taken(self):
        names = ["libabsent.so.1", PARTIAL, MIXED, REJECTING, "liblapack.so.3"]
        self.assertIn(REJECTING, run(*(f"try={name}" for name in names), "version")[0][1])

    def test_a_program_whose_own_blas_cannot_be_trusted(self):
        for library, cause in (MIXED, "differ in width"), (PARTIAL, "exports a part of BLAS"):
            lines = run(f"open={library}", "try=liblapack.so.3", "jobs")
            self.assert_only_cholesky_works(lines, EUNSUP, cause)

    def test_a_programs_lapack_outlives_its_dlclose(self):
        lines = run(f"open={REJECTING}", "version", "close", "jobs")
        self.assert_only_cholesky_works(lines, EFAILED, "the program's own")

    def test_a_blas_that_uses_openmp_survives_a_fork(self):
        lines = run(f"try={REJECTING}", "bits", "threads", "fork", "bits", "threads", OMP_NUM_THREADS="3")
        self.assertEqual(lines, [lines[0], ("threads", "3")] * 3)

    def test_the_reference_lapack_in_each_width(self):
        for suffix, width in ("", "32-bit"), ("64", "64-bit"):
            lapack, blas = reference("lapack" + suffix), reference("blas" + suffix)
            lines = run(f"try={lapack}", "version", "jobs", LD_LIBRARY_PATH=str(blas.parent))
            self.assert_works(lines, f"{lapack}, {width} integers)")

    def test_a_program_with_only_a_64_bit_blas(self):
        steps = f"open={reference('blas64')}", "try=liblapack.so.3"
        lines = run(*steps, "jobs")
        self.assert_only_cholesky_works(lines, EUNSUP, "with 64-bit integers", "3 (32-bit integers)")
        lines = run(*steps, f"try={reference('lapack64')}", "version", "jobs")
        self.assert_works(lines, "liblapack64.so.3, 64-bit")


@unittest.skipUnless("VARIATE_TEST_MKL" in os.environ, "VARIATE_TEST_MKL does not name libmkl_rt")
class Mkl(LapackTest):
    def test_each_width_before_and_after_a_fork(self):
        env = {"LD_PRELOAD": os.environ["VARIATE_TEST_MKL"], "MKL_NUM_THREADS": "2"}
        for layer, width in ("LP64", "32-bit"), ("ILP64", "64-bit"):
            lines = run("version", "jobs", "fork", "jobs", MKL_INTERFACE_LAYER=layer, **env)
            self.assert_works(lines, f"{width} integers, Intel")


@unittest.skipUnless(shutil.which("meson"), "Meson is not on the path")
class SetUp(unittest.TestCase):
    def test_it_needs_no_lapack_and_takes_other_names(self):
        names = ["/opt/a folder/libmine.so", "libother.so.2"]
        with tempfile.TemporaryDirectory() as folder:
            folder, build = Path(folder), Path(folder, "build")
            for package in "gsl", "sleef":
                where = subprocess.check_output(["pkg-config", "--variable=pcfiledir", package], text=True)
                shutil.copy(Path(where.strip(), package + ".pc"), folder)
            env = os.environ | {"PKG_CONFIG_LIBDIR": str(folder), "PKG_CONFIG_PATH": ""}
            options = ["--auto-features=disabled", "-Dlapack=" + ",".join(names)]
            source = os.environ["VARIATE_SOURCE_DIR"]
            subprocess.run(["meson", "setup", *options, build, source], env=env, check=True, capture_output=True)
            self.assertNotIn("lapack", (build / "meson-private/variate.pc").read_text().lower())

            self.assertEqual(self.compiled_names(build, source), names)

    def compiled_names(self, build, source):
        flags = subprocess.check_output(["pkg-config", "--cflags", "gsl"], text=True).split()
        flags += [f"-I{source}/lib", f"-I{source}/include", "-shared", "-fPIC", "-o", build / "names.so"]
        subprocess.run(["cc", *flags, build / "lib/multivariate/lapack_names.c"], check=True)
        function = ctypes.CDLL(str(build / "names.so")).vri_lapack_names
        function.restype = ctypes.POINTER(ctypes.c_char_p)
        names = []
        while name := function()[len(names)]:
            names.append(name.decode())
        return names


if __name__ == "__main__":
    unittest.main()
