{$mode iso}
{ Jensen's device without call by name: pass the
  counter by var, and the term as a function. That
  is just what a thunk is. }
program jensen(output);
var i: integer;

function sum(var k: integer; last: integer;
             function term: integer): integer;
var total: integer;
begin
  total := 0; k := 1;
  while k <= last do
    begin total := total + term; k := k + 1 end;
  sum := total
end;

function square: integer; begin square := i * i end;

begin writeln(sum(i, 3, square):1) end.
{ expect => output: 14 }
