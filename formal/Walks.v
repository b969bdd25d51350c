(** The walk rule: the matrix A = I + p₀J - Σ p_ij Y_ij of Theorem 1, and what its walk counts show.

    A vertex of weight w stands for w copies, and A acts on the vectors that are constant on the
    copies as I + √w (p₀J - P) √w. The roots are rounded up, which only adds weight. *)
From ExactWalk Require Export Neighbours.
From ExactWalk Require Import Squaring.

Record walk := {
  denominator : Z;        (** of p₀ and of every p_ij *)
  p0 : Z;
  p : table (table Z);    (** p_ij under i and then j, for i < j *)
  resolution : Z;         (** the weights are multiplied by this before their roots are taken *)
  rounds : list Z }.      (** the bits to keep in each squaring *)

Definition stored (W : walk) (i j : Z) : Z :=
  if i =? j then 0 else get 0 (get Empty (p W) (Z.min i j)) (Z.max i j).

Lemma stored_symmetric W i j : stored W i j = stored W j i.
Proof. unfold stored. now rewrite Z.eqb_sym, Z.min_comm, Z.max_comm. Qed.

(** The walk counts of A stay below those that a clique of size [k / per] would force. *)
Definition walk_test (W : walk) (V : list Z) (root : Z -> Z) (k per : Z) : bool :=
  let one := denominator W * resolution W in
  (0 <=? p0 W) && (0 <? per) &&
  walks_fall_below V (rounds W)
    (matrix V (fun i j => per * (one * identity i j + root i * root j * (p0 W - stored W i j))))
    (per * one + p0 W * resolution W * k).

Lemma walk_test_sound W V root k per X :
  NoDup V -> semidefinite V X -> 0 < trace V X ->
  (forall i j, In i V -> In j V -> X i j * (root i * root j * stored W i j) <= 0) ->
  walk_test W V root k per = true ->
  per * inner V X (fun i j => root i * root j) < resolution W * k * trace V X.
Proof.
  intros D S T Sign H. unfold walk_test in H. reflect.
  apply (walks_fall_below_sound V X D S) in H0; auto.
  2: { intros. rewrite identity_symmetric, stored_symmetric. ring. }
  assert (inner V X (fun i j => root i * root j * stored W i j) <= 0).
  { rewrite <- (sum_zero (fun _ => 0) V) by auto. apply sum_le. intros i I.
    rewrite <- (sum_zero (fun _ => 0) V) by auto. apply sum_le. auto. }
  rewrite (inner_linear V X identity (fun i j => root i * root j * (p0 W - stored W i j)) _
             (per * (denominator W * resolution W)) per), inner_identity in H0 by (auto; intros; ring).
  rewrite (inner_linear V X (fun i j => root i * root j) (fun i j => root i * root j * stored W i j)
             (fun i j => _ * (_ - _)) (p0 W) (-1)) in H0 by (intros; ring).
  apply Z.lt_nge. intros G. apply (Z.mul_le_mono_nonneg_l _ _ _ H) in G. nia.
Qed.

Lemma double_sum (f g : Z -> Z) V : sum (fun i => sum (fun j => f i * g j) V) V = sum f V * sum g V.
Proof. rewrite <- sum_scale_r. apply sum_ext. intros. apply sum_scale. Qed.

Lemma rank_one V (x : Z -> Z) : semidefinite V (fun i j => x i * x j).
Proof.
  split; [intros; ring|]. intros y. pose proof (Z.square_nonneg (sum (fun i => x i * y i) V)) as H.
  rewrite <- double_sum in H. rewrite H. unfold total. apply sum_le. intros. apply sum_le. lia.
Qed.

(** No clique inside [P], which [V] lists, weighs [k]. *)
Definition walk_refutes (W : walk) (V : list Z) (N : neighbours) (w : Z -> Z) (P k : Z) : bool :=
  let roots := put_all (fun v => Z.sqrt_up (resolution W * w v)) V Empty in
  (0 <? k) && (0 <? resolution W) && distinct_in P V && subset P (mask V) &&
  forallb (fun i => let row := N i in forallb (fun j => if has row j then stored W i j <=? 0 else true) V) V &&
  walk_test W V (get 0 roots) k 1.

Theorem walk_refutes_sound W V N w P k K : walk_refutes W V N w P k = true -> clique_in N P K -> sum w K < k.
Proof.
  unfold walk_refutes. set (root := get 0 _). intros H (D & I & A). reflect.
  apply distinct_in_spec in H3 as [DV _].
  assert (KV : incl K V) by (intros v ?; eauto using subset_mask).
  assert (R : forall v, In v V -> root v = Z.sqrt_up (resolution W * w v)).
  { intros v J. apply listed_spec in J. unfold root. now rewrite get_put_all, J. }
  set (x := fun v => if listed K v then root v else 0). set (heft := sum (fun v => root v * root v) K).
  assert (Heavy : resolution W * sum w K <= heft).
  { rewrite <- sum_scale. apply sum_le. intros v J. rewrite R by auto.
    destruct (Z.lt_ge_cases 0 (resolution W * w v)); [now apply Z.sqrt_up_spec|nia]. }
  assert (T : trace V (fun i j => x i * x j) = heft).
  { unfold heft. rewrite <- (sum_sublist _ K V) by auto. apply sum_ext. intros v _. unfold x.
    now destruct (listed K v). }
  assert (J : inner V (fun i j => x i * x j) (fun i j => root i * root j) = heft * heft).
  { unfold heft. rewrite <- (sum_sublist _ K V), <- double_sum by auto.
    apply sum_ext. intros i _. apply sum_ext. intros j _. unfold x. destruct (listed K i), (listed K j); ring. }
  apply Z.lt_nge. intros G. assert (0 < resolution W * k <= heft) by nia.
  apply (walk_test_sound _ _ _ _ _ _ DV (rank_one V x)) in H0; [rewrite T, J in H0; nia|lia|].
  intros i j Vi Vj. unfold x. destruct (listed K i) eqn:Ki, (listed K j) eqn:Kj; try lia.
  apply listed_spec in Ki, Kj. enough (stored W i j <= 0) by (pose proof (Z.square_nonneg (root i * root j)); nia).
  destruct (Z.eq_dec i j) as [->|E]; [unfold stored; now rewrite Z.eqb_refl|].
  specialize (H1 i Vi). reflect. specialize (H1 j Vj). rewrite A in H1 by auto. lia.
Qed.
