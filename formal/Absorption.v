(** One node of a tree with weights 1: a greedy colouring, and vertices absorbed by unit propagation.
    "In order" is from the highest bit down. *)
From ExactWalk Require Export Goals.

(** A node reads some numbers, and returns the mask of its branch vertices and the numbers left. *)
Definition node := Z -> Z -> list Z -> option (Z * list Z).

Definition sound_node (N : neighbours) (w : Z -> Z) (f : node) : Prop :=
  forall P k numbers B rest, 0 < k -> f P k numbers = Some (B, rest) -> refuted (Goal N w (Z.ldiff P B) k).

Section Absorption.
(** [apart v] holds only non-neighbours of v, and [first_spare] is above the vertices. *)
Variables (N : neighbours) (apart : Z -> Z) (first_spare : Z) (enough : nat).
Hypotheses (N_simple : simple N) (Apart : forall u v, has (apart u) v = true -> has (N u) v <> true).

Fixpoint greedy (fuel : nat) (R C : Z) : Z :=
  match fuel with
  | O => C
  | S fuel => let v := Z.log2 R in if has R v then greedy fuel (Z.land R (apart v)) (Z.lor C (bit v)) else C
  end.

(** The vertices left over, and the classes from the last to the first. *)
Fixpoint colour (fuel : nat) (U budget : Z) (classes : list Z) : Z * list Z :=
  match fuel with
  | O => (U, classes)
  | S fuel =>
    if (budget <=? 0) || (U =? 0) then (U, classes) else
    let C := greedy enough U 0 in colour fuel (Z.ldiff U C) (Z.pred budget) (C :: classes)
  end.

(** The class that the hint [h] names, and the classes with [spare] added to that one. *)
Fixpoint mark (spare h : Z) (classes : list Z) : option (Z * list Z) :=
  match classes with
  | [] => None
  | C :: others =>
    if h =? 1 then Some (C, Z.lor C spare :: others) else
    match mark spare (Z.pred h) others with Some (D, others) => Some (D, C :: others) | None => None end
  end.

Fixpoint absorb (spares z X : Z) (classes numbers : list Z) : option (list Z * list Z) :=
  match numbers with
  | [] => None
  | h :: numbers =>
    match mark (bit z) h classes with
    | None => None
    | Some (C, classes) =>
      let members := Z.land C X in let u := Z.log2 members in
      if has C z then None
      else if members =? 0 then Some (classes, numbers)
      else if single members
      then absorb spares z (if has spares u then remove X u else Z.land X (Z.lor (N u) spares)) classes numbers
      else None
    end
  end.

Fixpoint sort_out (fuel : nat) (P U spares z : Z) (classes numbers : list Z) : option (Z * list Z) :=
  let v := Z.log2 U in
  if negb (has U v) then Some (U, numbers) else
  match fuel, numbers with
  | S fuel, h :: rest =>
    if h =? 0 then
      match sort_out fuel P (remove U v) spares z classes rest with
      | Some (B, rest) => Some (Z.lor B (bit v), rest)
      | None => None
      end
    else if (0 <=? z) && negb (has P z) && negb (has spares z) && negb (has spares v) then
      match absorb spares z (Z.lor (N v) spares) classes numbers with
      | Some (classes, rest) =>
        sort_out fuel P (remove U v) (Z.lor spares (bit z)) (Z.succ z) (Z.lor (bit v) (bit z) :: classes) rest
      | None => None
      end
    else None
  | _, _ => None
  end.

Definition plain_node : node := fun P k numbers =>
  let (U, classes) := colour enough P (k - 1) [] in sort_out enough P U 0 first_spare classes numbers.

(** * Filling the classes

    All but at most [g] of the classes can be filled with distinct members of [F], in ways that are [ok]. *)

Fixpoint gaps (ok : Z -> Z -> Prop) (classes : list Z) (F : Z -> Prop) (g : Z) : Prop :=
  match classes with
  | [] => 0 <= g
  | C :: rest =>
    gaps ok rest F (g - 1) \/ exists x, F x /\ has C x = true /\ ok C x /\ gaps ok rest (fun y => F y /\ y <> x) g
  end.

Definition any (C x : Z) : Prop := True.
Local Hint Unfold any : core.

Lemma gaps_weaken (ok ok' : Z -> Z -> Prop) classes : forall (F F' : Z -> Prop) g g', gaps ok classes F g ->
  (forall x, F x -> F' x) -> (forall C x, F x -> ok C x -> ok' C x) -> g <= g' -> gaps ok' classes F' g'.
Proof.
  induction classes as [|C rest IH]; simpl; intros F F' g g' H HF Hok L; [lia|].
  destruct H as [H|(x & ? & ? & ? & H)]; [left|right; exists x; repeat split; auto];
    apply (IH _ _ _ _ H); auto; try lia; intuition.
Qed.

Lemma gaps_nonneg ok classes : forall F g, gaps ok classes F g -> 0 <= g.
Proof. induction classes; simpl; auto. intros F g [H|(x & _ & _ & _ & H)]; apply IHclasses in H; lia. Qed.

Lemma mark_grows spare classes : forall h C marked F g,
  mark spare h classes = Some (C, marked) -> gaps any classes F g -> gaps any marked F g.
Proof.
  induction classes as [|D rest IH]; simpl; [discriminate|]. intros h C marked F g M H.
  destruct (h =? 1); [|destruct (mark _ _ rest) as [[]|] eqn:E; [|discriminate]]; injection M as <- <-; simpl;
    (destruct H as [H|(x & ? & ? & ? & H)]; [left|right; exists x]); rewrite ?has_lor; eauto 6.
Qed.

Lemma absorb_grows spares z numbers : forall X classes marked rest F g,
  absorb spares z X classes numbers = Some (marked, rest) -> gaps any classes F g -> gaps any marked F g.
Proof.
  induction numbers as [|h numbers IH]; simpl; [discriminate|]. intros X classes marked rest F g A H.
  destruct (mark _ _ _) as [[C next]|] eqn:M; [|discriminate]. apply (mark_grows _ _ _ _ _ _ _ M) in H.
  destruct (has C z); [discriminate|]. destruct (_ =? 0); [congruence|]. destruct (single _); [eauto|discriminate].
Qed.

(** What fills a class that has not been named yet is in X. *)
Definition named_or (z : Z) (X : Z -> Prop) (C x : Z) : Prop := has C z = true \/ X x.

(** The named class is empty and takes the spare, or what fills it fills no other. *)
Lemma mark_fills z X classes : 0 <= z -> forall h C marked F g,
  mark (bit z) h classes = Some (C, marked) -> has C z = false -> ~ F z -> gaps (named_or z X) classes F g ->
  gaps any marked (fun x => F x \/ x = z) (g - 1) \/
  exists u, F u /\ X u /\ has C u = true /\ gaps (named_or z (fun x => X x /\ x <> u)) marked F g.
Proof.
  intros Z. induction classes as [|D rest IH]; simpl; [discriminate|]. intros h C marked F g M Unnamed Fresh H.
  destruct (h =? 1); [|destruct (mark _ _ rest) as [[]|] eqn:E; [|discriminate]]; injection M as <- <-; simpl;
    destruct H as [H|(x & Fx & Dx & Ok & H)].
  - left. right. exists z. rewrite has_lor, has_bit. repeat split; auto.
    apply (gaps_weaken _ _ _ _ _ _ _ H); auto; [|lia]. intuition congruence.
  - right. exists x. destruct Ok; [congruence|]. repeat split; auto. right. exists x.
    unfold named_or at 1. rewrite !has_lor, !has_bit. repeat split; auto.
    apply (gaps_weaken _ _ _ _ _ _ _ H); auto; [|lia]. unfold named_or. tauto.
  - destruct (IH _ _ _ _ _ E Unnamed Fresh H) as [G|(u & ? & ? & ? & G)]; [auto|right; exists u; auto].
  - destruct (IH _ _ _ (fun y => F y /\ y <> x) _ E Unnamed (fun f => Fresh (proj1 f)) H) as [G|(u & [?
      ?] & ? & ? & G)]; [left|right].
    + right. exists x. repeat split; auto. apply (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia]. intuition congruence.
    + exists u. repeat split; auto. right. exists x. unfold named_or in *. repeat split; auto. intuition.
Qed.

Lemma absorb_fills spares z (F : Z -> Prop) g : 0 <= z -> ~ F z ->
  (forall u x, F u -> F x -> x <> u -> has spares u = false -> has (Z.lor (N u) spares) x = true) ->
  forall numbers X classes marked rest, absorb spares z X classes numbers = Some (marked, rest) ->
  gaps (named_or z (fun x => has X x = true)) classes F g -> gaps any marked (fun x => F x \/ x = z) (g - 1).
Proof.
  intros Z Fresh Joined. induction numbers as [|h numbers IH]; simpl; [discriminate|]. intros X classes marked rest A H.
  destruct (mark _ _ _) as [[C next]|] eqn:M; [|discriminate]. destruct (has C z) eqn:Unnamed; [discriminate|].
  destruct (mark_fills _ _ _ Z _ _ _ _ _ M Unnamed Fresh H) as [G|(u & Fu & Xu & Cu & G)].
  - destruct (_ =? 0); [congruence|]. destruct (single _); [eauto using absorb_grows|discriminate].
  - assert (U : has (Z.land C X) u = true) by now apply has_land.
    destruct (Z.eqb_spec (Z.land C X) 0) as [E|_]; [now rewrite E, has_zero in U|].
    destruct (single _) eqn:One; [|discriminate]. rewrite <- (single_spec _ _ One U) in A.
    apply (IH _ _ _ _ A), (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia].
    intros D x Fx [?|[? ?]]; [now left|right].
    destruct (has spares u) eqn:Spare; [now apply has_remove|apply has_land; auto].
Qed.

Lemma greedy_spec fuel : forall R C, (forall u v, has C u = true -> has (Z.lor C R) v = true -> has (N u) v <> true) ->
  let D := greedy fuel R C in
  (forall v, has D v = true -> has (Z.lor C R) v = true) /\
  forall u v, has D u = true -> has D v = true -> has (N u) v <> true.
Proof.
  induction fuel as [|fuel IH]; simpl; intros R C H; setoid_rewrite has_lor in H; setoid_rewrite has_lor; [auto|].
  set (x := Z.log2 R). destruct (has R x) eqn:Rx; [|auto].
  destruct (IH (Z.land R (apart x)) (Z.lor C (bit x))) as [Inside Stable].
  - intros u v. rewrite !has_lor, has_land, !has_bit.
    pose proof (H u v). pose proof (H v x). pose proof (Apart x v). pose proof (N_simple u v). intuition (subst; auto).
  - split; auto. intros v V%Inside. rewrite !has_lor, has_land, has_bit in V. intuition (subst; auto).
Qed.

Section OneClique.
Variables (P : Z) (K : list Z).
Hypothesis HK : clique_in N P K.

(** While the vertices [U] wait their turn, the rest of the clique and the spares fill the classes. *)
Definition waiting (U : Z) : Z := sum (fun x => if has U x then 1 else 0) K.
Definition fillers (U spares x : Z) : Prop := In x K /\ has U x <> true \/ has spares x = true.

Lemma waiting_ldiff U C : (forall v, has C v = true -> has U v = true) ->
  waiting U = waiting (Z.ldiff U C) + sum (fun _ => 1) (filter (has C) K).
Proof.
  intros H. unfold waiting. rewrite sum_filter, <- sum_add. apply sum_ext. intros v _. specialize (H v).
  rewrite Z.ldiff_spec. destruct (has U v), (has C v); auto. now discriminate H.
Qed.

Lemma waiting_remove U v : has U v = true -> waiting U = waiting (remove U v) + if listed K v then 1 else 0.
Proof.
  intros H. rewrite (waiting_ldiff U (bit v)) by now intros u [-> _]%has_bit. f_equal. rewrite sum_filter.
  pose proof (has_nonneg _ _ H). destruct (listed K v) eqn:L.
  - apply listed_spec in L. rewrite <- (sum_single (fun _ => 1) K v) at 1 by (auto; apply HK). apply sum_ext.
    intros u _.
    pose proof (has_bit v u). destruct (has (bit v) u), (Z.eqb_spec u v); subst; intuition discriminate.
  - apply sum_zero. intros u I%listed_spec. destruct (has (bit v) u) eqn:E; auto. apply has_bit in E as [-> _].
    congruence.
Qed.

Lemma colour_fills b fuel : forall U budget classes, 0 <= budget ->
  gaps any classes (fillers U 0) (b + waiting U - budget) ->
  let (U, classes) := colour fuel U budget classes in gaps any classes (fillers U 0) (b + waiting U).
Proof.
  induction fuel as [|fuel IH]; simpl; intros U budget classes B G;
    [|destruct (Z.leb_spec budget 0); [|destruct (U =? 0)]]; simpl;
    try (apply (gaps_weaken _ _ _ _ _ _ _ G); auto; lia).
  destruct (greedy_spec enough U 0) as [Inside Stable]; [now intros u v E%has_zero|].
  set (C := greedy enough U 0) in *. simpl in Inside. rewrite (waiting_ldiff U C Inside) in G. apply IH; [lia|]. simpl.
  destruct (at_most_one _ _ _ (has C) HK Stable) as [E|[x E]]; rewrite E in G; simpl in G.
  - left. apply (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia]. intros x. unfold fillers. rewrite has_ldiff. tauto.
  - right. exists x. assert (In x (filter (has C) K)) as [Kx Cx]%filter_In by (rewrite E; now left).
    unfold fillers at 1. rewrite has_ldiff. repeat split; [tauto|auto|].
    apply (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia]. intros y. unfold fillers. rewrite has_ldiff, has_zero.
    specialize (Inside x Cx). intuition congruence.
Qed.

Lemma sort_out_fills b fuel : forall U spares z classes numbers B rest,
  sort_out fuel P U spares z classes numbers = Some (B, rest) -> (forall v, In v K -> has B v <> true) ->
  gaps any classes (fillers U spares) (b + waiting U) -> 0 <= b.
Proof.
  induction fuel as [|fuel IH]; intros U spares z classes numbers B rest H Avoids G; cbn [sort_out] in H;
    set (v := Z.log2 U) in H; (destruct (has U v) eqn:Uv; cbn [negb] in H); try discriminate.
  1, 3: injection H as <- _; apply gaps_nonneg in G; unfold waiting in G; rewrite sum_zero in G; [lia|];
    intros x I%Avoids; now destruct (has U x).
  destruct numbers as [|h numbers]; [discriminate|]. pose proof (has_nonneg _ _ Uv) as V.
  rewrite (waiting_remove U v Uv) in G. pose proof (listed_spec K v) as L. destruct (h =? 0).
  - destruct (sort_out _ _ _ _ _ _ _) as [[B' ?]|] eqn:E; [injection H as <- _|discriminate].
    setoid_rewrite has_lor in Avoids. apply (IH _ _ _ _ _ _ _ E); [intros x I%Avoids; tauto|].
    destruct (listed K v); [destruct (Avoids v); [tauto|right; now apply has_bit]|].
    apply (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia]. intros x. unfold fillers. rewrite has_remove. tauto.
  - destruct (_ && _) eqn:Fresh in H; [|discriminate].
    destruct (absorb _ _ _ _ _) as [[marked ?]|] eqn:A; [|discriminate]. reflect.
    assert (New : ~ fillers U spares z) by (intros [[I _]|?]; [apply HK in I|]; congruence).
    apply (IH _ _ _ _ _ _ _ H Avoids). right. destruct (listed K v).
    + assert (Kv : In v K) by tauto. exists v. unfold fillers at 1. rewrite has_remove, (has_lor (bit v)), has_bit.
      repeat split; [tauto|auto|].
      apply (absorb_fills _ _ (fillers U spares) (b + (waiting (remove U v) + 1))) in A; auto.
      * apply (gaps_weaken _ _ _ _ _ _ _ A); auto; [|lia]. intros x. apply HK in Kv.
        unfold fillers. rewrite has_remove, has_lor, has_bit. intuition (subst; auto; congruence).
      * intros u x [[Ku _]|?] [[Kx _]|?] ? ?; apply has_lor; auto; [left; apply HK; auto|congruence].
      * apply (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia]. intros C x [[Kx ?]|?] _; right; apply has_lor; auto.
        left. apply HK; auto. congruence.
    + exists z. unfold fillers at 1. rewrite !has_lor, !has_bit. repeat split; auto.
      apply (absorb_grows _ _ _ _ _ _ _ _ _ A), (gaps_weaken _ _ _ _ _ _ _ G); auto; [|lia].
      intros x Fx. split; [|congruence]. unfold fillers in *. rewrite has_remove, has_lor. tauto.
Qed.
End OneClique.

Theorem plain_node_sound : sound_node N (fun _ => 1) plain_node.
Proof.
  intros P k numbers B rest Positive H K C. unfold plain_node in H. cbn [around weigh inside limit] in *.
  pose proof (proj1 (proj2 C)) as I. setoid_rewrite has_ldiff in I.
  apply (clique_in_within _ _ P) in C; [|apply I].
  pose proof (colour_fills P K C (k - 1 - sum (fun _ => 1) K) enough P (k - 1) []) as G.
  destruct (colour _ _ _ _) as [U classes]. eapply sort_out_fills in H; [|exact C|apply I|apply G]; [lia|lia|].
  simpl. unfold waiting. rewrite (sum_ext (fun x => if has P x then 1 else 0) (fun _ => 1)); [lia|].
  now intros v [-> _]%I.
Qed.
End Absorption.
