(* Rec closes a function over the record that
   binds it. Every call gets a record of its own,
   and all their static links lead to that one. *)
Let("sum",
  Rec("sum", Fun(["n"],
    Ifthenelse(Iszero(Den "n"), Eint 0,
      Sum(Den "n",
          Appl(Den "sum",
               [Diff(Den "n", Eint 1)]))))),
  Appl(Den "sum", [Eint 3]))

(* expect => value: 6 *)
