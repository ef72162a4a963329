{ Each record of climb has the same static link, to
  tower, however long the dynamic chain grows. }
program nesting;
var height: integer;

procedure tower(floors: integer);
var step: integer;
  procedure climb(n: integer);
  begin
    height := height + step;
    if n < floors then climb(n + 1)
  end;
begin
  step := 4;
  climb(1)
end;

begin
  height := 0; tower(3); writeln(height)
end.
{ expect => output: 12 }
