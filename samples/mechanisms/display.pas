{ A call copies part of v[], and adds itself. }
{ catena: --env display }
program shop;
var total: integer;
  procedure log;
  begin write(total) end;
  procedure order;
  var price: integer;
    procedure add;
    begin
      total := total + price;
      log
    end;
  begin price := 5; add end;
begin total := 1; order end.
{ expect => output: 6 }
