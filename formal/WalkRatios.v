(** Theorem 1's soundness as the paper puts it, with the walk ratios. The checker does not need this file:
    it compares the walk counts themselves (Squaring.v), so that it may round them. *)
From ExactWalk Require Import Walks Squaring ThetaBounds.

Section Ratios.
(** Every weight is multiplied by a common denominator [q]. *)
Variables (G : graph) (q p0 : Z) (p : Z -> Z -> Z).
Let V := range (order G).

Definition A (i j : Z) : Z := q * identity i j + p0 - p i j.

Fixpoint power (t : nat) (x : Z -> Z) : Z -> Z :=
  match t with O => x | S t => fun i => sum (fun j => A i j * power t x j) V end.

(** ψ_t(i), the weight of the closed walks of length t at i. *)
Definition closed_walks (t : nat) (i : Z) : Z := power t (identity i) i.

Hypotheses
  (symmetric : forall i j, p i j = p j i) (diagonal : forall i, p i i = 0)
  (on_edges : forall i j, adjacent G i j -> p i j <= 0)
  (p0_sign : 0 <= p0) (p_sum : 2 * p0 + total V (fun i j => Z.abs (p i j)) <= 2 * q).

Let distinct : NoDup V := range_distinct _.
Let along (x y : Z -> Z) : Z := sum (fun i => x i * y i) V.
Let moment (t : nat) (x y : Z -> Z) : Z := along x (power t y).

Lemma along_comm x y : along x y = along y x.
Proof. apply sum_ext. lia. Qed.

Lemma first_moment x y : moment 1 x y = total V (fun i j => A i j * (x i * y j)).
Proof. apply sum_ext. intros i _. simpl. rewrite <- sum_scale. apply sum_ext. lia. Qed.

Lemma along_powers a : forall b x y, along (power a x) (power b y) = moment (a + b) x y.
Proof.
  induction a as [|a IH]; intros b x y; [reflexivity|]. rewrite Nat.add_succ_comm, <- IH, along_comm.
  change (moment 1 (power b y) (power a x) = moment 1 (power a x) (power b y)). rewrite !first_moment.
  unfold total. rewrite sum_swap. apply total_ext. intros i j _ _. unfold A. rewrite identity_symmetric, symmetric.
  ring.
Qed.

Lemma moment_comm t x y : moment t x y = moment t y x.
Proof. rewrite <- (Nat.add_0_r t) at 2. rewrite <- along_powers. apply along_comm. Qed.

Lemma row_sum i : In i V -> sum (fun j => Z.abs (p i j)) V <= q.
Proof.
  intros I. set (half := total V (fun a b => Z.abs (p a b) * identity i b)).
  assert (half = sum (fun j => Z.abs (p i j)) V) by (apply sum_ext; intros; now rewrite sum_identity, symmetric).
  enough (half + half <= total V (fun a b => Z.abs (p a b))) by lia.
  replace half with (total V (fun a b => Z.abs (p b a) * identity i a)) at 2 by apply sum_swap.
  unfold half. rewrite <- total_add. apply total_le. intros a b _ _. rewrite (symmetric b a). unfold identity.
  destruct (Z.eqb_spec a i), (Z.eqb_spec b i); subst; rewrite ?diagonal; lia.
Qed.

Lemma first_moment_parts x : moment 1 x x = q * along x x + p0 * (sum x V * sum x V) - inner V (fun i j => x i * x j) p.
Proof.
  rewrite first_moment, (total_ext _ _ (fun i j => q * (x i * x j * identity i j) + p0 * (x i * x j) +
    -1 * (x i * x j * p i j)))
    by (intros; unfold A; ring).
  rewrite !total_add, !total_scale, total_diagonal, <- double_sum by auto. unfold total, inner, trace, along. ring.
Qed.

(** A is positive semidefinite, and so is each of its powers. *)
Lemma quadratic t x y a b : 0 <= a * a * moment t x x + a * b * (moment t x y + moment t y x) + b * b * moment t y y.
Proof.
  destruct (Nat.Even_or_Odd t) as [[s ->]|[s ->]]; set (z := fun i => a * power s x i + b * power s y i).
  - replace (2 * s)%nat with (s + s)%nat by lia. rewrite <- !along_powers. unfold along.
    rewrite <- sum_add, <- !sum_scale, <- !sum_add. apply sum_nonneg. intros i _. rewrite (Z.square_nonneg (z i)).
    unfold z. lia.
  - assert (E : forall x y, moment (2 * s + 1) x y = moment 1 (power s x) (power s y)).
    { intros. replace (2 * s + 1)%nat with (s + S s)%nat by lia. now rewrite <- along_powers. }
    transitivity (moment 1 z z).
    + rewrite first_moment_parts. pose proof (row_sums_bound V _ distinct (rank_one V z) p q symmetric row_sum) as R.
      change (trace V _) with (along z z) in R. pose proof (Z.square_nonneg (sum z V)). nia.
    + rewrite !E, !first_moment, <- total_add, <- !total_scale, <- !total_add. apply total_le. unfold z. lia.
Qed.

(** Log-convexity: once a ratio reaches L / d, every later one does. *)
Lemma ratios_rise x L d t : 0 <= L -> 0 < d ->
  L * moment t x x <= d * moment (S t) x x -> L * moment (S t) x x <= d * moment (S (S t)) x x.
Proof.
  intros HL Hd H. pose proof (quadratic t x (power 1 x) L (- d)) as Q. rewrite (moment_comm t x (power 1 x)) in Q.
  assert (E : forall y, moment t (power 1 x) y = moment (S t) x y) by (intros; apply (along_powers 1)).
  rewrite !E, (moment_comm (S t) x (power 1 x)) in Q.
  change (moment (S t) (power 1 x) x) with (along (power 1 x) (power (S t) x)) in Q.
  rewrite along_powers in Q. simpl Nat.add in Q. apply (Z.mul_le_mono_nonneg_l _ _ _ HL) in H.
  apply (Z.mul_le_mono_pos_l _ _ _ Hd). lia.
Qed.

Lemma moments_above x L t : 0 <= L -> L * moment 0 x x <= moment 1 x x -> L ^ Z.of_nat t * moment 0 x x <= moment t x x.
Proof.
  intros HL H. assert (R : forall t, L * moment t x x <= 1 * moment (S t) x x).
  { intros s. induction s; [lia|]. apply ratios_rise; auto; lia. }
  induction t as [|t IH]; [simpl Z.pow; lia|]. rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. specialize (R t). nia.
Qed.

Lemma moments_below x L d t : 0 <= L -> 0 < d -> d * moment (S t) x x < L * moment t x x ->
  d ^ Z.of_nat (S t) * moment (S t) x x < L ^ Z.of_nat (S t) * moment 0 x x.
Proof.
  intros HL Hd. induction t as [|t IH]; intros H; [change (Z.of_nat 1) with 1; rewrite !Z.pow_1_r; lia|].
  assert (B : d * moment (S t) x x < L * moment t x x) by (pose proof (ratios_rise x L d t); lia). apply IH in B.
  rewrite (Nat2Z.inj_succ (S t)), !Z.pow_succ_r by lia.
  apply (Z.mul_lt_mono_pos_l (d ^ Z.of_nat (S t))) in H; [|apply Z.pow_pos_nonneg; lia].
  apply Z.lt_le_incl, (Z.mul_le_mono_nonneg_l _ _ _ HL) in B. lia.
Qed.

Lemma along_identity i f : In i V -> along (identity i) f = f i.
Proof. intros I. rewrite along_comm. now apply sum_identity. Qed.

(** ε̂ is e / d, and T is even in the paper: T = 2T̂. The paper's T̂ ε̂ >= ln(2n/ε̂) implies the condition on T. *)
Theorem theorem_1 (k e d : Z) (T : nat) :
  0 < k -> 0 < e < d -> (0 < T)%nat -> order G * (d - e) ^ Z.of_nat T <= d ^ Z.of_nat T ->
  (forall i, vertex G i -> d * closed_walks (S T) i < (d - e) * (p0 * k + q) * closed_walks T i) ->
  holds G (NoClique k).
Proof.
  intros Hk He HT Long Ratios K (D & Vertices & Adjacent). apply Z.lt_nge. intros Large.
  assert (KV : incl K V) by (intros v I; now apply range_spec, Vertices).
  assert (0 <= total V (fun i j => Z.abs (p i j))) by (apply sum_nonneg; intros; apply sum_nonneg; lia).
  set (L := p0 * k + q) in *. assert (HL : 0 <= L) by nia. set (x := fun v => if listed K v then 1 else 0).
  assert (Along : forall f, along x f = sum f K).
  { intros f. rewrite <- (sum_sublist f K V) by auto. apply sum_ext. intros v _. unfold x. destruct (listed K v); lia. }
  assert (Size : sum x V = size K) by (unfold x; rewrite (sum_sublist (fun _ => 1)), sum_const; auto; lia).
  assert (Norm : along x x = size K) by (rewrite <- Size; apply sum_ext; intros v _; unfold x;
    now destruct (listed K v)).
  assert (Order : size K <= order G).
  { pose proof (NoDup_incl_length D KV) as E. unfold V, range in E. rewrite map_length, seq_length in E.
    unfold size in *. lia. }
  assert (Above : L ^ Z.of_nat T * size K <= moment T x x).
  { rewrite <- Norm. apply (moments_above x L T HL). change (moment 0 x x) with (along x x).
    rewrite first_moment_parts, Size, Norm.
    enough (inner V (fun i j => x i * x j) p <= 0) by (assert (0 <= p0 * size K * (size K - k))
      by (repeat apply Z.mul_nonneg_nonneg; lia); unfold L; lia).
    rewrite <- (sum_zero (fun _ => 0) V) by auto. apply sum_le. intros i _.
    rewrite <- (sum_zero (fun _ => 0) V) by auto.
    apply sum_le. intros j _. unfold x. destruct (listed K i) eqn:I, (listed K j) eqn:J; try lia.
    apply listed_spec in I, J.
    destruct (Z.eq_dec i j) as [->|E]; [rewrite diagonal; lia|]. specialize (on_edges i j (Adjacent i j I J E)). lia. }
  set (most := (d - e) ^ Z.of_nat T * L ^ Z.of_nat T). set (scale := d ^ Z.of_nat T) in *.
  assert (Scale : 0 < scale) by (apply Z.pow_pos_nonneg; lia).
  assert (Below : forall i, In i K -> scale * moment T (identity i) (identity i) < most).
  { intros i I. specialize (Ratios i (Vertices i I)). unfold closed_walks in Ratios.
    rewrite <- (along_identity i (power T _)), <- (along_identity i (power (S T) _)) in Ratios by auto.
    destruct T as [|t]; [lia|]. pose proof (ratios_rise (identity i) ((d - e) * L) d t) as Rise.
    eapply Z.lt_le_trans; [apply (moments_below _ ((d - e) * L)); unfold moment in *; nia|].
    unfold moment. rewrite along_identity, Z.pow_mul_l by auto. unfold most, power, identity. rewrite Z.eqb_refl. lia. }
  assert (Total : scale * moment T x x <= size K * (size K * (most - 1))).
  { unfold moment. rewrite Along, <- sum_scale, <- sum_const. apply sum_le. intros i I.
    rewrite <- (along_identity i (power T x)) by auto. fold (moment T (identity i) x). rewrite moment_comm.
    unfold moment. rewrite Along, <- sum_scale, <- sum_const. apply sum_le. intros j J.
    rewrite <- (along_identity j (power T _)) by auto. fold (moment T (identity j) (identity i)).
    pose proof (quadratic T (identity i) (identity j) 1 (-1)) as Q.
    rewrite (moment_comm T (identity i) (identity j)) in Q.
    apply Below in I, J. nia. }
  assert (0 <= L ^ Z.of_nat T) by now apply Z.pow_nonneg.
  assert (0 <= (d - e) ^ Z.of_nat T) by (apply Z.pow_nonneg; lia).
  assert (Few : size K * most <= scale * L ^ Z.of_nat T) by (unfold most; rewrite Z.mul_assoc;
    apply Z.mul_le_mono_nonneg_r; nia).
  apply (Z.mul_le_mono_pos_l _ _ _ Scale) in Above. apply (Z.mul_le_mono_pos_l _ _ (size K)) in Few; nia.
Qed.
End Ratios.
