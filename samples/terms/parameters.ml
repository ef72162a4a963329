(* The actual decides how it is passed: Den gives
   the location, Newloc a copy in a new cell, and
   anything else a constant. *)
Block(
  [("shared", Newloc(Eint 1));
   ("copied", Newloc(Eint 1))],
  [("scale", Proc(["v"; "by"], ([],
      [Assign(Den "v",
              Prod(Val(Den "v"), Den "by"))])))],
  [Call(Den "scale", [Den "shared"; Eint 5]);
   Call(Den "scale",
        [Newloc(Val(Den "copied")); Eint 5])])

(* expect => variables: shared=5 copied=1 *)
