(* A function outlives the call that made it.
   The record of adder is retained, because
   the closure add3 still needs its x. *)
Let("adder",
  Fun(["x"],
    Fun(["y"], Sum(Den "x", Den "y"))),
  Let("add3", Appl(Den "adder", [Eint 3]),
    Appl(Den "add3", [Eint 5])))

(* expect => value: 8 *)
