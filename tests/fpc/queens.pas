{ Its names are words of other dialects. }
program queens;
const n = 6;
type proc = procedure(k: integer);
var row: array[1..n] of integer; free: array[1..n] of boolean;
    up: array[2..2 * n] of boolean; down: array[1 - n..n - 1] of boolean;
    i, fi, return, static: integer; report: proc;
procedure print(class: integer);
var call: integer;
begin for call := 1 to n do write(row[call]:class); writeln end;
function func: integer; begin func := n end;
procedure try(column: integer);
var r: integer;
begin
  for r := 1 to func do
    if free[r] and up[column + r] and down[column - r] then begin
      row[column] := r; free[r] := false; up[column + r] := false; down[column - r] := false;
      if column < n then try(column + 1) else begin report(3); fi := fi + 1 end;
      free[r] := true; up[column + r] := true; down[column - r] := true
    end
end;
begin
  for i := 1 to n do free[i] := true;
  for i := 2 to 2 * n do up[i] := true;
  for i := 1 - n to n - 1 do down[i] := true;
  fi := 0; report := @print; try(1);
  return := fi; static := return; writeln(static)
end.
