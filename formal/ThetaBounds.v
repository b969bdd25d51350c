(** Bounds on the three thetas: from below by a dual matrix, from above by a colouring or by walk counts. *)
From ExactWalk Require Export Colourings.
From ExactWalk Require Import Squaring.

(** Whether the variant allows the entry [x] on an edge, or on a non-edge. *)
Definition fits (t : variant) (edge : bool) (x : Z) : bool :=
  match t with
  | Schrijver => if edge then 0 <=? x else x =? 0
  | Lovasz => edge || (x =? 0)
  | Szegedy => edge || (x <=? 0)
  end.

Definition feasible (t : variant) (N : neighbours) (V : list Z) (X : Z -> Z -> Z) : Prop :=
  semidefinite V X /\ 0 < trace V X /\
  forall i j, In i V -> In j V -> i <> j -> fits t (has (N i) j) (X i j) = true.

Lemma total_le V X Y : (forall i j, In i V -> In j V -> X i j <= Y i j) -> total V X <= total V Y.
Proof. intros H. apply sum_le. intros i I. apply sum_le. auto. Qed.

Lemma total_ext V X Y : (forall i j, In i V -> In j V -> X i j = Y i j) -> total V X = total V Y.
Proof. intros H. apply sum_ext. intros i I. apply sum_ext. auto. Qed.

Lemma total_add V X Y : total V (fun i j => X i j + Y i j) = total V X + total V Y.
Proof. unfold total. rewrite <- sum_add. apply sum_ext. intros. apply sum_add. Qed.

Lemma total_scale V a X : total V (fun i j => a * X i j) = a * total V X.
Proof. unfold total. rewrite <- sum_scale. apply sum_ext. intros. apply sum_scale. Qed.

Lemma total_diagonal V X : NoDup V -> total V (fun i j => X i j * identity i j) = trace V X.
Proof. apply inner_identity. Qed.

(** * Colourings *)

Lemma colouring_bound t N P V X c colour : NoDup V -> (forall v, In v V -> has P v = true) ->
  proper N P c colour -> feasible t N V X -> total V X <= c * trace V X.
Proof.
  intros D I [Range Differ] (S & T & Fits).
  assert (C : 0 < c) by (destruct V as [|v V]; [easy|]; specialize (Range v (I v (in_eq v V))); lia).
  pose proof (inner_gram V X S (range c) (fun a i => c * identity (colour i) a - 1)) as G.
  enough (0 <= total V (fun i j => c * c * (X i j * identity i j) + - c * X i j)) as E.
  { rewrite total_add, !total_scale, total_diagonal in E by auto. nia. }
  rewrite G. apply total_le. intros i j Vi Vj.
  rewrite (sum_ext _ (fun a => (c * c * identity (colour i) a - c) * identity (colour j) a
                               + (- c * identity (colour i) a + 1))) by (intros; ring).
  rewrite !sum_add, !sum_identity, sum_const, range_size; auto using range_distinct; try lia;
    try (apply range_spec; auto).
  unfold identity. destruct (Z.eqb_spec j i) as [->|E]; [rewrite Z.eqb_refl; lia|].
  destruct (Z.eqb_spec (colour j) (colour i)); [|lia]. enough (X i j <= 0) by nia.
  specialize (Fits i j Vi Vj ltac:(lia)). destruct (has (N i) j) eqn:A; [destruct (Differ i j); auto|].
  destruct t; simpl in Fits; reflect; lia.
Qed.

(** * Walks *)

(** Whether the weight [x] never has the sign of an entry that the variant allows. *)
Definition opposes (t : variant) (edge : bool) (x : Z) : bool :=
  match t with
  | Schrijver => negb edge || (x <=? 0)
  | Lovasz => negb edge || (x =? 0)
  | Szegedy => if edge then x =? 0 else 0 <=? x
  end.

Definition walk_bounds (t : variant) (N : neighbours) (V : list Z) (W : walk) (k per : Z) : bool :=
  (resolution W =? 1) &&
  forallb (fun i => let row := N i in forallb (fun j => opposes t (has row j) (stored W i j)) V) V &&
  walk_test W V (fun _ => 1) k per.

Lemma walk_bound t N V W k per X : NoDup V -> walk_bounds t N V W k per = true -> feasible t N V X ->
  per * total V X < k * trace V X.
Proof.
  unfold walk_bounds. intros D H (S & T & Fits). reflect. apply (walk_test_sound _ _ _ _ _ X) in H0; auto.
  - rewrite H, !Z.mul_1_l in H0. rewrite (total_ext V X (fun i j => X i j * 1)) by lia. exact H0.
  - intros i j I J. destruct (Z.eq_dec i j) as [->|E]; [unfold stored; rewrite Z.eqb_refl; lia|].
    specialize (Fits i j I J E). specialize (H1 i I). reflect. specialize (H1 j J).
    destruct t, (has (N i) j); cbn [fits opposes negb orb] in *; reflect; nia.
Qed.

(** * The dual matrix Y = RᵀR

    Each entry that does not fit is cancelled, and its size is added to the diagonal. *)

Definition repair (t : variant) (edge : bool) (i j y : Z) : Z := if (i =? j) || fits t edge y then 0 else - y.

(** [per * total X - k * trace X] for the repaired matrix X, unless Y is 0. *)
Definition surplus (t : variant) (N : neighbours) (V : list Z) (R : list (table Z)) (k per : Z) : option Z :=
  let columns := put_all (fun i => map (fun row => get 0 row i) R) V Empty in
  let Y := fun i j => dot (get [] columns i) (get [] columns j) 0 in
  if 0 <? trace V Y then
    Some (total V (fun i j => let y := Y i j in let d := repair t (has (N i) j) i j y in
                              per * (y + d + Z.abs d) - k * (y * identity i j + Z.abs d)))
  else None.

Lemma dual_bound t N V R k per s : simple N -> NoDup V -> surplus t N V R k per = Some s ->
  exists X, feasible t N V X /\ s = per * total V X - k * trace V X.
Proof.
  unfold surplus. set (columns := put_all _ _ _). intros S D H.
  set (Y := fun i j => sum (fun row => get 0 row i * get 0 row j) R).
  assert (Dot : forall i j, In i V -> In j V -> dot (get [] columns i) (get [] columns j) 0 = Y i j).
  { intros i j I%listed_spec J%listed_spec. unfold columns. now rewrite !get_put_all, I, J, dot_spec. }
  assert (SY : forall i j, Y i j = Y j i) by (intros; apply sum_ext; lia).
  assert (PY : forall x, 0 <= total V (fun i j => Y i j * (x i * x j))).
  { intros x. rewrite (inner_gram V _ (rank_one V x) R (get 0)). apply total_le. unfold Y. lia. }
  destruct (0 <? _) eqn:T in H; [injection H as <-|discriminate]. reflect.
  unfold trace in T. rewrite (sum_ext _ (fun i => Y i i)) in T by auto. clearbody Y.
  set (d := fun i j => repair t (has (N i) j) i j (Y i j)).
  assert (Sd : forall i j, d i j = d j i).
  { intros. unfold d, repair. rewrite (Z.eqb_sym i j), (SY i j).
    now replace (has (N i) j) with (has (N j) i) by (apply eq_true_iff_eq; split; apply S). }
  set (added := fun i => sum (fun j => Z.abs (d i j)) V).
  set (X := fun i j => Y i j + d i j + added i * identity i j).
  assert (Trace : trace V X = trace V Y + total V (fun i j => Z.abs (d i j))).
  { unfold trace, total. rewrite <- sum_add. apply sum_ext. intros i _. unfold X, identity. unfold d at 1.
    unfold repair. rewrite Z.eqb_refl. fold (added i). simpl. lia. }
  exists X. split; [split; [split|split]|].
  - intros i j. unfold X, identity. rewrite (SY i j), (Sd i j), (Z.eqb_sym j i). destruct (Z.eqb_spec i j); subst; lia.
  - intros x. set (half := total V (fun i j => Z.abs (d i j) * (x i * x i))).
    rewrite (total_ext _ _ (fun i j => Y i j * (x i * x j) + d i j * (x i * x j) + added i * (x i * x j)
      * identity i j))
      by (intros; unfold X; ring).
    rewrite !total_add, total_diagonal by auto.
    replace (trace V _) with half by (apply sum_ext; intros; apply sum_scale_r).
    enough (0 <= 2 * total V (fun i j => d i j * (x i * x j)) + half + half) by (specialize (PY x); lia).
    replace half with (total V (fun i j => Z.abs (d j i) * (x j * x j))) at 2 by apply sum_swap.
    unfold half. rewrite <- total_scale, <- !total_add. apply sum_nonneg. intros i _. apply sum_nonneg. intros j _.
    rewrite (Sd j i). pose proof (Z.square_nonneg (x i + x j)). pose proof (Z.square_nonneg (x i - x j)).
    destruct (Z.abs_spec (d i j)) as [[? ->]|[? ->]]; nia.
  - rewrite Trace. enough (0 <= total V (fun i j => Z.abs (d i j))) by (unfold trace; lia).
    apply sum_nonneg. intros. apply sum_nonneg. lia.
  - intros i j _ _ E%Z.eqb_neq. unfold X, identity, d, repair. rewrite (Z.eqb_sym j i), E, Z.mul_0_r, Z.add_0_r. simpl.
    destruct (fits t _ (Y i j)) eqn:F; [now rewrite Z.add_0_r|]. rewrite Z.add_opp_diag_r.
    now destruct t, (has (N i) j).
  - rewrite Trace. unfold X. rewrite !total_add, total_diagonal, <- (total_diagonal V Y) by auto.
    change (trace V (fun i _ => added i)) with (total V (fun i j => Z.abs (d i j))).
    rewrite <- !total_add, <- Z.add_opp_r, <- Z.mul_opp_l, <- !total_scale, <- total_add.
    apply total_ext. intros i j I J. rewrite Dot by auto. unfold d. ring.
Qed.
