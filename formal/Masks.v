(** Sets of vertices as the bits of an integer, and tables indexed by integers. *)
From ExactWalk Require Export Sums.

Notation has := Z.testbit.

Definition bit (v : Z) : Z := Z.shiftl 1 v.
Definition remove (P v : Z) : Z := Z.ldiff P (bit v).
Definition subset (P R : Z) : bool := Z.ldiff P R =? 0.
Definition disjoint (P R : Z) : bool := Z.land P R =? 0.
Definition bits (l : list Z) : Z := fold_left (fun m v => Z.lor m (bit v)) l 0.

(** A wide mask is put together from its halves, or each member would cost the whole width. *)
Fixpoint by_halves (depth : nat) (l : list Z) : Z :=
  match depth, l with
  | S depth, _ :: _ :: _ :: _ :: _ =>
    let half := Z.shiftr (largest id l) 1 in
    if half <? 256 then bits l else
    Z.lor (by_halves depth (filter (fun v => v <? half) l))
          (Z.shiftl (by_halves depth (map (fun v => v - half) (filter (Z.leb half) l))) half)
  | _, _ => bits l
  end.

Definition mask : list Z -> Z := by_halves 12.

Lemma has_nonneg P v : has P v = true -> 0 <= v.
Proof. destruct v; [lia|lia|discriminate]. Qed.

Lemma has_bit v u : has (bit v) u = true <-> u = v /\ 0 <= u.
Proof.
  unfold bit. rewrite Z.shiftl_1_l. destruct (Z.le_gt_cases 0 v).
  - rewrite Z.pow2_bits_eqb by auto. lia.
  - rewrite Z.pow_neg_r, Z.bits_0 by auto. lia.
Qed.

Lemma has_land P R v : has (Z.land P R) v = true <-> has P v = true /\ has R v = true.
Proof. now rewrite Z.land_spec, andb_true_iff. Qed.

Lemma has_lor P R v : has (Z.lor P R) v = true <-> has P v = true \/ has R v = true.
Proof. now rewrite Z.lor_spec, orb_true_iff. Qed.

Lemma has_ldiff P R v : has (Z.ldiff P R) v = true <-> has P v = true /\ has R v <> true.
Proof. now rewrite Z.ldiff_spec, andb_true_iff, negb_true_iff, not_true_iff_false. Qed.

Lemma has_remove P v u : has (remove P v) u = true <-> has P u = true /\ u <> v.
Proof. unfold remove. rewrite has_ldiff, has_bit. pose proof (has_nonneg P u). tauto. Qed.

Lemma has_zero v : has 0 v = true <-> False.
Proof. now rewrite Z.bits_0. Qed.

Lemma has_ones n v : 0 <= n -> has (Z.ones n) v = true <-> 0 <= v < n.
Proof. intros. rewrite Z.testbit_ones by auto. lia. Qed.

Lemma has_bits l v : has (bits l) v = true <-> In v l /\ 0 <= v.
Proof.
  unfold bits. rewrite <- fold_left_rev_right, in_rev. induction (rev l); simpl.
  - rewrite has_zero. tauto.
  - rewrite has_lor, IHl0, has_bit. intuition.
Qed.

Lemma has_mask l v : has (mask l) v = true <-> In v l /\ 0 <= v.
Proof.
  unfold mask. generalize 12%nat. intros depth. revert l v. induction depth as [|depth IH]; intros l v; [apply has_bits|].
  cbn [by_halves]. generalize (Z.shiftr (largest id l) 1). intros half.
  destruct l as [|a [|b [|c [|d rest]]]]; try apply has_bits. generalize (a :: b :: c :: d :: rest). intros l.
  destruct (Z.ltb_spec half 256); [apply has_bits|].
  destruct (Z.le_gt_cases 0 v); [|rewrite Z.testbit_neg_r by auto; intuition lia].
  rewrite has_lor, Z.shiftl_spec, !IH, in_map_iff, filter_In, Z.ltb_lt by auto. setoid_rewrite filter_In. split.
  - intros [|[(u & E & I & _) _]]; [tauto|]. replace v with u by lia. split; [exact I|lia].
  - intros [I _]. destruct (Z.le_gt_cases half v); [right|tauto]. split; [exists v; now rewrite Z.leb_le|lia].
Qed.
Global Opaque mask.

Lemma subset_spec P R v : subset P R = true -> has P v = true -> has R v = true.
Proof.
  unfold subset. intros E H. reflect. destruct (has R v) eqn:N; [reflexivity|].
  exfalso. apply (has_zero v). rewrite <- E, has_ldiff, N. easy.
Qed.

Lemma subset_mask P l v : subset P (mask l) = true -> has P v = true -> In v l.
Proof. intros S H. apply has_mask. eauto using subset_spec. Qed.

Lemma disjoint_spec P R v : disjoint P R = true -> has P v = true -> has R v = true -> False.
Proof. unfold disjoint. intros E H H'. reflect. apply (has_zero v). now rewrite <- E, has_land. Qed.

(** [P] has just one member, which is then [Z.log2 P]. *)
Definition single (P : Z) : bool := P =? bit (Z.log2 P).

Lemma single_spec P v : single P = true -> has P v = true -> v = Z.log2 P.
Proof. unfold single. intros E H. reflect. rewrite E in H. now apply has_bit in H. Qed.

(** The entries of [l] are distinct members of [P]. *)
Fixpoint distinct_in (P : Z) (l : list Z) : bool :=
  match l with [] => true | v :: rest => has P v && distinct_in (remove P v) rest end.

Lemma distinct_in_spec l : forall P, distinct_in P l = true -> NoDup l /\ forall v, In v l -> has P v = true.
Proof.
  induction l as [|a l IH]; simpl; intros P H; [split; [constructor|tauto]|].
  reflect. apply IH in H0 as [D I]. split.
  - constructor; auto. intros A. apply I, has_remove in A. tauto.
  - intros v [<-|A]; auto. apply I, has_remove in A. tauto.
Qed.

(** * Tables *)

Inductive table (A : Type) := Empty | Node (key : Z) (value : A) (left right : table A).
Arguments Empty {A}.
Arguments Node {A}.

Section Tables.
Context {A : Type}.

(** A table that grows: the way down at depth d is bit d of the key. *)
Fixpoint get_from (d : Z) (default : A) (t : table A) (k : Z) : A :=
  match t with
  | Empty => default
  | Node key a l r => if k =? key then a else get_from (Z.succ d) default (if has k d then r else l) k
  end.

Fixpoint put_from (d : Z) (t : table A) (k : Z) (b : A) : table A :=
  match t with
  | Empty => Node k b Empty Empty
  | Node key a l r =>
    if k =? key then Node key b l r
    else if has k d then Node key a l (put_from (Z.succ d) r k b)
    else Node key a (put_from (Z.succ d) l k b) r
  end.

Definition get := get_from 0.
Definition put := put_from 0.

Lemma get_put default t k b j : get default (put t k b) j = if j =? k then b else get default t j.
Proof.
  unfold get, put. generalize 0. induction t as [|key a l IHl r IHr]; intros d; simpl.
  - destruct (j =? k), (has j d); reflexivity.
  - destruct (Z.eqb_spec k key) as [->|]; simpl; [now destruct (j =? key)|].
    destruct (has k d) eqn:K; simpl; destruct (Z.eqb_spec j key), (has j d) eqn:J;
      rewrite ?IHl, ?IHr; destruct (Z.eqb_spec j k); congruence.
Qed.

Definition put_all (f : Z -> A) (keys : list Z) (t : table A) := fold_left (fun t k => put t k (f k)) keys t.

Lemma get_put_all default f keys j : forall t,
  get default (put_all f keys t) j = if listed keys j then f j else get default t j.
Proof.
  induction keys as [|k keys IH]; simpl; intros t; [reflexivity|]. rewrite IH, get_put.
  destruct (listed keys j), (Z.eqb_spec j k); simpl; congruence.
Qed.

Fixpoint keys_where (p : A -> bool) (t : table A) : list Z :=
  match t with Empty => [] | Node key a l r => (if p a then [key] else []) ++ keys_where p l ++ keys_where p r end.

(** A table of the values of [f] from [low] up to [high], searched by bisection. *)
Fixpoint tabulate (depth : nat) (f : Z -> A) (low high : Z) : table A :=
  match depth with
  | S depth =>
    if high <=? low then Empty else
    let middle := Z.shiftr (low + high) 1 in
    Node middle (f middle) (tabulate depth f low middle) (tabulate depth f (middle + 1) high)
  | O => Empty
  end.

Fixpoint recall (f : Z -> A) (t : table A) (k : Z) : A :=
  match t with
  | Empty => f k
  | Node key a l r => match k ?= key with Eq => a | Lt => recall f l k | Gt => recall f r k end
  end.

(** [f] itself, with its values below [n] computed once. At most 2^14 are kept: as masks, 32 MB. *)
Definition remember (n : Z) (f : Z -> A) : Z -> A := recall f (tabulate 14 f 0 n).

Lemma remember_spec n f k : remember n f k = f k.
Proof.
  unfold remember. generalize 14%nat 0. intros depth. revert n.
  induction depth; intros high low; [reflexivity|]. cbn [tabulate].
  destruct (high <=? low); [reflexivity|]. cbn [recall].
  destruct (Z.compare_spec k (Z.shiftr (low + high) 1)); auto. congruence.
Qed.
End Tables.
Global Opaque remember get put.
