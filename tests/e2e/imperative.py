"""What the tests of the Pascal and C-like readers share."""
from harness import Case, catena


class ReaderCase(Case):
    notation = None

    def all_print(self, outputs, *flags):
        """Each program, with its notation left to be detected, prints these words."""
        for program, output in outputs.items():
            with self.subTest(program=program):
                self.expect(program, f"output: {output}", *flags)

    def repairs(self, program, output, position, part):
        """The program runs with a warning at `position`, and --strict refuses it."""
        with self.subTest(program=program):
            self.expect(program, f"output: {output}")
            warnings = [line for line in catena("run", "-", text=program).stderr.splitlines()
                        if f":{position}: warning: " in line]
            self.assertIn(part, "\n".join(warnings))
            self.assertEqual(catena("run", "-", "--strict", text=program).returncode, 2)

    def all_refused(self, messages, prefix=""):
        """In each one-line program, ▸ marks where the error is."""
        for marked, part in messages.items():
            with self.subTest(program=marked):
                self.refused(marked.replace("▸", ""), f"1:{marked.index('▸') + 1}", prefix + part,
                             "--notation", self.notation)

    def all_too_deep(self, shapes):
        """Each (start, repeated, end) meets the limit on nesting, and not the end of the C stack."""
        for start, repeated, end in shapes:
            with self.subTest(repeated=repeated):
                done = catena("run", "-", "--notation", self.notation, text=start + repeated * 20000 + end)
                self.assertEqual(done.returncode, 2)
                self.assertIn("nests more than", done.stderr)
