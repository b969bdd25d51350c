(** The checker, and the theorem that what it accepts is true. *)
From Coq Require Import QArith ZifyBool.
From ExactWalk Require Export Chromatic.
Open Scope Z_scope.

Inductive ceiling := ByColouring (classes : list (list Z)) | ByWalks (W : walk).

Inductive proof :=
| Refutation (s : script)
| Witness (K : list Z)
| Bounds (K : list Z) (scale : Z) (s : script)
| Partition (classes : list (list Z)) (a : Z -> neighbours -> argument)
| Imperfect (S : list Z) (c : Z) (cliques : script) (a : argument)
| Enclosure (R : list (table Z)) (above : neighbours -> ceiling)
| Pair (first second : proof).

Definition one (_ : Z) : Z := 1.

(** A rational times [scale], rounded down, and rounded up. *)
Definition scaled (scale : Z) (x : Q) : Z := Qnum x * scale / Zpos (Qden x).
Definition scaled_up (scale : Z) (x : Q) : Z := - scaled scale (- x).

Definition bounds_above (t : variant) (N : neighbours) (n : Z) (above : ceiling) (upper : Q) : bool :=
  match above with
  | ByColouring classes => partitions N classes (Z.ones n) && (size classes * Zpos (Qden upper) <=? Qnum upper)
  | ByWalks W => walk_bounds t N (range n) W (Qnum upper) (Zpos (Qden upper))
  end.

Fixpoint proves (n : Z) (N : neighbours) (c : claim) (p : proof) : bool :=
  let all := Z.ones n in
  match c, p with
  | NoClique k, Refutation s => refutes s N one all k
  | HasClique k, Witness K => is_clique N all K && (size K =? k)
  | CliqueNumber lower upper, Bounds K _ s => is_clique N all K && (lower <=? size K) && refutes s N one all (upper + 1)
  | CliqueWeight w lower upper, Bounds K scale s =>
    (0 <? scale) && is_clique N all K && (scaled_up scale lower <=? sum (fun v => scaled scale (w v)) K) &&
    refutes s N (remember n (fun v => scaled_up scale (w v))) all (scaled scale upper + 1)
  | ChromaticNumber lower upper, Partition classes a =>
    partitions N classes all && (size classes <=? upper) && too_few (a all N) N all (lower - 1)
  | NotPerfect, Imperfect vertices c cliques a =>
    let P := Z.land all (mask vertices) in refutes cliques N one P (c + 1) && too_few a N P c
  | ThetaBar t lower upper, Enclosure R above =>
    ((Qnum lower <=? 0) ||
     match surplus t N (range n) R (Qnum lower) (Zpos (Qden lower)) with Some s => 0 <=? s | None => false end) &&
    (0 <=? Qnum upper) && bounds_above t N n (above N) upper
  | OfComplement c, _ => proves n (opposite all N) c p
  | Both c d, Pair first second => proves n N c first && proves n N d second
  | _, _ => false
  end.

Definition check (n : Z) (edges : list (Z * Z)) (c : claim) (p : proof) : bool :=
  (0 <=? n) && proves n (of_edges n edges) c p.

Lemma sum_one K : sum one K = size K.
Proof. unfold one. rewrite sum_const. lia. Qed.

Lemma scaled_below scale x : (inject_Z (scaled scale x) <= x * inject_Z scale)%Q.
Proof.
  unfold scaled, Qle. simpl. rewrite Pos.mul_1_r, Z.mul_1_r, Z.mul_comm. now apply Z.mul_div_le.
Qed.

Lemma scaled_above scale x : (x * inject_Z scale <= inject_Z (scaled_up scale x))%Q.
Proof.
  pose proof (scaled_below scale (- x)) as H. unfold scaled_up, Qle in *. simpl in *. lia.
Qed.

Lemma weight_between scale w K :
  (inject_Z (sum (fun v => scaled scale (w v)) K) <= weight w K * inject_Z scale <=
   inject_Z (sum (fun v => scaled_up scale (w v)) K))%Q.
Proof.
  induction K as [|v K [IH IH']]; cbn [sum weight]; [now rewrite Qmult_0_l|].
  rewrite !inject_Z_plus, Qmult_plus_distr_l. auto using Qplus_le_compat, scaled_below, scaled_above.
Qed.

Lemma quotient_le a b x : 0 < b -> (inject_Z a / inject_Z b <= x)%Q <-> Zpos (Qden x) * a <= Qnum x * b.
Proof. destruct b; try lia. intros _. unfold Qle. cbn -[Z.mul]. lia. Qed.

Lemma quotient_ge a b x : 0 < b -> (x <= inject_Z a / inject_Z b)%Q <-> Qnum x * b <= Zpos (Qden x) * a.
Proof. destruct b; try lia. intros _. unfold Qle. cbn -[Z.mul]. lia. Qed.

Section Represented.
Variables (N : neighbours) (G : graph).
Hypotheses (Order : 0 <= order G) (R : represents N G).

Lemma colourable_spec (S : Z -> Prop) P c : (forall v, S v <-> has P v = true) -> (forall v, S v -> vertex G v) ->
  colourable G S c <-> 0 <= c /\ exists colour, proper N P c colour.
Proof.
  intros E V. unfold colourable, proper. setoid_rewrite <- E. setoid_rewrite (proj2 R).
  split; intros (C & colour & Range & Differ); (split; [auto|]); exists colour; (split; [auto|]);
    intros u v U W A; apply Differ; intuition.
Qed.

Lemma needs_more_spec (S : Z -> Prop) P c d : (forall v, S v <-> has P v = true) -> (forall v, S v -> vertex G v) ->
  needs_more N P c -> colourable G S d -> c < d.
Proof.
  intros E V More (D & colour & Range & Differ)%(colourable_spec S P); auto. apply Z.lt_nge. intros L.
  apply (More ltac:(lia) colour). split; auto. intros v H%Range. lia.
Qed.

Lemma allowed_spec t X : allowed t G X <-> feasible t N (range (order G)) X.
Proof.
  unfold allowed, feasible. setoid_rewrite range_spec.
  split; intros (S & T & F); (split; [auto|split; [auto|]]); intros i j I J E;
    specialize (F i j I J E); pose proof (proj2 R i j) as A; unfold vertex in *;
    (destruct (has (N i) j); [assert (adjacent G i j) by tauto|assert (~ adjacent G i j) by intuition discriminate]);
    clear A; destruct t; simpl in *; intuition (lia || discriminate).
Qed.

Lemma bounds_above_sound t above upper X : bounds_above t N (order G) above upper = true ->
  allowed t G X -> (value G X <= upper)%Q.
Proof.
  intros H F%allowed_spec. pose proof (proj1 (proj2 F)) as T. apply quotient_le; auto.
  destruct above; cbn [bounds_above] in H; reflect.
  - apply partitions_sound in H as [colour Proper].
    apply (colouring_bound _ _ _ _ _ _ _ (range_distinct _)) with (2 := Proper) in F; [nia|].
    intros v V%range_spec. now apply has_ones.
  - apply Z.lt_le_incl, (walk_bound _ _ _ _ _ _ _ (range_distinct _) H F).
Qed.
End Represented.

Lemma proves_sound c : forall N G p, 0 <= order G -> represents N G -> proves (order G) N c p = true -> holds G c.
Proof.
  induction c as [| | | | | | |c IH|c IHc d IHd]; intros N G p Order R H; pose proof (proj1 R) as S;
    pose proof (fun K => clique_in_spec N G K Order R) as Clique;
    assert (All : forall v, vertex G v <-> has (Z.ones (order G)) v = true) by (intros; now rewrite has_ones).
  8: { apply (IH _ (complement G) p Order (opposite_spec N G Order R) H). }
  all: destruct p; try discriminate; cbn [proves holds] in *; reflect.
  - intros K C%Clique. rewrite <- sum_one. eauto using refutes_sound.
  - exists K. rewrite <- Clique. auto using is_clique_spec.
  - split; [exists K; rewrite <- Clique; auto using is_clique_spec|].
    intros L C%Clique. apply (refutes_sound _ _ _ _ _ _ H0 S) in C. rewrite sum_one in C. lia.
  - assert (Scale : (0 < inject_Z scale)%Q) by now rewrite <- (Zlt_Qlt 0). split.
    + exists K. rewrite <- Clique. split; [auto using is_clique_spec|]. apply (Qmult_le_r _ _ _ Scale).
      rewrite Zle_Qle in H1. eapply Qle_trans, Qle_trans, weight_between; [apply scaled_above|exact H1].
    + intros L C%Clique. apply (refutes_sound _ _ _ _ _ _ H0 S) in C. apply (Qmult_le_r _ _ _ Scale).
      rewrite (sum_ext _ (fun v => scaled_up scale (w v))) in C by (intros; now rewrite remember_spec).
      eapply Qle_trans, Qle_trans, scaled_below; [apply weight_between|rewrite <- Zle_Qle; lia].
  - split.
    + intros d C. apply too_few_sound in H0; auto.
      apply (needs_more_spec N G R _ _ _ _ All) with (2 := H0) in C; auto. lia.
    + apply (colourable_spec N G R _ _ _ All); auto. apply partitions_sound in H as (colour & Range & Differ).
      split; [unfold size in *; lia|]. exists colour. split; auto. intros v V%Range. lia.
  - set (P := Z.land _ _) in *. intros Perfect.
    assert (V : forall v, has P v = true -> vertex G v) by (intros v [V _]%has_land; now apply All).
    destruct (Perfect _ V) as (K & C%Clique & I & Colourable).
    apply (clique_in_within _ _ P), (refutes_sound _ _ _ _ _ _ H S) in C; auto. rewrite sum_one in C.
    apply too_few_sound in H0; auto. apply (needs_more_spec N G R _ P c) in Colourable; auto; [lia|tauto].
  - split; [|split; [unfold Qle; simpl; lia|eauto using bounds_above_sound]].
    apply orb_prop in H as [H|H]; [left; unfold Qle; simpl; lia|right].
    destruct (surplus _ _ _ _ _ _) eqn:E; [|discriminate].
    apply dual_bound in E as (X & F & ->); auto using range_distinct.
    exists X. split; [now apply (allowed_spec N)|]. apply quotient_ge; [apply F|lia].
  - eauto.
Qed.

Theorem soundness : forall n edges claim proof,
  check n edges claim proof = true -> holds (graph_of n edges) claim.
Proof.
  unfold check. intros n edges c p H. reflect. apply (proves_sound c (of_edges n edges) _ p); auto using of_edges_spec.
Qed.
