{ A var parameter is the caller's variable. A value
  parameter is a copy, even of a whole array. }
program parameters;
type pair = array[1..2] of integer;
var p: pair;

procedure fill(copy: pair; var same: pair);
begin
  copy[1] := 7;
  same[2] := copy[1] + copy[2]
end;

begin
  p[1] := 1; p[2] := 2;
  fill(p, p);
  writeln(p[1], ' ', p[2])
end.
{ expect => output: 1 9 }
