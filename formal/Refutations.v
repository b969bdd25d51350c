(** Refutations: scripts of steps, each of which reduces a goal to others. *)
From ExactWalk Require Export Reductions Trees Walks.

(** * Steps *)

Inductive step :=
| Branch (v : Z)
| Part (a R : Z)
| Colouring (classes : list (list Z))
| Cover (V : list Z) (sets : list (Z * list Z))
| Walk (V : list Z) (W : walk)
| Orbit (vertices : list Z) (maps : list (list (Z * Z)))
| Drop (u : Z) (exchanges : list (Z * Z))
| Fold (v u : Z) (others sides : list Z)
| Tree (names : table Z) (m : Z) (numbers : list Z).

Definition provided (condition : bool) (goals : list goal) := if condition then Some goals else None.

(** The goals that are left, in the order in which they are proved. *)
Definition reduce (s : step) (g : goal) : option (list goal) :=
  let (N, w, P, k) := g in
  match s with
  | Branch v => Some [Goal N w (Z.land P (N v)) (k - w v); Goal N w (remove P v) k]
  | Part a R => Some [Goal N w (Z.land P R) (a + 1); Goal N w (Z.ldiff P R) (k - a)]
  | Colouring classes => provided (colours N w classes P k) []
  | Cover V sets => provided (subset P (mask V) && covers N w V sets Empty k) []
  | Walk V W => provided (walk_refutes W V N w P k) []
  | Orbit vertices maps => provided (forallb (keeps N w P) maps) (orbit_goals N w k (concat maps) vertices P)
  | Drop u exchanges => provided (drops N w P exchanges [u] (beside N P u)) [Goal N w (remove P u) k]
  | Fold v u others sides => provided (folds N P v u others) [folded N w P k v u others sides]
  | Tree names m numbers => provided (tree_refutes N w P k names m numbers) []
  end.

Lemma provided_spec b goals left : provided b goals = Some left -> b = true /\ left = goals.
Proof. destruct b; now inversion 1. Qed.

Lemma reduce_sound s g left : reduce s g = Some left -> Forall settled left -> settled g.
Proof.
  destruct g as [N w P k]. intros H F S. simpl in S.
  destruct s; simpl in H; (apply provided_spec in H as [H ->] || injection H as <-);
    rewrite ?Forall_cons_iff in F; unfold settled in F; simpl in F; reflect.
  - apply (branch_sound _ _ _ _ v); tauto.
  - apply (part_sound _ _ _ _ a R); tauto.
  - eapply colours_sound; eauto.
  - intros K C. simpl in *. apply (covers_sound _ _ _ P K) in H0; auto.
    + rewrite (sum_zero (get 0 Empty)) in H0 by reflexivity. lia.
    + intros v I. apply C in I. eauto using subset_mask.
  - intros K. now apply (walk_refutes_sound W V).
  - apply (orbits_sound _ _ _ _ S maps vertices); auto.
  - apply (drop_sound _ _ _ _ S u exchanges); tauto.
  - apply (fold_sound _ _ _ _ S v u others sides); tauto.
  - eapply tree_sound; eauto.
Qed.

(** * Scripts *)

(** [Look] shows the goal to whoever supplies the script, so the steps are decoded as they are needed. *)
Inductive script := Done | Step (s : step) (rest : script) | Look (next : goal -> script).

Fixpoint run (s : script) (stack : list goal) : bool :=
  match s, stack with
  | Done, [] => true
  | Step s rest, g :: others => match reduce s g with Some goals => run rest (goals ++ others) | None => false end
  | Look next, g :: _ => run (next g) stack
  | _, _ => false
  end.

Lemma run_sound s : forall stack, run s stack = true -> Forall settled stack.
Proof.
  induction s as [|s rest IH|next IH]; intros [|g others]; simpl; try discriminate; eauto.
  destruct (reduce s g) eqn:R; [|discriminate]. intros H. apply IH, Forall_app in H as [L O].
  eauto using reduce_sound.
Qed.

Definition refutes (s : script) (N : neighbours) (w : Z -> Z) (P k : Z) : bool := run s [Goal N w P k].

Theorem refutes_sound s N w P k K : refutes s N w P k = true -> simple N -> clique_in N P K -> sum w K < k.
Proof. intros H S. apply run_sound, Forall_inv in H. now apply H. Qed.
