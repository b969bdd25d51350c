(** Walk counts by repeated squaring: the heart of Theorem 1's soundness.

    Let X be positive semidefinite, say x xᵀ for the vector x that marks a clique, and write
    <X, M> for the sum of the X_ij M_ij. The moments <X, M^t> are log-convex, so
    <X, M> >= L tr X gives <X, M²> >= L² tr X. But <X, M^t> is at most tr X times the largest
    total weight of the walks of length t from one vertex. Once that total falls below L^t,
    there is no such X. Each squaring is rounded down, and L by enough to make up for it. *)
From ExactWalk Require Import Sums.

(** * The square of a matrix, with each row packed into one integer *)

Fixpoint dot (a b : list Z) (so_far : Z) : Z :=
  match a, b with x :: a, y :: b => dot a b (so_far + x * y) | _, _ => so_far end.

Fixpoint pack (width : Z) (row : list Z) : Z :=
  match row with [] => 0 | x :: rest => x + Z.shiftl (pack width rest) width end.

(** One digit of [z] for each entry of [shape], each passed through [finish]. *)
Fixpoint unpack (width ones : Z) (finish : Z -> Z) (shape : list Z) (z : Z) : list Z :=
  match shape with
  | [] => []
  | _ :: rest => finish (Z.land z ones) :: unpack width ones finish rest (Z.shiftr z width)
  end.

(** M² / 2^shift, rounded down. No entry of M² may exceed [bound] in size. *)
Definition square (V : list Z) (rows : list (list Z)) (bound shift : Z) : list (list Z) :=
  let width := Z.log2 (2 * bound + 1) + 1 in
  let ones := Z.ones width in
  let packed := map (pack width) rows in
  let offset := pack width (map (fun _ => bound) V) in
  map (fun row => unpack width ones (fun x => Z.shiftr (x - bound) shift) V (dot row packed offset)) rows.

Definition matrix (V : list Z) (M : Z -> Z -> Z) := map (fun i => map (M i) V) V.
Definition product (V : list Z) (M : Z -> Z -> Z) i j := sum (fun k => M i k * M k j) V.

Lemma dot_spec {A} (f g : A -> Z) V t : dot (map f V) (map g V) t = t + sum (fun k => f k * g k) V.
Proof. revert t. induction V; simpl; intros; [|rewrite IHV]; lia. Qed.

Lemma pack_linear width (c a : Z -> Z) (M : Z -> Z -> Z) U V : 0 <= width ->
  pack width (map c V) + sum (fun k => a k * pack width (map (M k) V)) U
  = pack width (map (fun j => c j + sum (fun k => a k * M k j) U) V).
Proof.
  intros W. induction V as [|j V IH]; simpl; [apply sum_zero; lia|].
  rewrite <- IH, !Z.shiftl_mul_pow2 by auto.
  rewrite (sum_ext _ (fun k => a k * M k j + a k * pack width (map (M k) V) * 2 ^ width)).
  - rewrite sum_add, sum_scale_r. ring.
  - intros. rewrite Z.shiftl_mul_pow2 by auto. ring.
Qed.

Lemma unpack_pack width finish (f : Z -> Z) V : 0 <= width ->
  (forall j, In j V -> 0 <= f j < 2 ^ width) ->
  unpack width (Z.ones width) finish V (pack width (map f V)) = map (fun j => finish (f j)) V.
Proof.
  intros W. induction V as [|j V IH]; simpl; intros B; [reflexivity|].
  assert (0 <= f j < 2 ^ width) by auto.
  rewrite Z.land_ones, Z.shiftr_div_pow2, Z.shiftl_mul_pow2, Z.mod_add, Z.div_add by lia.
  rewrite Z.mod_small, Z.div_small by lia. simpl. now rewrite IH by auto.
Qed.

Lemma square_spec V M bound shift :
  (forall i j, In i V -> In j V -> Z.abs (product V M i j) <= bound) ->
  square V (matrix V M) bound shift = matrix V (fun i j => Z.shiftr (product V M i j) shift).
Proof.
  intros B. unfold square, matrix. cbv zeta. rewrite !map_map. apply map_ext_in. intros i I.
  pose proof (Z.log2_nonneg (2 * bound + 1)).
  rewrite dot_spec, pack_linear, unpack_pack; try lia.
  - apply map_ext. intros j. unfold product. f_equal. lia.
  - intros j J. specialize (B i j I J). unfold product in B.
    pose proof (Z.log2_spec (2 * bound + 1)) as L. unfold Z.succ in L. lia.
Qed.

(** * The test *)

(** [true] shows that <X, M> < level * tr X for every positive semidefinite X but 0.
    M is squared at most once for each entry of [rounds], which gives the bits to keep. *)
Fixpoint walks_fall_below (V : list Z) (rounds : list Z) (rows : list (list Z)) (level : Z) : bool :=
  let most := largest (sum Z.abs) rows in
  if most <? level then true else
  match rounds with
  | [] => false
  | bits :: rounds =>
    let shift := Z.max 0 (Z.log2 (most * most) - bits) in
    (0 <? level) &&
    walks_fall_below V rounds (square V rows (most * most) shift) (Z.shiftr (level * level) shift - size V)
  end.

Definition inner (V : list Z) (X M : Z -> Z -> Z) := sum (fun i => sum (fun j => X i j * M i j) V) V.

Lemma inner_linear V X M N E a b : (forall i j, In i V -> In j V -> E i j = a * M i j + b * N i j) ->
  inner V X E = a * inner V X M + b * inner V X N.
Proof.
  intros H. unfold inner. rewrite <- !sum_scale, <- sum_add. apply sum_ext. intros i I.
  rewrite <- !sum_scale, <- sum_add. apply sum_ext. intros j J. rewrite H by auto. ring.
Qed.

Definition identity (i j : Z) : Z := if j =? i then 1 else 0.

Lemma identity_symmetric i j : identity i j = identity j i.
Proof. unfold identity. now rewrite Z.eqb_sym. Qed.

Lemma sum_identity V f i : NoDup V -> In i V -> sum (fun j => f j * identity i j) V = f i.
Proof.
  intros D I. rewrite <- (sum_single f V i) by auto. apply sum_ext. intros j _.
  unfold identity. destruct (j =? i); lia.
Qed.

Lemma inner_identity V X : NoDup V -> inner V X identity = trace V X.
Proof. intros D. apply sum_ext. intros i I. now apply sum_identity. Qed.

Section Moments.
Variables (V : list Z) (X : Z -> Z -> Z).
Hypotheses (distinct : NoDup V) (psd : semidefinite V X).

Lemma two_entries i j s : In i V -> In j V -> 0 <= X i i + 2 * s * X i j + s * s * X j j.
Proof.
  intros I J. destruct psd as [S P].
  set (x := fun k => identity i k + s * identity j k).
  assert (E : forall f, sum (fun k => f k * x k) V = f i + s * f j).
  { intros f. rewrite <- (sum_identity V f i), <- (sum_identity V f j), <- sum_scale, <- sum_add by auto.
    apply sum_ext. intros. unfold x. ring. }
  specialize (P x). unfold total in P. rewrite (sum_ext _ (fun k => (X k i + s * X k j) * x k)), E, (S j i) in P;
    [lia|].
  intros k _. rewrite <- (E (X k)), <- sum_scale_r. apply sum_ext. intros. ring.
Qed.

Lemma diagonal_nonneg i : In i V -> 0 <= X i i.
Proof. intros I. pose proof (two_entries i i 0 I I). lia. Qed.

Lemma trace_nonneg : 0 <= trace V X.
Proof. apply sum_nonneg, diagonal_nonneg. Qed.

Lemma row_sums_bound E c : (forall i j, E i j = E j i) ->
  (forall i, In i V -> sum (fun j => Z.abs (E i j)) V <= c) -> inner V X E <= c * trace V X.
Proof.
  intros S R. set (half := sum (fun i => sum (fun j => X i i * Z.abs (E i j)) V) V).
  assert (half <= c * trace V X).
  { unfold trace. rewrite <- sum_scale. apply sum_le. intros i I. rewrite sum_scale.
    pose proof (diagonal_nonneg i I). specialize (R i I). nia. }
  enough (2 * inner V X E <= half + half) by lia.
  unfold half at 2. rewrite sum_swap. unfold half, inner. rewrite <- sum_add, <- sum_scale.
  apply sum_le. intros i I. rewrite <- sum_add, <- sum_scale. apply sum_le. intros j J.
  pose proof (two_entries i j 1 I J). pose proof (two_entries i j (-1) I J). rewrite (S j i).
  destruct (Z.abs_spec (E i j)) as [[? ->]|[? ->]]; nia.
Qed.

Lemma inner_gram {A} (rows : list A) (R : A -> Z -> Z) :
  0 <= inner V X (fun i j => sum (fun k => R k i * R k j) rows).
Proof.
  induction rows as [|k rows IH]; simpl.
  - rewrite (inner_linear V X X X _ 0 0); lia.
  - rewrite (inner_linear V X (fun i j => R k i * R k j) (fun i j => sum (fun k => R k i * R k j) rows) _ 1 1) by lia.
    pose proof (proj2 psd (R k)). unfold inner at 1. unfold total in H. lia.
Qed.

(** Log-convexity, from <X, (M - level I)²> >= 0. *)
Lemma moment_squared M level : (forall i j, M i j = M j i) -> 0 <= level ->
  level * trace V X <= inner V X M -> level * level * trace V X <= inner V X (product V M).
Proof.
  intros S L H. pose proof (inner_gram V (fun k i => M i k - level * identity i k)) as G.
  rewrite (inner_linear V X (product V M) (fun i j => 2 * M i j - level * identity i j) _ 1 (- level)) in G.
  - rewrite (inner_linear V X M identity (fun i j => 2 * _ - _) 2 (- level)), inner_identity in G by (auto; lia). nia.
  - intros i j I J.
    rewrite (sum_ext _ (fun k => M i k * M k j + (- level * M i k * identity j k
                                 + - level * (M j k - level * identity j k) * identity i k))).
    + rewrite !sum_add, !sum_identity, (S j i), (identity_symmetric j i) by auto. unfold product. ring.
    + intros k _. rewrite (S k j). ring.
Qed.

Lemma moment_rounded M level shift : (forall i j, M i j = M j i) -> 0 <= shift ->
  level * trace V X <= inner V X M ->
  (Z.shiftr level shift - size V) * trace V X <= inner V X (fun i j => Z.shiftr (M i j) shift).
Proof.
  intros S W H. assert (Q : 0 < 2 ^ shift) by (apply Z.pow_pos_nonneg; lia).
  assert (R : inner V X (fun i j => M i j mod 2 ^ shift) <= size V * 2 ^ shift * trace V X).
  { apply row_sums_bound; [intros; now rewrite S|]. intros i _. rewrite <- sum_const. apply sum_le.
    intros j _. pose proof (Z.mod_pos_bound (M i j) _ Q). lia. }
  rewrite (inner_linear V X (fun i j => Z.shiftr (M i j) shift) (fun i j => M i j mod 2 ^ shift) M (2 ^ shift) 1) in H.
  - rewrite Z.shiftr_div_pow2 by auto. pose proof (Z.mul_div_le level _ Q) as D.
    apply (Z.mul_le_mono_nonneg_r _ _ _ trace_nonneg) in D. apply (Z.mul_le_mono_pos_l _ _ _ Q). lia.
  - intros i j _ _. rewrite Z.shiftr_div_pow2 by auto. pose proof (Z.div_mod (M i j) (2 ^ shift)). lia.
Qed.

Lemma row_total M i : In i V -> sum (fun j => Z.abs (M i j)) V <= largest (sum Z.abs) (matrix V M).
Proof. intros I. rewrite <- sum_map. apply largest_member. now apply (in_map (fun i => map (M i) V)). Qed.

Lemma product_bound M c : (forall i, In i V -> sum (fun j => Z.abs (M i j)) V <= c) ->
  forall i j, In i V -> In j V -> Z.abs (product V M i j) <= c * c.
Proof.
  intros R i j I J.
  assert (B : forall k, In k V -> Z.abs (M k j) <= c).
  { intros k K. rewrite <- (R k K). apply (sum_member (fun j => Z.abs (M k j))); auto; lia. }
  transitivity (sum (fun k => Z.abs (M i k)) V * c); [|specialize (R i I); specialize (B i I); nia].
  unfold product. clear -B. induction V as [|k U IH]; simpl in *; [lia|].
  rewrite Z.abs_triangle, Z.abs_mul, Z.mul_add_distr_r. apply Z.add_le_mono; auto.
  apply Z.mul_le_mono_nonneg_l; auto; lia.
Qed.

Theorem walks_fall_below_sound rounds : forall M level, (forall i j, M i j = M j i) -> 0 < trace V X ->
  walks_fall_below V rounds (matrix V M) level = true -> inner V X M < level * trace V X.
Proof.
  induction rounds as [|bits rounds IH]; intros M level S T; cbn [walks_fall_below];
    pose proof (row_sums_bound M _ S (row_total M)); destruct (_ <? level) eqn:E; intros C; reflect; try nia.
  assert (S2 : forall i j, product V M i j = product V M j i).
  { intros. apply sum_ext. intros k _. rewrite (S i k), (S k j). ring. }
  rewrite square_spec in H1 by apply product_bound, row_total.
  apply IH in H1; [|intros; now rewrite S2|auto].
  apply Z.lt_nge. intros G. apply Z.lt_nge in H1. apply H1.
  apply moment_rounded, moment_squared; auto; lia.
Qed.
End Moments.
