{ Each call has its own n, and its own result cell,
  which the function's name stands for. }
program recursion;
var n: integer;

function factorial(n: integer): integer;
begin
  if n = 0 then factorial := 1
  else factorial := n * factorial(n - 1)
end;

begin
  n := 4;
  writeln(factorial(n))
end.
{ expect => output: 24 }
{ expect --entry 'factorial(6)' => value: 720 }
