"""Threads and reused bands leave no mark on a file. `make test-threads` runs this under ThreadSanitizer."""
import io
import os
import resource
import signal
import subprocess
import time
import unittest
import zlib
from pathlib import Path

from PIL import Image

from harness import CATENA, ENVIRONMENT, ROOT, Case, catena

RECURSION = ROOT / "samples/ml/recursion.ml"
# Its counter gives some bands more looks than are kept, and its string has the tallest and deepest glyphs.
LOOP = 'int main() { for (int i = 0; i < 30; i++) printf("Ẫǖ%dڸ_|\\n", i % 7); }'
LONG = "int main() { int i = 0; while (i < 20000) i = i + 1; }"
SMALL = ("--size", "640x360")


class Threads(Case):
    def files(self, program, *flags, command="render"):
        folder = self.scratch()
        file, text = (program, None) if isinstance(program, Path) else ("-", program)
        done = catena(command, file, "-o", folder, *flags, text=text)
        self.assertEqual(done.returncode, 0, done.stderr)
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    def test_bytes_do_not_depend_on_the_threads(self):
        for program, flags in [(LOOP, ()), (RECURSION, ("--transparent", "--crop")), (RECURSION, ("--format", "pptx"))]:
            alone = self.files(program, *SMALL, *flags, "--jobs", 1)
            self.assertTrue(alone)
            for jobs in (2, 7):
                with self.subTest(flags=flags, jobs=jobs):
                    self.assertTrue(self.files(program, *SMALL, *flags, "--jobs", jobs) == alone)

    def test_stills_do_not_either(self):
        program = ROOT / "samples/mechanisms/fixpoint.ml"
        alone, shared = (self.files(program, *SMALL, "--jobs", jobs, command="fixpoint") for jobs in (1, 3))
        self.assertGreater(len(alone), 1)
        self.assertTrue(alone == shared)

    def test_a_step_of_a_deck_is_the_step_drawn_alone(self):
        for program, flags in [(LOOP, ("--size", "1001x703")), (RECURSION, (*SMALL, "--transparent", "--grow", "up"))]:
            deck = self.files(program, *flags, "--jobs", 2)
            for step in range(2, len(deck), len(deck) // 8):
                with self.subTest(flags=flags, step=step):
                    (name, alone), = self.files(program, *flags, "--steps", step).items()
                    self.assertTrue(deck[name] == alone)

    def test_the_joined_bands_are_a_sound_png(self):
        for height in (167, 168, 169):
            file, = self.files(RECURSION, "--size", f"301x{height}", "--steps", 5).values()
            Image.open(io.BytesIO(file)).verify()
            rows = zlib.decompress(file[file.index(b"IDAT") + 4:-16])
            self.assertEqual(len(rows), height * (1 + 301 * 3))

    def test_a_refused_file_stops_the_threads_and_leaves_nothing(self):
        folder = self.scratch()
        (folder / "step-020.png").write_text("mine")
        done = catena("render", "-", "-o", folder, *SMALL, "--jobs", 4, text=LOOP)
        self.assertEqual(done.returncode, 3)
        self.assertIn("step-020.png is in the way", done.stderr)
        self.assertEqual(os.listdir(folder), ["step-020.png"])

    @unittest.skipIf(b"san_init" in Path(CATENA).read_bytes(), "a sanitizer needs more address space than this")
    def test_a_worker_without_memory_fails_the_render(self):
        folder, room = self.scratch(), 120 << 20
        done = catena("render", RECURSION, "-o", folder, "--size", "5600x5600", "--jobs", 2,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (room, room)))
        self.assertEqual((done.returncode, os.listdir(folder)), (2, []))
        self.assertIn("out of memory", done.stderr)

    def test_only_the_main_thread_takes_a_signal(self):
        folder, program = self.scratch(), self.scratch() / "long.c"
        program.write_text(LONG)
        with subprocess.Popen([CATENA, "render", program, "-o", folder, "--jobs", "3", "--max-pictures", "50000"],
                              env=ENVIRONMENT) as process:
            while not os.listdir(folder) and process.poll() is None:
                time.sleep(0.01)
            blocked = {}
            for task in Path(f"/proc/{process.pid}/task").iterdir():
                mask = (task / "status").read_text().split("SigBlk:")[1].split()[0]
                blocked[int(task.name)] = bool(int(mask, 16) >> (signal.SIGTERM - 1) & 1)
            process.terminate()
        self.assertGreaterEqual(len(blocked), 3)
        self.assertEqual([task for task in blocked if not blocked[task]], [process.pid])
        self.assertEqual((process.returncode, os.listdir(folder)), (-signal.SIGTERM, []))

    def test_a_bad_count_is_refused(self):
        for count in ("0", "many", "100000"):
            done = catena("render", RECURSION, "-o", self.scratch(), "--jobs", count)
            self.assertEqual(done.returncode, 2)
            self.assertIn("--jobs", done.stderr)
