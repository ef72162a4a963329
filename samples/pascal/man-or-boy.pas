{$mode iso}
{ Knuth's test: each b must keep the k of the very
  call of a that passed it on. }
program manOrBoy(output);
function a(k: integer; function x1: integer;
    function x2: integer; function x3: integer;
    function x4: integer; function x5: integer): integer;
  function b: integer;
  begin
    k := k - 1;
    b := a(k, b, x1, x2, x3, x4)
  end;
begin
  if k <= 0 then a := x4 + x5 else a := b
end;
function one: integer; begin one := 1 end;
function neg: integer; begin neg := -1 end;
function zero: integer; begin zero := 0 end;
begin writeln(a(4, one, neg, neg, one, zero):1) end.
{ expect => output: 1 }
{ expect --entry a(10,one,neg,neg,one,zero) => value: -67 }
