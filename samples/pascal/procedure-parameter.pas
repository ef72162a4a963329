{$mode iso}
{ A procedure parameter is a closure: add runs in
  each, but its static link leads to total. }
program closures(output);

procedure each(last: integer; procedure p(n: integer));
var i, sum: integer;
begin
  sum := 100;
  for i := 1 to last do p(i)
end;

procedure total;
var sum: integer;
  procedure add(n: integer);
  begin sum := sum + n end;
begin sum := 0; each(3, add); writeln(sum:1) end;

begin total end.
{ expect => output: 6 }
{ expect --scope dynamic => output: 0 }
