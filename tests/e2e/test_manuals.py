"""The man page in man, and the completions in interactive bash and zsh."""
import re
import subprocess

from harness import ENVIRONMENT, Case, catena
from installed import BUILD
from terminal import Terminal

SHARE = BUILD / "share"
HELP = {command: catena(command, "--help").stdout
        for command in re.findall(r"^  (\w+)  +[a-z]", catena("--help").stdout.split("Examples:")[0], re.MULTILINE)}


def options_in(text):
    return set(re.findall(r"^ +(?:-o, )?(--[a-z-]+)", text, re.MULTILINE))


class ManPage(Case):
    def test_it_formats_cleanly_and_has_all_that_help_has(self):
        done = subprocess.run(["man", "--warnings=w", "-l", SHARE / "catena.1"], capture_output=True, text=True,
                              env={**ENVIRONMENT, "MANWIDTH": "200", "LC_ALL": "C.UTF-8"})
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn(catena("--version").stdout.strip(), done.stdout)
        page = " ".join(done.stdout.split())
        self.assertGreaterEqual(len(HELP), 7)
        for text in HELP.values():
            for line in text.replace("Examples:", "").splitlines()[1:]:
                self.assertIn(" ".join(line.split()).rstrip(":"), page)


class Completions:
    """Types at a real shell, in which `catena` only echoes its arguments."""

    def setUp(self):
        self.folder = self.scratch()
        for name in ("my program.pas", "lecture.ml", "pastel.json"):
            (self.folder / name).touch()
        self.terminal = Terminal(self.SHELL, cwd=self.folder, env={
            "PATH": ENVIRONMENT["PATH"], "HOME": str(self.scratch()), "TERM": "xterm", "INPUTRC": "/dev/null"})
        self.addCleanup(self.terminal.close)
        self.terminal.type(self.setup_line() + "; catena() { printf '<%s>' \"$@\"; echo ' E''ND'; }; catena\n")
        self.terminal.read("END")

    def enter(self, keys):
        self.terminal.type(keys + "\n")
        return re.sub(r"\x1b\[[\d?;]*[A-Za-z]", "", self.terminal.read("END"))

    def test_words_are_completed(self):
        for keys, wanted in [
                ("ren\t", "render"),
                ("--vers\t", "--version"),
                ("run lec\t --scope dy\t", "run|lecture.ml|--scope|dynamic"),
                ("run my\t", "run|my program.pas"),
                ("run --scope=dy\t", "run|--scope=dynamic"),
                ("run --json lec\t", "run|--json|lecture.ml"),
                ("run --input lec\t", "run|--input|lec"),
                ("run --transp\t", "run|--transp"),
                ("render --transp\t", "render|--transparent"),
                ("render --env display-\t -o lec\t", "render|--env|display-global|-o|lecture.ml"),
                ("render --theme da\t --theme pas\t", "render|--theme|dark|--theme|pastel.json"),
                ("samples terms/ret\t", "samples|terms/retention.ml"),
                ("help fix\t", "help|fixpoint")]:
            with self.subTest(keys):
                self.assertEqual("|".join(re.findall(r"<([^<>]*)>", self.enter("catena " + keys))), wanted)

    def test_a_sample_is_found_without_its_folder(self):
        self.assertRegex(self.enter("catena samples man-or\t"), r"<samples><(pascal/)?man-or-boy\.pas>")

    def test_each_command_offers_the_options_of_its_help(self):
        for command, text in HELP.items():
            with self.subTest(command):
                shown = self.enter(f"catena {command} --{self.LIST}")
                self.assertEqual(set(re.findall(r"(?<=\s)--[a-z][a-z-]*", shown)), options_in(text) | {"--help"})


class Bash(Completions, Case):
    SHELL = ["bash", "--norc", "--noprofile", "-i"]
    LIST = "\x1b?"

    def setup_line(self):
        return f". '{SHARE}/catena.bash'"


class Zsh(Completions, Case):
    SHELL = ["zsh", "-f", "-i"]
    LIST = "\x04"

    def setup_line(self):
        functions = self.scratch() / "functions"  # compinit distrusts a folder directly in /tmp
        functions.mkdir()
        (functions / "_catena").write_bytes((SHARE / "catena.zsh").read_bytes())
        return f"bindkey -e; stty eof undef; fpath=({functions} $fpath); autoload compinit; compinit -D"
