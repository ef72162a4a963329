(* An inner block has a store of its own, which
   goes when it ends. Its alias makes no cell: it
   is a second name for the outer one. *)
Block(
  [("a", Newloc(Eint 1))],
  [Block(
     [("alias", Den "a");
      ("a", Newloc(Eint 20))],
     [Assign(Den "a", Sum(Val(Den "a"), Eint 1));
      Assign(Den "alias", Val(Den "a"))])])

(* expect => variables: a=21 *)
