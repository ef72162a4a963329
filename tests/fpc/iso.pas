{$mode iso}
program iso(output);
var depth: integer;
function fold(function join(a, b: integer): integer; function seed: integer; n: integer): integer;
begin if n = 0 then fold := seed else fold := join(n, fold(join, seed, n - 1)) end;
function plus(a, b: integer): integer; begin plus := a + b end;
function ten: integer; begin ten := 10 end;
function sinking: integer;
begin depth := depth + 1; if depth < 4 then sinking := sinking + 1 else sinking := 0 end;
procedure give(procedure take(function f: integer));
  function local: integer; begin local := depth * 2 end;
begin take(local) end;
procedure show(function f: integer); begin writeln(f:1) end;
procedure later(n: integer); forward;
procedure sooner; begin later(8) end;
procedure later; begin writeln(n:1) end;
begin
  depth := 0; writeln(fold(plus, ten, 4):1); writeln(sinking:1); give(show); sooner
end.
