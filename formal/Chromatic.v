(** Scripts that refute "c colours suffice". *)
From ExactWalk Require Export Clauses ThetaBounds.

Inductive argument :=
| Weights (V : list Z) (w : table Z) (k : Z) (stable_sets : script)
| Zykov (u v : Z) (merged joined : Z -> neighbours -> argument)
| Mycielski (apex : Z) (pairs : list (Z * Z)) (fewer : Z -> neighbours -> argument)
| Join (A : list Z) (B a : Z) (first second : Z -> neighbours -> argument)
| Lemmas (names : table Z) (m q : Z) (ls : lemmas)
| Dual (V : list Z) (R : list (table Z)).

(** Whoever supplies the argument is shown the vertices and the graph of each goal. *)
Fixpoint too_few (a : argument) (N : neighbours) (P c : Z) : bool :=
  match a with
  | Weights V w k s => outweighs N P c V (get 0 w) k s
  | Zykov u v merged joined =>
    has P v &&
    (let N := link N u (Z.land P (N v)) in let P := remove P v in too_few (merged P N) N P c) &&
    (let N := link N u (bit v) in too_few (joined P N) N P c)
  | Mycielski apex pairs fewer =>
    shadowed N P apex pairs && let P := mask (map fst pairs) in too_few (fewer P N) N P (c - 1)
  | Join A B a first second =>
    subset (mask A) P && subset B P && forallb (fun v => (0 <=? v) && subset B (N v)) A &&
    too_few (first (mask A) N) N (mask A) a && too_few (second B N) N B (c - a - 1)
  | Lemmas names m q ls => clauses_refute N P c names m q ls
  | Dual V R => distinct_in P V && match surplus Szegedy N V R c 1 with Some s => 0 <? s | None => false end
  end.

Theorem too_few_sound a : forall N P c, simple N -> too_few a N P c = true -> needs_more N P c.
Proof.
  induction a; simpl; intros N P c S C; reflect.
  - eauto using outweighs_sound.
  - apply (zykov_sound _ _ _ u v); eauto using link_simple.
  - eauto using mycielski_sound.
  - apply (join_sound _ _ _ A B a); eauto. intros v V%H4. now reflect.
  - eauto using clauses_sound.
  - apply distinct_in_spec in H as [D I]. destruct (surplus _ _ _ _ _ _) eqn:E; [|discriminate]. reflect.
    apply dual_bound in E as (X & F & ->); auto. intros _ colour Proper.
    pose proof (colouring_bound _ _ _ _ _ _ _ D I Proper F). lia.
Qed.
