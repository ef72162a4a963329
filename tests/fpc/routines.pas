{$mode objfpc}{$H+}
program routines;
uses SysUtils;
type mapping = function(n: integer): integer;
var x, y: integer; f: mapping;
procedure swap(var a, b: integer); var t: integer; begin t := a; a := b; b := t end;
procedure split(const n: integer; out tens, ones: integer); begin tens := n div 10; ones := n mod 10 end;
function power(base, n: integer): integer; inline;
begin
  Result := 1;
  while n > 0 do begin result := result * base; n := n - 1 end
end;
function sum(n: integer): integer;
  procedure add(k: integer); begin sum := sum + k end;
begin sum := 0; while n > 0 do begin add(n); dec(n) end end;
function next: integer;
begin
  x := x + 1; next := x;
  if x < 3 then next := next * 10 + next()
end;
function named(value, name: integer; var reference: integer): integer;
begin reference := value - name; named := reference end;
function abs(n: integer): integer; begin abs := 1000 + n end;
function twice(g: mapping; n: integer): integer; begin twice := g(g(n)) end;
begin
  x := 1; y := 2; swap(x, y); writeln(x, y); swap(x, x); writeln(x);
  split(47, x, y); writeln(x, ' ', y, ' ', power(2, 10), ' ', sum(4));
  x := 0; y := next; writeln(y, ' ', named(5, 3, x), ' ', x, ' ', abs(-1), ' ', maxint);
  f := @sum; writeln(f(3), ' ', twice(@sum, 3), ' ', twice(f, 2), IntToStr(12) + '!')
end.
