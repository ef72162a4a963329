"""Saved traces and themes as other tools and editors leave them: read alike, or refused with place and cause."""
import json

from harness import ROOT, Case, catena

PROGRAM = "int età = 1;\nvoid f(reference int n) { n++; write(n); }\nf(età); // ≤ é\n"
ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
PICTURE = ("render", "-", "-o", "-", "--format", "svg", "--steps", "5")


def one_step_a_line(trace):
    head = json.dumps({key: value for key, value in trace.items() if key != "steps"})
    return head[:-1] + ', "steps": [\n' + ",\n".join(map(json.dumps, trace["steps"])) + "]}"


class Untidy(Case):
    def test_a_trace_in_any_encoding_and_layout(self):
        program = PROGRAM.replace("≤", "…")
        wanted, file = catena(*PICTURE, text=program).stdout, self.scratch() / "trace.json"
        for flags in (), ("--delta",):
            trace = self.trace(program, *flags)
            pretty = json.dumps(trace, indent="\t", sort_keys=True, ensure_ascii=False).replace("\n", "\r\n")
            for data in [json.dumps(trace).encode()] + [pretty.encode(encoding) for encoding in ENCODINGS]:
                file.write_bytes(data)
                self.assertEqual(catena("render", file, *PICTURE[2:]).stdout, wanted, data[:20])
            self.assertEqual(catena(*PICTURE, text=pretty.encode("utf-16")).stdout, wanted)

    def test_members_that_catena_does_not_know_are_ignored(self):
        trace = self.trace(PROGRAM)
        for part in trace, trace["rules"], trace["steps"][4], trace["steps"][4]["frames"][0]:
            part["remark"] = {"by": ["a tool", "]}"]}
        self.assertEqual(catena(*PICTURE, text=json.dumps(trace)).stdout, catena(*PICTURE, text=PROGRAM).stdout)

    def test_a_trace_is_drawn_even_if_its_program_asks_for_two_runs(self):
        program = PROGRAM + '// catena: --versus "--scope dynamic"'
        self.assertEqual(catena(*PICTURE, text=program).stdout.count('class="run"'), 2)
        saved = catena("trace", "-", text=program).stdout
        done = catena(*PICTURE, text=saved)
        self.assertEqual((done.returncode, done.stdout.count('class="run"')), (0, 1))
        self.assertIn("--versus is ignored", done.stderr)
        self.assertEqual(catena(*PICTURE, "--versus", "--scope dynamic", text=saved).returncode, 2)
        self.assertIn("names no rule", catena(*PICTURE, "--versus", "dynamic", text=PROGRAM).stderr)

    def test_a_theme_in_any_encoding(self):
        stored, file = ROOT / "tests" / "stored" / "theme-1.json", self.scratch() / "theme.json"
        wanted = catena(*PICTURE, "--theme", stored, text=PROGRAM).stdout
        for encoding in ENCODINGS:
            file.write_bytes(stored.read_text().replace("\n", "\r\n").encode(encoding))
            self.assertEqual(catena(*PICTURE, "--theme", file, text=PROGRAM).stdout, wanted, encoding)


class Damaged(Case):
    def refused_trace(self, text, line, cause):
        folder = self.scratch()
        done = catena("render", "-", "-o", folder, "--format", "svg", "--steps", "1", text=text)
        self.assertEqual((done.returncode, list(folder.iterdir())), (2, []), done.stderr)
        self.assertRegex(done.stderr, rf"^stdin:{line}:\d+: error: .*{cause}")

    def test_truncated(self):
        text = catena("trace", "-", text=PROGRAM).stdout.rstrip()
        for end in [*range(12, len(text), len(text) // 20), len(text) - 1]:
            self.refused_trace(text[:end], text[:end].count("\n") + 1, "truncated")

    def test_not_json(self):
        text = catena("trace", "-", text=PROGRAM).stdout
        line = text[:text.index('{"step":3')].count("\n") + 1
        self.refused_trace(text.replace('{"step":3', '{"step"3'), line, "not valid JSON")
        self.refused_trace(text + text, text.count("\n") + 1, "more text after the end")

    def test_the_header(self):
        for change, cause in [({"version": 2, "source": "changed"}, "version 2, and this catena reads up to version 1"),
                              ({"version": "1"}, "not a number"), ({"format": "other"}, "not a catena trace"),
                              ({"rules": {}}, '"scope" is missing'), ({"source": None}, '"name" is missing')]:
            self.refused_trace(one_step_a_line({**self.trace(PROGRAM), **change}), 1, cause)
        self.refused_trace('{"name": "a package"}', 1, 'no "format"')

    def test_a_step(self):
        whole = json.dumps(self.trace(PROGRAM))
        for part, change, cause in [
                ((), {"step": 9}, "missing or out of order"), ((), {"event": "a\ndance"}, '"a dance"'),
                ((), {"current": 7}, "record 7, which does not exist"), ((), {"frames": []}, "no record 0"),
                ((), {"event": "finish"}, "more steps follow"),
                (("frames", 1), {"slink": 1}, "must lead down the stack"), (("frames", 0), {"dlink": 1}, "must lead down"),
                (("frames", 1), {"index": 2 ** 31 - 2}, '"index" is not'), (("frames", 1), {"names": []}, "0 names, but 1 values"),
                (("frames", 1), {"slink": 0.5}, "whole number"),
                (("frames", 1, "values", 0), {"offset": 99}, "outside its store"),
                (("frames", 1, "values", 0), {"store": 5}, "record 5, which does not exist"),
                (("lookups", 0), {"path": [1, 8]}, "record 8, which does not exist")]:
            trace = json.loads(whole)
            target = trace["steps"][4]
            for key in part:
                target = target[key]
            target.update(change)
            with self.subTest(change=change):
                self.refused_trace(one_step_a_line(trace), 6, f"step 5 of the trace is damaged: .*{cause}")

    def test_missing_steps(self):
        trace = self.trace(PROGRAM, "--delta")
        steps = trace["steps"]
        self.refused_trace(one_step_a_line({**trace, "steps": steps[:2] + steps[3:]}), 4, "missing or out of order")
        self.refused_trace(one_step_a_line({**trace, "steps": steps[:4]}), 5, "stop after step 4")

    def test_a_delta_that_drops_a_record_in_use(self):
        trace = self.trace("{ int a = 1; { int b = 2; { int c = 3; } } }", "--delta")
        step = next(step for step in trace["steps"] if step.get("name") == "c")
        step["dropped"] = [1]
        self.refused_trace(one_step_a_line(trace), step["step"] + 1, "record 1")
