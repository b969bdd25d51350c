(** Finite sums of integers, taken over lists. *)
From Coq Require Export ZArith List Bool Lia.
Export ListNotations.
From ExactWalk Require Export Statement.
Open Scope Z_scope.

(** Splits every hypothesis [a && b = true], and restates comparisons as propositions. *)
Ltac reflect :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ <? _) = false |- _ => apply Z.ltb_ge in H
  | H : (_ <=? _) = false |- _ => apply Z.leb_gt in H
  | H : (_ =? _) = false |- _ => apply Z.eqb_neq in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

Section Sums.
Context {A : Type}.
Implicit Types (f g : A -> Z) (l : list A).

Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. induction l; simpl; intros H; [lia|]. apply Z.add_le_mono; auto. Qed.

Lemma sum_ext f g l : (forall a, In a l -> f a = g a) -> sum f l = sum g l.
Proof. induction l; simpl; intros H; [lia|]. f_equal; auto. Qed.

Lemma sum_add f g l : sum (fun a => f a + g a) l = sum f l + sum g l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_scale c f l : sum (fun a => c * f a) l = c * sum f l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_scale_r c f l : sum (fun a => f a * c) l = sum f l * c.
Proof. induction l; simpl; lia. Qed.

Lemma size_cons a l : size (a :: l) = size l + 1.
Proof. unfold size. simpl length. lia. Qed.

Lemma sum_const c l : sum (fun _ => c) l = size l * c.
Proof. induction l; [reflexivity|]. rewrite size_cons. simpl. lia. Qed.

Lemma sum_zero f l : (forall a, In a l -> f a = 0) -> sum f l = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lia. Qed.

Lemma sum_nonneg f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lia. Qed.

Lemma sum_member f l a : (forall b, 0 <= f b) -> In a l -> f a <= sum f l.
Proof.
  intros H. induction l as [|b l IH]; simpl; [tauto|].
  pose proof (H b). pose proof (sum_nonneg f l (fun c _ => H c)).
  intros [->|I]; [|apply IH in I]; lia.
Qed.

Lemma sum_filter (p : A -> bool) f l : sum f (filter p l) = sum (fun a => if p a then f a else 0) l.
Proof. induction l; simpl; [lia|]. destruct (p a); simpl; lia. Qed.

Lemma sum_split (p : A -> bool) f l :
  sum f l = sum f (filter p l) + sum f (filter (fun a => negb (p a)) l).
Proof. induction l; simpl; [lia|]. destruct (p a); simpl; lia. Qed.

(** The largest value of [f] on [l], and at least 0. *)
Fixpoint largest f l : Z := match l with [] => 0 | a :: r => Z.max (f a) (largest f r) end.

Lemma largest_nonneg f l : 0 <= largest f l.
Proof. induction l; simpl; lia. Qed.

Lemma largest_member f l a : In a l -> f a <= largest f l.
Proof. induction l; simpl; [tauto|]. intros [->|I]; [|apply IHl in I]; lia. Qed.
End Sums.

Lemma sum_map {A B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_swap {A B} (f : A -> B -> Z) l m :
  sum (fun a => sum (fun b => f a b) m) l = sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; simpl; [now rewrite sum_zero|]. now rewrite sum_add, IHl. Qed.

Lemma sum_single (f : Z -> Z) l v :
  NoDup l -> In v l -> sum (fun u => if u =? v then f u else 0) l = f v.
Proof.
  induction 1 as [|a l N D IH]; simpl; [tauto|]. intros I.
  destruct (Z.eqb_spec a v) as [->|]; [|apply IH; tauto].
  rewrite sum_zero; [lia|]. intros u Iu. destruct (Z.eqb_spec u v); congruence.
Qed.

Definition listed (l : list Z) (v : Z) : bool := existsb (Z.eqb v) l.

Lemma listed_spec l v : listed l v = true <-> In v l.
Proof.
  unfold listed. rewrite existsb_exists. split.
  - intros (u & I & E). reflect. now subst.
  - exists v. now rewrite Z.eqb_refl.
Qed.

Lemma sum_sublist (f : Z -> Z) K V :
  NoDup K -> NoDup V -> incl K V -> sum (fun v => if listed K v then f v else 0) V = sum f K.
Proof.
  intros DK DV. induction DK as [|a K N DK IH]; intros I; [now apply sum_zero|].
  apply incl_cons_inv in I as [Ia I]. simpl. rewrite <- IH, <- (sum_single f V a), <- sum_add by auto.
  apply sum_ext. intros v _. destruct (Z.eqb_spec v a) as [->|]; simpl; [|reflexivity].
  rewrite <- listed_spec in N. destruct (listed K a); [tauto|lia].
Qed.

Lemma range_spec n v : In v (range n) <-> 0 <= v < n.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (i & <- & I). apply in_seq in I. lia.
  - exists (Z.to_nat v). rewrite in_seq. lia.
Qed.

Lemma range_distinct n : NoDup (range n).
Proof.
  unfold range. generalize (seq_NoDup (Z.to_nat n) 0). induction 1; simpl; constructor; auto.
  rewrite in_map_iff. intros (i & E & I). apply Nat2Z.inj in E. congruence.
Qed.

Lemma range_size n : 0 <= n -> size (range n) = n.
Proof. unfold size, range. rewrite map_length, seq_length. lia. Qed.
