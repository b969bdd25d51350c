(** The tree step: a whole search, whose colourings are recomputed. *)
From ExactWalk Require Export Absorption.

(** * One node with weights *)

Section Charging.
Variables (N : neighbours) (w apart : Z -> Z) (enough : nat).
Hypotheses (N_simple : simple N) (Apart : forall u v, has (apart u) v = true -> has (N u) v <> true).

(** The mask of the vertices in debt, and the debts of those that have paid a part. *)
Definition ledger : Type := Z * table (option Z).

Definition debt (debts : table (option Z)) (v : Z) : Z := match get None debts v with Some d => d | None => w v end.
Definition owed (l : ledger) (v : Z) : Z := if has (fst l) v then debt (snd l) v else 0.

(** The next class, as pairs of a vertex and its debt. *)
Fixpoint affordable (fuel : nat) (debts : table (option Z)) (budget R : Z) : list (Z * Z) :=
  match fuel with
  | O => []
  | S fuel =>
    let v := Z.log2 R in
    if has R v then
      let d := debt debts v in
      if d <=? budget then (v, d) :: affordable fuel debts budget (Z.land R (apart v))
      else affordable fuel debts budget (remove R v)
    else []
  end.

Definition pay (charge : Z) (l : ledger) (member : Z * Z) : ledger :=
  let (U, debts) := l in let (v, d) := member in
  if d <=? charge then (remove U v, debts) else (U, put debts v (Some (d - charge))).

(** The vertices left over. *)
Fixpoint charge_classes (fuel : nat) (l : ledger) (budget : Z) : Z :=
  match fuel, affordable enough (snd l) budget (fst l) with
  | S fuel, (_ :: _) as class =>
    let charge := Z.max 0 (Z.min budget (fold_left (fun least member => Z.min least (snd member)) class budget)) in
    charge_classes fuel (fold_left (pay charge) class l) (budget - charge)
  | _, _ => fst l
  end.

(** Reads a 0 for each vertex of [U]. *)
Fixpoint zeros (U : Z) (numbers : list Z) : option (list Z) :=
  if U =? 0 then Some numbers else
  match numbers with h :: rest => if h =? 0 then zeros (remove U (Z.log2 U)) rest else None | [] => None end.

Definition weighted_node : node := fun P k numbers =>
  let U := charge_classes enough (P, Empty) (k - 1) in
  match zeros U numbers with Some rest => Some (U, rest) | None => None end.

Lemma affordable_spec debts budget fuel : forall R, let class := affordable fuel debts budget R in
  (forall v d, In (v, d) class -> has R v = true /\ d = debt debts v) /\
  forall u v d e, In (u, d) class -> In (v, e) class -> has (N u) v <> true.
Proof.
  induction fuel as [|fuel IH]; simpl; intros R; [tauto|]. set (x := Z.log2 R).
  destruct (has R x) eqn:Rx; [|simpl; tauto]. destruct (_ <=? budget).
  - destruct (IH (Z.land R (apart x))) as [Inside Stable]. setoid_rewrite has_land in Inside. split.
    + intros v d [[= <- <-]|I%Inside]; tauto.
    + intros u v d e [[= <- _]|U] [[= <- _]|V]; eauto.
      * intros A%N_simple. tauto.
      * apply Inside in V. now apply Apart.
      * intros [A _]%N_simple. apply Inside in U. now apply Apart in A.
  - destruct (IH (remove R x)) as [Inside Stable]. split; auto. intros v d [[? _]%has_remove ?]%Inside. auto.
Qed.

Lemma pay_spec charge x bound class : forall l, (forall d, In (x, d) class -> bound <= d - charge) ->
  bound <= owed l x -> bound <= owed (fold_left (pay charge) class l) x.
Proof.
  induction class as [|[v d] class IH]; simpl; intros [U debts] H B; auto. apply IH; auto.
  assert (x = v -> bound <= d - charge) by (intros ->; auto). unfold pay, owed, debt in *. simpl in B.
  destruct (Z.leb_spec d charge); cbn [fst snd].
  - pose proof (has_remove U v x). destruct (has (remove U v) x), (has U x), (Z.eq_dec x v);
      intuition (lia || discriminate).
  - rewrite get_put. destruct (has U x), (Z.eqb_spec x v); lia.
Qed.

Lemma charge_classes_sound P K : clique_in N P K -> forall fuel l budget, 0 <= budget ->
  (forall v, In v K -> has (charge_classes fuel l budget) v <> true) -> sum (owed l) K <= budget.
Proof.
  intros HK.
  assert (Paid : forall l, (forall v, In v K -> has (fst l) v <> true) -> sum (owed l) K = 0).
  { intros l H. apply sum_zero. intros v V%H. unfold owed. now destruct (has (fst l) v). }
  induction fuel as [|fuel IH]; intros l budget B; cbn [charge_classes]; [now intros ->%Paid|].
  destruct (affordable_spec (snd l) budget enough (fst l)) as [Inside Stable].
  destruct (affordable _ _ _ _) as [|first others]; [now intros ->%Paid|].
  set (class := first :: others) in *. set (charge := Z.max 0 _). assert (0 <= charge <= budget) by lia.
  clearbody class charge. intros Rest%IH; [|lia]. set (member := listed (map fst class)).
  assert (Member : forall v, member v = true <-> exists d, In (v, d) class).
  { intros v. unfold member. rewrite listed_spec, in_map_iff.
    split; [intros ([u d] & <- & I); eauto|intros [d I]; now exists (v, d)]. }
  assert (Once : sum (fun _ => charge) (filter member K) <= charge).
  { destruct (at_most_one _ _ _ member HK) as [->|[x ->]]; simpl; try lia. intros u v [d U]%Member [e V]%Member.
    eauto. }
  enough (sum (owed l) K <= sum (owed (fold_left (pay charge) class l)) K + sum (fun _ => charge)
    (filter member K)) by lia.
  rewrite sum_filter, <- sum_add. apply sum_le. intros v _.
  apply Z.le_sub_le_add_r, pay_spec; [|destruct (member v); lia].
  intros d I. rewrite (proj2 (Member v)) by eauto. unfold owed. destruct (Inside v d I) as [-> ->]. lia.
Qed.

Lemma weighted_node_sound : sound_node N w weighted_node.
Proof.
  intros P k numbers B rest Positive H K C. unfold weighted_node in H. cbn [around weigh inside limit] in *.
  destruct (zeros _ _); [injection H as <- _|discriminate].
  pose proof (proj1 (proj2 C)) as I. setoid_rewrite has_ldiff in I.
  rewrite (sum_ext w (owed (P, Empty))) by (intros v [E _]%I; unfold owed; simpl; now rewrite E).
  apply Z.lt_le_pred, (charge_classes_sound _ _ C enough); [lia|apply I].
Qed.
End Charging.

(** * The search *)

Section Search.
Variables (N : neighbours) (w : Z -> Z) (at_node : node) (enough : nat).

Section Branches.
Variable below : Z -> Z -> list Z -> option (list Z).

Fixpoint branches (fuel : nat) (P k B : Z) (numbers : list Z) : option (list Z) :=
  if B =? 0 then Some numbers else
  match fuel with
  | O => None
  | S fuel =>
    let v := Z.log2 B in
    match below (Z.land (Z.ldiff P B) (N v)) (k - w v) numbers with
    | Some rest => branches fuel P k (remove B v) rest
    | None => None
    end
  end.
End Branches.

Fixpoint search (depth : nat) (P k : Z) (numbers : list Z) : option (list Z) :=
  match depth with
  | O => None
  | S depth =>
    if k <=? 0 then None else
    match at_node P k numbers with Some (B, rest) => branches (search depth) enough P k B rest | None => None end
  end.

Lemma search_sound : simple N -> sound_node N w at_node ->
  forall depth P k numbers rest, search depth P k numbers = Some rest -> refuted (Goal N w P k).
Proof.
  intros S Node. induction depth as [|depth IH]; simpl; [discriminate|]. intros P k numbers rest H.
  destruct (Z.leb_spec k 0); [discriminate|]. destruct (at_node P k numbers) as [[B more]|] eqn:E; [|discriminate].
  apply Node in E; auto. clear numbers. revert B more E H. generalize enough.
  intros fuel. induction fuel as [|fuel IHfuel]; simpl; intros B more E H;
    (destruct (Z.eqb_spec B 0) as [->|_]; [now rewrite Z.ldiff_0_r in E|]); [discriminate|].
  destruct (search depth _ _ _) eqn:Below in H; [|discriminate]. apply IH in Below. apply IHfuel in H; auto.
  apply (branch_sound _ _ _ _ (Z.log2 B)); intros K C; [apply Below|apply E];
    apply (clique_in_within _ _ _ _ C); intros v V; apply C in V; simpl in *;
    rewrite ?has_remove, ?has_land, ?has_ldiff, ?has_remove in *; [pose proof (S (Z.log2 B) v); intuition|tauto].
Qed.
End Search.

(** * The renumbering: vertex i of the search, for i < m, is entry i of [names] *)

Definition renumbered (N : neighbours) (m : Z) (name : Z -> Z) : neighbours :=
  let numbered := map (fun j => (bit j, name j)) (range m) in
  of_rows (remember m (fun i =>
    if (0 <=? i) && (i <? m) then
      let row := N (name i) in fold_right (fun '(b, v) R => if has row v then Z.lor R b else R) 0 numbered
    else 0)).

Lemma has_renumbered N m name i j :
  has (renumbered N m name i) j = true <-> 0 <= i < m /\ 0 <= j < m /\ has (N (name i)) (name j) = true.
Proof.
  unfold renumbered. rewrite of_rows_spec, remember_spec, has_if, andb_true_iff, Z.leb_le, Z.ltb_lt.
  apply and_iff_compat_l. transitivity (In j (range m) /\ 0 <= j /\ has (N (name i)) (name j) = true);
    [|rewrite range_spec; tauto].
  induction (range m) as [|a l IH]; simpl; [rewrite has_zero; tauto|].
  destruct (has _ (name a)) eqn:E; rewrite ?has_lor, ?has_bit, IH; intuition congruence.
Qed.

Definition tree_refutes (N : neighbours) (w : Z -> Z) (P k : Z) (names : table Z) (m : Z) (numbers : list Z) : bool :=
  let name := remember m (get 0 names) in
  let V := map name (range m) in
  let N := renumbered N m name in
  let apart := remember m (fun v => remove (Z.ldiff (Z.ones m) (N v)) v) in
  let enough := S (length V) in
  (0 <=? m) && subset P (mask V) &&
  match (if forallb (fun v => w v =? 1) V
        then search N (fun _ => 1) (plain_node N apart m enough) enough enough (Z.ones m) k numbers
        else let w := remember m (fun i => w (name i)) in
             search N w (weighted_node w apart enough) enough enough (Z.ones m) k numbers)
  with Some [] => true | _ => false end.

Theorem tree_sound N w P k names m numbers :
  simple N -> tree_refutes N w P k names m numbers = true -> refuted (Goal N w P k).
Proof.
  unfold tree_refutes. set (name := remember m (get 0 names)). set (N' := renumbered N m name).
  set (apart := remember m (fun v => remove _ v)). intros S H K (D & I & A). cbn [around weigh inside limit] in *.
  reflect.
  assert (S' : simple N').
  { intros i j. unfold N'. rewrite !has_renumbered. pose proof (S (name i) (name j)). intuition congruence. }
  assert (Apart : forall u v, has (apart u) v = true -> has (N' u) v <> true).
  { intros u v. unfold apart. rewrite remember_spec, has_remove, has_ldiff. tauto. }
  assert (exists L, K = map name L /\ incl L (range m)) as (L & -> & Range).
  { clear D A. induction K as [|v K IH]; [now exists []|]. destruct IH as (L & -> & Range); [auto using in_cons|].
    destruct (proj1 (in_map_iff _ _ _) (subset_mask _ _ v H1 (I v (in_eq _ _)))) as (i & <- & ?).
    exists (i :: L). auto using incl_cons. }
  assert (C : clique_in N' (Z.ones m) L).
  { split; [now apply NoDup_map_inv in D|split]; [intros i J%Range%range_spec; now apply has_ones|].
    intros i j Li Lj E. apply has_renumbered. rewrite <- !range_spec. repeat split; auto. apply A; auto using in_map.
    clear -D Li Lj E. induction L as [|a L IH]; [easy|]. inversion_clear D as [|? ? New].
    destruct Li as [->|Li], Lj as [->|Lj]; auto; intros Same; apply New; [rewrite Same|rewrite <- Same];
      now apply in_map. }
  rewrite sum_map. destruct (forallb _ _) eqn:Plain in H0; (destruct (search _ _ _ _ _ _ _ _) eqn:E in H0;
    [|discriminate]);
    apply search_sound in E; auto using plain_node_sound, weighted_node_sound;
    (erewrite sum_ext; [exact (E L C)|]); intros i J; cbn [weigh]; [|now rewrite remember_spec].
  reflect. apply Z.eqb_eq, Plain, in_map; auto.
Qed.
