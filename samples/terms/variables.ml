(* A variable is a name for a location. Newloc
   makes the cell, Val reads it, Assign writes. *)
Block(
  [("n", Newloc(Eint 3));
   ("power", Newloc(Eint 1))],
  [While(Not(Iszero(Val(Den "n"))),
     [Assign(Den "power",
             Prod(Val(Den "power"), Eint 2));
      Assign(Den "n",
             Diff(Val(Den "n"), Eint 1))])])

(* expect => variables: n=0 power=8 *)
