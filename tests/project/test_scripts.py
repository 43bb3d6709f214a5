"""What ./run and tests/run print, on a tiny project that stands in for variate.

VARIATE_BASH names another bash to run them with, such as version 3.2."""

import os
import pty
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(os.environ["VARIATE_SOURCE_DIR"])
BASH = os.environ.get("VARIATE_BASH") or shutil.which("bash")
BUILDING = "Building variate in build-release ...\n"
PROJECT = {
    "meson.build": "project('tiny', 'c')\nsubdir('apps/variate')\n",
    "meson_options.txt": "".join(f"option('{name}', type: 'feature')\n" for name in ("command", "tests", "chapters")),
    "apps/variate/meson.build": "test('tiny', executable('variate', 'main.c'))\n",
    "apps/variate/main.c": '#include <stdio.h>\nint main(int n, char **v) { return puts(v[n - 1]) < 0; }\n',
}
# Stand-ins for the system's tools, so that no test installs anything.
TOOLS = {
    "dpkg-query": 'case " $MISSING " in *" $4 "*) exit 1 ;; esac; echo installed',
    "apt-get": 'echo "Unpacking $*"; echo "Setting up" >&2; exit "${APT_STATUS:-0}"',
    "sudo": 'exec "$@"',
}


class Scripts(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(suffix=" with a space")).resolve()
        self.addCleanup(shutil.rmtree, self.folder)
        copied = {name: (ROOT / name).read_text() for name in ("run", "tests/run", "tests/tally.py", ".ci/setup.sh")}
        tools = {f"tools/{name}": f"#!/bin/sh\n{text}\n" for name, text in TOOLS.items()}
        for name, text in (PROJECT | copied | tools).items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            path.chmod(0o755)
        self.env = {k: v for k, v in os.environ.items() if k not in ("VARIATE_BUILD_DIR", "PWD")}
        self.env |= {"PATH": f"{self.folder}/tools{os.pathsep}{os.environ['PATH']}", "TERM": "xterm"}

    def start(self, *words, stderr=subprocess.PIPE, **env):
        return subprocess.Popen([BASH, *words], cwd=self.folder, env=self.env | env, text=True,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=stderr)

    def finish(self, process):
        output, messages = process.communicate(timeout=120)
        return process.returncode, output, messages

    def script(self, *words, **env):
        return self.finish(self.start(*words, **env))

    def test_the_first_run_says_two_lines_and_the_next_nothing(self):
        first = self.script("run", "hello", MISSING="meson libcsv-dev")
        self.assertEqual(first, (0, "hello\n", "Installing meson libcsv-dev ...\n" + BUILDING))
        self.assertEqual(self.script("run", "again"), (0, "again\n", ""))
        self.assertEqual(self.script("run")[::2], (0, ""))

    def test_a_terminal_gets_a_count_that_is_then_erased(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.assertEqual(self.script("run", "hello", stderr=terminal)[:2], (0, "hello\n"))
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        self.assertEqual(shown.count(b"\n"), 1, shown)
        self.assertTrue(shown.endswith(b"\r2 of 2 steps\r\033[K$"), shown)

    def test_a_failed_installation_shows_its_log(self):
        status, output, messages = self.script("run", MISSING="meson", APT_STATUS="100")
        self.assertEqual((status, output), (3, ""))
        self.assertRegex(messages, r"Unpacking .* install meson\nSetting up\nrun: could not install: meson\n$")

    def test_a_failed_set_up_shows_its_log_and_names_the_packages(self):
        (self.folder / "apps/variate/meson.build").write_text("error('no such library')\n")
        status, output, messages = self.script("run")
        self.assertEqual((status, output), (3, ""))
        self.assertRegex(messages, r"(?s)no such library.*set-up failed.* libgsl-dev ")

    def test_a_failed_build_shows_the_error(self):
        (self.folder / "apps/variate/main.c").write_text("#error a broken file\n")
        for script in "run", "tests/run":
            status, output, messages = self.script(script)
            self.assertEqual((status, output), (3, ""))
            self.assertRegex(messages, r"(?s)main\.c:1.*a broken file.*the build failed\n$")
            self.assertNotIn("Compiling", messages)

    def test_the_tests_build_quietly_and_options_are_remembered(self):
        status, output, messages = self.script("tests/run")
        self.assertEqual((status, output.splitlines()[-1], messages), (0, "1 passed, 0 failed", BUILDING))
        for level, expected in ("1", BUILDING), ("1", ""), ("2", BUILDING), ("1", BUILDING):
            self.assertEqual(self.script("tests/run", f"-Doptimization={level}", "tiny")[::2], (0, expected))
        self.assertEqual(self.script("run", "hello"), (0, "hello\n", ""))

    def check_that_two_runs_build_once(self):
        results = [self.finish(process) for process in [self.start("run", "hello") for _ in range(2)]]
        self.assertCountEqual(results, [(0, "hello\n", BUILDING), (0, "hello\n", "")])

    def test_two_runs_at_once_build_once(self):
        self.check_that_two_runs_build_once()

    def test_so_they_do_without_apt_flock_or_sed(self):
        bare = self.folder / "bare"
        bare.mkdir()
        for folder in os.environ["PATH"].split(os.pathsep):
            for tool in Path(folder).glob("*"):
                if tool.name not in ("apt-get", "flock", "sed") and not os.path.lexists(bare / tool.name):
                    (bare / tool.name).symlink_to(tool)
        self.env["PATH"] = str(bare)
        self.check_that_two_runs_build_once()


if __name__ == "__main__":
    unittest.main()
