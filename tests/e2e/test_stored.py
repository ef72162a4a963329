"""Files that users may have saved keep opening, whole. Those in tests/stored/ are never regenerated."""
import json

from harness import ROOT, SAMPLES, Case, catena

STORED = ROOT / "tests" / "stored"


def holds(new, old):
    """Whether `new` has all that `old` has; it may have more members."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


class Stored(Case):
    def test_traces_lose_nothing_and_draw_every_step(self):
        paths = sorted(STORED.glob("trace-*.json"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(trace=path.name):
                saved, folder = json.loads(path.read_text()), self.scratch()
                self.assertTrue(holds(self.trace(path, *["--delta"] * saved.get("delta", False)), saved))
                self.assertEqual(catena("render", path, "-o", folder, "--format", "svg").returncode, 0)
                self.assertEqual(len(list(folder.iterdir())), len(saved["steps"]))

    def test_a_theme_keeps_its_colours(self):
        done = catena("render", SAMPLES[0], "-o", "-", "--format", "svg", "--steps", 1, "--theme", STORED / "theme-1.json")
        self.assertIn("#fffdf5", done.stdout)
