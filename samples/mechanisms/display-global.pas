{ One display: a call saves the entry of
  its level, and its end restores it. }
{ catena: --env display-global }
program trip;
var km: integer;
  procedure rest;
  begin write(km) end;
  procedure day;
  var leg: integer;
    procedure drive;
    begin
      rest;
      km := km + leg
    end;
  begin leg := 40; drive end;
begin
  km := 7; day;
  write(km:3)
end.
{ expect => output: 7 47 }
