"""Seeded random imperative programs, their text in C and in Pascal, and a recursive evaluator for
them under every scope, binding and passing rule. The evaluator is written from the rules in
docs/rules.md: its environments are chains of dictionaries, and it knows nothing of a stack."""
import random
from collections import ChainMap, namedtuple

Routine = namedtuple("Routine", "name parameters variables routines statements result")
INTEGERS = ("x", "y", "a", "b")
SIGNATURES = ((), ("a",), ("a", "b"), ("x", "job"))


class Generator:
    """With `extras` it also uses what only C has: blocks, exceptions and returned functions."""

    def __init__(self, seed, extras):
        self.random, self.extras, self.count = random.Random(seed), extras, 0

    def place(self):
        return self.random.choice([("name", self.random.choice(INTEGERS))] * 3 + [("item", ("name", "i"))])

    def call(self, known, depth):
        name, parameters = self.random.choice(known)
        jobs = [job for job, needs in known if not needs] + ["keep"] * self.extras
        return ("call", name, [("job", self.random.choice(jobs)) if parameter == "job" else
                               self.place() if self.random.random() < 0.8 else self.expression(known, depth - 1)
                               for parameter in parameters])

    def expression(self, known, depth):
        choice = self.random.randrange(6 if depth > 0 else 3)
        if choice == 0:
            return ("number", self.random.randrange(9))
        if choice == 3:
            return ("call", "keep", []) if self.extras and self.random.random() < 0.5 else ("call", "tick", [])
        if choice > 3:
            return (self.random.choice("+-"), self.expression(known, depth - 1), self.expression(known, depth - 1))
        return self.place()

    def statement(self, known, depth):
        choice = self.random.randrange(12 if self.extras and depth else 8)
        if choice < 2:
            return ("assign", self.place(), self.expression(known, 2))
        if choice < 4:
            return ("write", self.expression(known, 1))
        if choice < 8:
            return ("fuelled", self.call(known[-3:] + known[:1], 1))
        if choice == 8:
            return ("block", self.variables(()), self.statements(known, depth - 1))
        if choice == 9:
            thrown = self.statements(known, depth - 1) + [("throw",)] * self.random.randrange(2)
            return ("try", thrown, [("write", self.place())])
        if choice == 10 and self.random.random() < 0.2:
            return ("throw",)
        return ("keep", self.random.choice([("call", "make", [self.place()])] +
                                           [("job", job) for job, needs in known if not needs]))

    def statements(self, known, depth):
        return [self.statement(known, depth) for _ in range(self.random.randint(1, 4))]

    def variables(self, taken):
        return [(name, self.random.randrange(10, 99)) for name in INTEGERS
                if name not in taken and self.random.random() < 0.4]

    def routines(self, known, depth):
        made = []
        for _ in range(self.random.randint(depth > 1, depth + 1) if depth else 0):
            self.count += 1
            name, parameters = f"f{self.count}", self.random.choice(SIGNATURES)
            known.append((name, parameters))
            inside = known + [("job", ())] * ("job" in parameters)
            nested = self.routines(inside, depth - 1)
            made.append(Routine(name, parameters, self.variables(parameters), nested, self.statements(inside, 1),
                                self.expression(inside, 0)))
        return made

    def program(self):
        step = ("assign", ("name", "i"), ("-", ("number", 1), ("name", "i")))
        routines = [Routine("tick", (), [], [], [step], ("name", "x"))]
        if self.extras:
            bump = ("assign", ("name", "y"), ("+", ("name", "y"), ("name", "a")))
            inner = Routine("next", (), [], [], [bump], ("name", "y"))
            routines.append(Routine("make", ("a",), [("y", 5)], [inner], [], ("job", "next")))
        # Two of its activations are alive when `job` runs, which is where static binding matters.
        peek = Routine("peek", (), [], [], [], ("+", ("name", "x"), self.place()))
        again = ("call", "relay", [("+", ("name", "x"), ("number", 1)), ("job", self.random.choice(["peek", "job"]))])
        routines.append(Routine("relay", ("x", "job"), self.variables(("x",)), [peek], [("fuelled", again)], ("call", "job", [])))
        known = [("tick", ()), ("relay", ("x", "job"))]
        routines += self.routines(known, 2)
        main = [("assign", ("item", ("number", n)), ("number", 7 + n)) for n in range(2)]
        main += [("keep", ("job", "tick"))] * self.extras + self.statements(known, 2) + self.statements(known, 2)
        main += [("write", ("name", name)) for name in INTEGERS] + [("write", ("item", ("number", n))) for n in range(2)]
        variables = [("fuel", 12), ("i", 0)] + [(name, n) for n, name in enumerate(INTEGERS)]
        return Routine("main", (), variables, routines, main, None)


def text_of(node, pascal):
    kind, *parts = node
    becomes = ":=" if pascal else "="

    def show(part):
        return text_of(part, pascal)

    def block(statements, variables=()):
        return "{ " + "".join(f"int {name} = {n}; " for name, n in variables) + " ".join(map(show, statements)) + " }"

    def fuelled(call):
        if pascal:
            return f"if fuel > 0 then begin dec(fuel); writeln({show(call)}) end;"
        return f"if (fuel-- > 0) write({show(call)});"

    forms = {
        "number": str, "name": str, "job": str, "fuelled": fuelled, "throw": lambda: "throw Stop;",
        "item": lambda index: f"t[{show(index)}]",
        "+": lambda a, b: f"({show(a)} + {show(b)})",
        "-": lambda a, b: f"({show(a)} - {show(b)})",
        "call": lambda name, actuals: f"{name}({', '.join(map(show, actuals))})",
        "assign": lambda place, value: f"{show(place)} {becomes} {show(value)};",
        "keep": lambda value: f"keep = {show(value)};",
        "write": lambda value: f"{'writeln' if pascal else 'write'}({show(value)});",
        "block": lambda variables, statements: block(statements, variables),
        "try": lambda body, handler: f"try {block(body)} catch Stop {block(handler)}",
    }
    return forms[kind](*parts)


def c_text(routine):
    lines = [f"int {name} = {n};" for name, n in routine.variables] + list(map(c_text, routine.routines))
    lines += [text_of(statement, False) for statement in routine.statements]
    if routine.name == "main":
        return "\n".join(["int t[2];", "void->int keep;"] + lines)
    parameters = ", ".join("int job()" if name == "job" else f"int {name}" for name in routine.parameters)
    heading = f"{'void->int' if routine.name == 'make' else 'int'} {routine.name}({parameters}) {{"
    return "\n".join([heading, *lines, f"return {text_of(routine.result, False)}; }}"])


def pascal_text(routine):
    lines = [f"var {name}: integer;" for name, _ in routine.variables] + list(map(pascal_text, routine.routines))
    lines += ["begin"] + [f"{name} := {n};" for name, n in routine.variables]
    lines += [text_of(statement, True) for statement in routine.statements]
    if routine.name == "main":
        return "\n".join(["program random;", "var t: array[0..1] of integer;", *lines, "end."])
    parameters = "; ".join("function " * (name == "job") + f"{name}: integer" for name in routine.parameters)
    heading = f"function {routine.name}{f'({parameters})' if parameters else ''}: integer;"
    return "\n".join([heading, *lines, f"{routine.name} := {text_of(routine.result, True)} end;"])


class Failure(Exception):
    pass


class Thrown(Exception):
    pass


class Cell:
    def __init__(self, value=None, constant=False):
        self.value, self.constant = value, constant

    def get(self):
        if self.value is None:
            raise Failure
        return self.value

    def set(self, value):
        if self.constant:
            raise Failure
        self.value = value


Closure = namedtuple("Closure", "routine env declarer")
Delayed = namedtuple("Delayed", "actual env")


class Evaluator:
    def __init__(self, scope, binding, passing):
        self.static, self.deep, self.passing = scope == "static", binding == "deep", passing
        self.output, self.active = [], []

    def denote(self, node, env):
        """The Cell that the node denotes, or its value if it is no variable."""
        if node[0] == "item":
            index = self.value(node[1], env)
            if index not in (0, 1):
                raise Failure
            return env["t"][index]
        if node[0] not in ("name", "job"):
            return self.value(node, env)
        if node[1] not in env:
            raise Failure
        meaning = env[node[1]]
        if not isinstance(meaning, Delayed):
            return meaning
        if self.passing == "name":
            return self.denote(*meaning)
        owner = next(frame for frame in env.maps if node[1] in frame)
        owner[node[1]] = Cell(self.value(*meaning))
        return owner[node[1]]

    def value(self, node, env):
        if node[0] == "number":
            return node[1]
        if node[0] in "+-":
            left, right = self.value(node[1], env), self.value(node[2], env)
            return left + right if node[0] == "+" else left - right
        if node[0] == "call":
            return self.call(self.value(("name", node[1]), env), node[2], env)
        meaning = self.denote(node, env)
        return meaning.get() if isinstance(meaning, Cell) else meaning

    def newest(self, declarer):
        return next((env for name, env in reversed(self.active) if name == declarer), None)

    def argument(self, actual, env):
        if actual[0] == "job":
            closure = self.value(actual, env)
            if self.static and not self.deep and self.newest(closure.declarer):
                return closure._replace(env=None)
            return closure._replace(env=env) if self.deep and closure.env is None else closure
        if self.passing in ("name", "need"):
            return Delayed(actual, env)
        return (self.value if self.passing in ("value", "constant") else self.denote)(actual, env)

    def call(self, closure, actuals, caller):
        routine, frame, results = closure.routine, {}, []
        for name, given in zip(routine.parameters, [self.argument(actual, caller) for actual in actuals]):
            if isinstance(given, int):
                given = Cell(None if self.passing == "result" else given, self.passing == "constant")
            elif isinstance(given, Cell) and self.passing != "reference":
                results.append((name, given))
                given = Cell(None if self.passing == "result" else given.value)
            frame[name] = given
        outer = closure.env or (self.newest(closure.declarer) if self.static else caller)
        if outer is None:
            raise Failure
        result = self.activate(routine, outer.new_child(frame))
        for name, cell in results:
            cell.set(frame[name].get())
        return result

    def activate(self, routine, env):
        env.update({name: Cell(n) for name, n in routine.variables})
        env.update({inner.name: Closure(inner, env if self.static else None, routine.name) for inner in routine.routines})
        self.active.append((routine.name, env))
        try:
            self.execute(routine.statements, env)
            return self.value(routine.result, env) if routine.result else None
        finally:
            self.active.pop()

    def execute(self, statements, env):
        for kind, *parts in statements:
            if kind in ("assign", "keep"):
                value, place = self.value(parts[-1], env), self.denote(parts[0] if kind == "assign" else ("name", kind), env)
                if not isinstance(place, Cell):
                    raise Failure
                place.set(value)
            elif kind == "block":
                self.execute(parts[1], env.new_child({name: Cell(n) for name, n in parts[0]}))
            elif kind == "try":
                try:
                    self.execute(parts[0], env)
                except Thrown:
                    self.execute(parts[1], env)
            elif kind == "throw":
                raise Thrown
            elif kind == "write" or self.burn(env["fuel"]):
                self.output.append(self.value(parts[0], env))

    @staticmethod
    def burn(fuel):
        fuel.value -= 1
        return fuel.value >= 0


def meaning(program, scope, binding, passing):
    """(status, printed numbers), or None if the program recurses without end."""
    evaluator = Evaluator(scope, binding, passing)
    try:
        evaluator.activate(program, ChainMap({"t": [Cell(), Cell()], "keep": Cell()}))
    except (Failure, Thrown):
        return "error", evaluator.output
    except RecursionError:
        return None
    return "ok", evaluator.output
