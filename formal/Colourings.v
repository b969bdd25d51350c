(** Colourings, and the steps that rule them out by counting or by changing the graph. *)
From ExactWalk Require Export Refutations.

Definition proper (N : neighbours) (P c : Z) (colour : Z -> Z) : Prop :=
  (forall v, has P v = true -> 0 <= colour v < c) /\
  forall u v, has P u = true -> has P v = true -> has (N u) v = true -> colour u <> colour v.

Definition needs_more (N : neighbours) (P c : Z) : Prop := 0 <= c -> forall colour, ~ proper N P c colour.

(** * A colouring, given by its classes *)

Fixpoint partitions (N : neighbours) (classes : list (list Z)) (P : Z) : bool :=
  match classes with
  | [] => P =? 0
  | C :: rest => is_stable N C && partitions N rest (Z.ldiff P (mask C))
  end.

Lemma partitions_sound N classes : forall P, partitions N classes P = true ->
  exists colour, proper N P (size classes) colour.
Proof.
  induction classes as [|C rest IH]; cbn [partitions]; intros P H; reflect.
  - subst. exists (fun _ => 0). split; intros *; now rewrite has_zero.
  - apply IH in H0 as (colour & Range & Differ). setoid_rewrite has_ldiff in Range. setoid_rewrite has_ldiff in Differ.
    exists (fun v => if has (mask C) v then size rest else colour v). rewrite size_cons. split.
    + intros v V. specialize (Range v). assert (0 <= size rest) by (unfold size; lia).
      destruct (has (mask C) v); intuition (lia || discriminate).
    + intros u v U V A. pose proof (Range u). pose proof (Range v). specialize (Differ u v).
      pose proof (is_stable_spec N C u v H).
      destruct (has (mask C) u), (has (mask C) v); intuition (lia || discriminate).
Qed.

(** * Weights *)

Definition outweighs (N : neighbours) (P c : Z) (V : list Z) (w : Z -> Z) (k : Z) (s : script) : bool :=
  let R := mask V in distinct_in P V && (c * (k - 1) <? sum w V) && refutes s (opposite R N) w R k.

Lemma outweighs_sound N P c V w k s : simple N -> outweighs N P c V w k s = true -> needs_more N P c.
Proof.
  unfold outweighs. intros S H Hc colour [Range Differ]. reflect. apply distinct_in_spec in H as [D I].
  assert (M : forall v, In v V -> has (mask V) v = true) by (intros; apply has_mask; eauto using has_nonneg).
  enough (sum w V <= sum (fun _ => k - 1) (range c)) as E by (rewrite sum_const, range_size in E; lia).
  rewrite (sum_ext w (fun v => sum (fun j => if j =? colour v then w v else 0) (range c))).
  2: { intros v J. rewrite (sum_single (fun _ => w v)); auto using range_distinct. apply range_spec; auto. }
  rewrite sum_swap. apply sum_le. intros j _. rewrite <- sum_filter. apply Z.lt_le_pred.
  apply (refutes_sound _ _ _ _ _ _ H0); [now apply opposite_simple|]. split; [now apply NoDup_filter|split].
  - intros v [J _]%filter_In. auto.
  - intros u v [U Cu]%filter_In [J Cv]%filter_In E. reflect. apply has_opposite. repeat split; auto.
    intros A. apply (Differ u v); auto. congruence.
Qed.

(** * Zykov's branching *)

(** Joins [u] to the other members of [R]. *)
Definition link (N : neighbours) (u R : Z) : neighbours :=
  let R := if 0 <=? u then remove R u else 0 in
  of_rows (fun x => if x =? u then Z.lor (N x) R else if has R x then Z.lor (N x) (bit u) else N x).

Lemma has_link N u R x y : has (link N u R x) y = true <->
  has (N x) y = true \/ 0 <= u /\ x <> y /\ (x = u /\ has R y = true \/ y = u /\ has R x = true).
Proof.
  unfold link. rewrite of_rows_spec. set (R' := if 0 <=? u then _ else _).
  assert (E : forall z, has R' z = true <-> 0 <= u /\ has R z = true /\ z <> u).
  { intros z. unfold R'. now rewrite has_if, has_remove, Z.leb_le. }
  pose proof (E x). destruct (Z.eqb_spec x u); [|destruct (has R' x)];
    rewrite ?has_lor, ?E, ?has_bit; intuition congruence.
Qed.

Lemma link_simple N u R : simple N -> simple (link N u R).
Proof. intros S x y. rewrite !has_link. specialize (S x y). intuition congruence. Qed.

Lemma zykov_sound N P c u v : has P v = true ->
  needs_more (link N u (Z.land P (N v))) (remove P v) c -> needs_more (link N u (bit v)) P c -> needs_more N P c.
Proof.
  intros V Merged Joined Hc colour [Range Differ]. destruct (Z.eq_dec (colour u) (colour v)) as [E|E].
  - apply (Merged Hc colour). split; [intros x [X _]%has_remove; auto|].
    intros x y [X _]%has_remove [Y _]%has_remove. rewrite has_link, !has_land.
    pose proof (Differ x y). pose proof (Differ v x). pose proof (Differ v y). intuition congruence.
  - apply (Joined Hc colour). split; auto. intros x y X Y. rewrite has_link, !has_bit.
    pose proof (Differ x y). intuition congruence.
Qed.

(** * Mycielski's construction, from pairs (v, shadow of v) *)

Definition shadowed (N : neighbours) (P apex : Z) (pairs : list (Z * Z)) : bool :=
  let R := mask (map fst pairs) in
  has P apex && subset R P &&
  forallb (fun '(v, s) => has P s && has (N apex) s && subset (Z.land R (N v)) (N s)) pairs.

Lemma mycielski_sound N P c apex pairs : simple N -> shadowed N P apex pairs = true ->
  needs_more N (mask (map fst pairs)) (c - 1) -> needs_more N P c.
Proof.
  unfold shadowed. set (R := mask _). intros S H Fewer Hc colour [Range Differ]. reflect.
  pose proof (fun v => subset_spec _ _ v H1) as Inside. pose proof (Range _ H) as Apex.
  assert (Shadow : forall v, has R v = true -> let s := image pairs v in
            0 <= colour s < c /\ colour apex <> colour s /\
            forall u, has R u = true -> has (N v) u = true -> colour s <> colour u).
  { intros v [V _]%has_mask. destruct (image_spec pairs v) as [M|]; [|tauto]. apply H0 in M. reflect.
    split; [|split]; auto. intros u U A. apply Differ; auto. apply (subset_spec _ _ _ H3). now apply has_land. }
  set (moved := fun v => if colour v =? colour apex then colour (image pairs v) else colour v).
  assert (Moved : forall v, has R v = true -> 0 <= moved v < c /\ moved v <> colour apex).
  { intros v V. destruct (Shadow v V) as (? & ? & _). specialize (Range v (Inside v V)).
    unfold moved. destruct (Z.eqb_spec (colour v) (colour apex)); lia. }
  apply (Fewer ltac:(lia) (fun v => if moved v =? c - 1 then colour apex else moved v)). split.
  - intros v V%Moved. destruct (Z.eqb_spec (moved v) (c - 1)); lia.
  - intros u v U V A. enough (moved u <> moved v).
    { apply Moved in U, V. destruct (Z.eqb_spec (moved u) (c - 1)), (Z.eqb_spec (moved v) (c - 1)); lia. }
    destruct (Shadow u U) as (_ & _ & Su), (Shadow v V) as (_ & _ & Sv).
    specialize (Su v V A). specialize (Sv u U (proj1 (S _ _ A))). specialize (Differ u v (Inside u U) (Inside v V) A).
    unfold moved. destruct (Z.eqb_spec (colour u) (colour apex)), (Z.eqb_spec (colour v) (colour apex)); lia.
Qed.

(** * Joins: two sets with every edge between them share no colour *)

Fixpoint position (x : Z) (l : list Z) : Z :=
  match l with [] => 0 | y :: rest => if y =? x then size rest else position x rest end.

Lemma position_spec l x : In x l -> 0 <= position x l < size l /\ forall y, In y l -> position x l =
  position y l -> x = y.
Proof.
  revert x. induction l as [|a l IH]; [easy|]. intros x X. rewrite size_cons. cbn [position In] in *.
  assert (0 <= size l) by (unfold size; lia). pose proof (IH x) as Hx.
  split; [|intros y Y; pose proof (IH y) as Hy; destruct (Z.eqb_spec a y)]; destruct (Z.eqb_spec a x);
    intuition (lia || auto).
Qed.

Lemma palette N P c colour R d (member : Z -> bool) : proper N P c colour -> needs_more N R d ->
  (forall v, has R v = true -> has P v = true /\ member (colour v) = true) -> d < size (filter member (range c)).
Proof.
  intros [Range Differ] More Inside. set (l := filter member (range c)). apply Z.lt_nge. intros Few.
  assert (L : forall v, has R v = true -> In (colour v) l).
  { intros v [V%Range M]%Inside. apply filter_In. now rewrite range_spec. }
  apply (More ltac:(unfold size in *; lia) (fun v => position (colour v) l)). split.
  - intros v [V _]%L%position_spec. lia.
  - intros u v U V A E%position_spec; auto. apply Inside in U, V. now apply (Differ u v).
Qed.

Lemma join_sound (N : neighbours) P c A B a : subset (mask A) P = true -> subset B P = true ->
  (forall v, In v A -> 0 <= v /\ subset B (N v) = true) ->
  needs_more N (mask A) a -> needs_more N B (c - a - 1) -> needs_more N P c.
Proof.
  intros InA InB Joined Left Right Hc colour Proper. set (used := listed (map colour A)).
  apply (palette _ _ _ _ _ _ used Proper) in Left;
    [apply (palette _ _ _ _ _ _ (fun j => negb (used j)) Proper) in Right|].
  - pose proof (sum_split used (fun _ => 1) (range c)) as E. rewrite !sum_const, range_size in E; lia.
  - intros v V. split; [eauto using subset_spec|]. apply negb_true_iff, not_true_iff_false.
    intros (u & E & U)%listed_spec%in_map_iff. destruct (Joined u U).
    apply (proj2 Proper u v); eauto using subset_spec. apply (subset_spec _ _ _ InA). now apply has_mask.
  - intros v V. split; [eauto using subset_spec|]. apply listed_spec, in_map. now apply has_mask in V.
Qed.
