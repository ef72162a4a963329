{ A name must be declared before its use, so mutual
  recursion announces one of the two with forward. }
program parity;

function isOdd(n: integer): boolean; forward;

function isEven(n: integer): boolean;
begin
  if n = 0 then isEven := true
  else isEven := isOdd(n - 1)
end;

function isOdd(n: integer): boolean;
begin
  isOdd := (n <> 0) and isEven(n - 1)
end;

begin
  writeln(isEven(3))
end.
{ expect => output: FALSE }
