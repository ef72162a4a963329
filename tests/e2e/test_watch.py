"""render --watch, as a lecturer uses it: each save is answered by one line on standard error."""
import json
import os
import signal
import subprocess
import threading

from harness import CATENA, ENVIRONMENT, Case, catena


class Watch(Case):
    def setUp(self):
        self.folder = self.scratch()
        self.program, self.slides = self.folder / "lesson.ml", self.folder / "slides"

    def start(self, *flags):
        self.process = subprocess.Popen([CATENA, "render", self.program, "-o", self.slides, "--format", "svg",
                                         "--watch", *flags], stderr=subprocess.PIPE, text=True, env=ENVIRONMENT)
        patience = threading.Timer(60, self.process.kill)
        patience.start()
        for cleanup in (self.process.stderr.close, self.process.wait, self.process.kill, patience.cancel):
            self.addCleanup(cleanup)

    def answer(self):
        """All that is said until it goes back to watching."""
        said = ""
        for line in self.process.stderr:
            said += line
            if "; watching " in line:
                return said
        self.fail(f"it stopped watching: {said}")

    def save(self, path, text):
        """As careful editors do, in one step."""
        (self.folder / "new").write_text(text)
        os.replace(self.folder / "new", path)

    def drawn(self, folder=None):
        return {path.name: path.read_text() for path in (folder or self.slides).iterdir()}

    def assert_current(self, *flags):
        self.assertIn("is up to date", self.answer())
        fresh = self.scratch()
        catena("render", self.program, "-o", fresh, "--format", "svg", *flags)
        self.assertTrue(self.drawn())
        self.assertEqual(self.drawn(), self.drawn(fresh))

    def test_it_redraws_and_survives_a_syntax_error(self):
        self.program.write_text("let x = 1 in let y = 2 in x + y")
        self.start()
        self.assert_current()
        good = self.drawn()

        self.save(self.program, "let x = 1 in (x +")
        self.assertRegex(self.answer(), r"(?s)lesson\.ml:1:\d+: error: .*is left as it was")
        self.assertEqual(self.drawn(), good)

        self.program.unlink()
        self.save(self.program, "let z = 41 in z")
        self.assert_current()
        self.assertLess(len(self.drawn()), len(good))

        with self.program.open("r+") as file:  # in place, and of the same size
            file.write("let z = 42")
        self.assert_current()
        self.process.terminate()
        self.assertEqual(self.process.wait(), -signal.SIGTERM)

    def test_it_may_start_on_an_error_and_follows_the_theme(self):
        theme = self.folder / "theme.json"
        theme.write_text(json.dumps({"colors": {"background": "#fffff0"}}))
        self.program.write_text("let x = in")
        self.start("--theme", theme)
        self.assertIn("is left as it was", self.answer())
        self.save(self.program, "let x = 1 in x")
        self.assert_current("--theme", theme)
        self.save(theme, json.dumps({"colors": {"background": "#f0f1ff"}}))
        self.assert_current("--theme", theme)
        self.assertIn("#f0f1ff", self.drawn()["step-001.svg"])

    def test_what_no_save_can_mend_ends_it_at_once(self):
        self.program.write_text("1 + 1")
        for arguments, part in [(("-", "-o", self.slides), "standard input"),
                                ((self.folder, "-o", self.slides), "a file that can be saved"),
                                ((self.folder / "gone.ml", "-o", self.slides), "cannot read"),
                                ((self.program, "-o", "-"), "standard output"),
                                ((self.program,), "needs a target"),
                                ((self.program, "-o", self.slides, "--size", "big"), "--size")]:
            with self.subTest(part):
                done = catena("render", *arguments, "--watch")
                self.assertEqual(done.returncode, 2)
                self.assertIn(part, done.stderr)
