(* Each Let pushes a record. The inner n hides
   the outer one, but only in its own body. *)
Let("n", Eint 10,
  Sum(Den "n",
      Let("n", Prod(Den "n", Eint 2),
        Sum(Den "n", Eint 1))))

(* expect => value: 31 *)
