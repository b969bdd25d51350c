(** Clause proofs with hints, over the variables "vertex i has colour j". A set of literals is a mask. *)
From Coq Require Import ZifyBool.
From ExactWalk Require Export Colourings.

(** The rest of the lemmas is decoded when it is needed. *)
Inductive lemmas := NoMore | Next (literals hints : list Z) (rest : unit -> lemmas).

Section Clauses.
(** The vertices are renumbered from 0 to m - 1, and [near i] lists the neighbours of i. *)
Variables (m c q : Z) (near : Z -> list Z).

Definition literal (i j : Z) : Z := 2 * (i * c + j).
Definition negation (l : Z) : Z := l + 1 - 2 * (l mod 2).

(** The literals that are false if [l] is true. *)
Definition excluded_by (l : Z) : Z :=
  let i := l / 2 / c in let j := (l / 2) mod c in
  mask (negation l ::
        if (l mod 2 =? 0) && (0 <=? i) && (i <? m)
        then map (literal i) (without j (range c)) ++ map (fun s => literal s j) (near i) else []).

(** The literals 0 and 1. It stands for any number that names no clause. *)
Definition tautology : Z := 3.

Definition starting (vertices : list Z) (h : Z) : Z :=
  let i := (h - m) / c in let j := (h - m) mod c in
  if (0 <=? h) && (h <? m) then mask (map (literal h) (range c))
  else if (0 <=? i) && (i <? m) && (0 <? j)
  then mask (literal i j + 1 :: map (fun s => literal s (j - 1)) (filter (fun s => s <? i) vertices))
  else tautology.

Section Following.
Variables (excluded start : Z -> Z) (first_lemma : Z).

Definition assume (F l : Z) : Z := Z.lor F (excluded l).

Fixpoint propagates (proved : table Z) (F : Z) (hints : list Z) : bool :=
  match hints with
  | [] => false
  | h :: rest =>
    let open := Z.ldiff (if h <? first_lemma then start h else get tautology proved h) F in
    (open =? 0) || single open && propagates proved (assume F (Z.log2 open)) rest
  end.

Fixpoint follows (proved : table Z) (number F : Z) (ls : lemmas) : bool :=
  match ls with
  | NoMore => false
  | Next literals hints rest =>
    forallb (Z.leb 0) literals && propagates proved (fold_left assume (map negation literals) F) hints &&
    match literals with
    | [] => true
    | l :: more =>
      follows (put proved number (mask literals)) (number + 1) (match more with [] => assume F l | _ => F end) (rest tt)
    end
  end.
End Following.

Definition contradicts (ls : lemmas) : bool :=
  let first_lemma := m + m * c in
  let excluded := remember (2 * m * c) excluded_by in
  let F := fold_left (assume excluded) (map (fun i => literal i i) (range q)) 0 in
  follows excluded (remember first_lemma (starting (range m))) first_lemma Empty first_lemma F ls.

(** * The colours can be numbered by first use *)

Definition colours_all (colour : Z -> Z) : Prop :=
  forall i, 0 <= i < m -> 0 <= colour i < c /\ forall s, In s (near i) -> colour i <> colour s.

Definition in_order (t : Z) (colour : Z -> Z) : Prop :=
  forall i, 0 <= i < t -> 0 < colour i -> exists s, 0 <= s < i /\ colour s = colour i - 1.

Lemma first_use colour : colours_all colour -> forall t, 0 <= t -> t <= m ->
  exists colour used, colours_all colour /\ in_order t colour /\ 0 <= used /\
    (forall i, 0 <= i < t -> colour i < used) /\ (0 < used -> exists s, 0 <= s < t /\ colour s = used - 1).
Proof.
  intros H. refine (natlike_ind _ _ _).
  - exists colour, 0. unfold in_order. split; [auto|]. repeat split; lia.
  - clear H colour. intros t T IH M. destruct IH as (colour & used & All & Order & U & Below & Last); [lia|].
    pose proof (proj1 (All t ltac:(lia))) as Range. destruct (Z.lt_ge_cases (colour t) used) as [Old|New].
    + exists colour, used. split; [auto|]. split; [|split; [auto|split]].
      * intros i I Pos. destruct (Z.eq_dec i t) as [->|]; [|apply Order; lia].
        enough (E : forall d, 0 <= d -> d < used -> exists s, 0 <= s < t /\ colour s = used - 1 - d).
        { destruct (E (used - colour t)) as (s & ? & ?); try lia. exists s. lia. }
        refine (natlike_ind _ _ _).
        -- intros (s & ? & ?)%Last. exists s. lia.
        -- intros d D E L. destruct E as (s & S & E); [lia|]. destruct (Order s) as (r & ? & ?); try lia. exists r. lia.
      * intros i I. specialize (Below i). destruct (Z.eq_dec i t); subst; lia.
      * intros (s & ? & ?)%Last. exists s. lia.
    + set (swap := fun j => if j =? colour t then used else if j =? used then colour t else j).
      assert (Swap : forall j, j = colour t /\ swap j = used \/ j = used /\ swap j = colour t \/
                               j <> colour t /\ j <> used /\ swap j = j).
      { intros j. unfold swap. destruct (Z.eqb_spec j (colour t)), (Z.eqb_spec j used); lia. }
      clearbody swap.
      assert (Same : forall i, 0 <= i < t -> swap (colour i) = colour i).
      { intros i I%Below. specialize (Swap (colour i)). lia. }
      assert (Fresh : swap (colour t) = used) by (specialize (Swap (colour t)); lia).
      exists (fun i => swap (colour i)), (used + 1). split; [|split; [|split; [lia|split]]].
      * intros i [R D]%All. pose proof (Swap (colour i)). split; [lia|]. intros s S%D. specialize (Swap (colour s)).
        lia.
      * intros i I. destruct (Z.eq_dec i t) as [->|].
        -- rewrite Fresh. intros (s & ? & ?)%Last. exists s. now rewrite Same.
        -- rewrite Same by lia. intros (s & ? & ?)%Order; [|lia]. exists s. rewrite Same; lia.
      * intros i I. specialize (Below i). specialize (Same i). destruct (Z.eq_dec i t); subst; lia.
      * exists t. lia.
Qed.

(** * Soundness, for a colouring that is so numbered *)

Section Truth.
Variable colour : Z -> Z.
Hypotheses (All : colours_all colour) (Order : in_order m colour).

Definition truth (l : Z) : bool := eqb (l mod 2 =? 0) (colour (l / 2 / c) =? (l / 2) mod c).
Definition all_false (F : Z) : Prop := forall l, has F l = true -> truth l = false.
Definition some_true (C : Z) : Prop := exists l, has C l = true /\ truth l = true.

Lemma truth_literal i j : 0 <= j < c -> truth (literal i j) = (colour i =? j).
Proof.
  intros J. unfold truth, literal. rewrite (Z.mul_comm 2), Z.mod_mul, Z.div_mul, Z.add_comm by lia.
  rewrite Z.div_add, Z.mod_add, Z.div_small, Z.mod_small by lia. simpl. now destruct (colour i =? j).
Qed.

Lemma truth_negation l : truth (negation l) = negb (truth l).
Proof.
  unfold truth, negation. replace ((l + 1 - 2 * (l mod 2)) / 2) with (l / 2) by (Z.div_mod_to_equations; lia).
  replace ((l + 1 - 2 * (l mod 2)) mod 2 =? 0) with (negb (l mod 2 =? 0)) by (Z.div_mod_to_equations; lia).
  now destruct (l mod 2 =? 0), (colour _ =? _).
Qed.

Lemma excluded_by_false l : truth l = true -> all_false (excluded_by l).
Proof.
  intros T x [[<-|X] _]%has_mask; [now rewrite truth_negation, T|].
  destruct (_ && _) eqn:E in X; [|easy]. apply andb_prop in E as [[Even Low]%andb_prop High].
  unfold truth in T. rewrite Even in T. apply eqb_prop, eq_sym in T. reflect. rewrite <- T in X.
  destruct (All (l / 2 / c)) as [Range Differ]; [lia|].
  apply in_app_or in X as [(j & <- & [J%range_spec ?]%in_without)%in_map_iff|(s & <- & S%Differ)%in_map_iff];
    rewrite truth_literal; lia.
Qed.

Lemma tautology_true : some_true tautology.
Proof. pose proof (truth_negation 0) as H. destruct (truth 0) eqn:T; [exists 0|exists 1]; auto. Qed.

Lemma starting_true h : some_true (starting (range m) h).
Proof.
  unfold starting. set (i := (h - m) / c). set (j := (h - m) mod c).
  destruct (_ && _) eqn:E; [|clear E; destruct (_ && _) eqn:E; [|apply tautology_true]]; reflect.
  - destruct (All h) as [R _]; [lia|]. exists (literal h (colour h)). rewrite truth_literal, has_mask by auto.
    split; [split|lia]; [now apply in_map, range_spec|unfold literal; nia].
  - destruct (All i) as [R _]; [lia|]. assert (J : 0 <= j < c) by (apply Z.mod_pos_bound; lia). clearbody i j.
    destruct (Z.eq_dec (colour i) j) as [E|E].
    + destruct (Order i) as (s & S & C); try lia. exists (literal s (j - 1)). rewrite truth_literal, has_mask by lia.
      split; [split|lia]; [|unfold literal; nia].
      right. apply (in_map (fun s => literal s (j - 1))). rewrite filter_In, range_spec. lia.
    + exists (literal i j + 1). split; [apply has_mask; split; [now left|unfold literal; nia]|].
      replace (literal i j + 1) with (negation (literal i j)); [rewrite truth_negation, truth_literal; lia|].
      unfold negation, literal. rewrite (Z.mul_comm 2 (_ + _)), Z.mod_mul; lia.
Qed.

Variables (excluded start : Z -> Z) (first_lemma : Z).
Hypotheses (Excluded : forall l, truth l = true -> all_false (excluded l)) (Start : forall h, some_true (start h)).

Lemma assume_false F l : all_false F -> truth l = true -> all_false (assume excluded F l).
Proof. intros H T x [X|X]%has_lor; [auto|now apply (Excluded l)]. Qed.

Lemma assume_all ls : forall F, all_false F -> (forall l, In l ls -> truth l = true) ->
  all_false (fold_left (assume excluded) ls F).
Proof. induction ls; simpl; auto using assume_false. Qed.

Lemma propagates_sound proved hints : (forall h, some_true (get tautology proved h)) ->
  forall F, propagates excluded start first_lemma proved F hints = true -> ~ all_false F.
Proof.
  intros Proved. induction hints as [|h rest IH]; simpl; [discriminate|]. intros F H False.
  set (C := if h <? first_lemma then _ else _) in H.
  assert (some_true C) as (l & L & T) by (unfold C; now destruct (h <? first_lemma)).
  assert (Open : has (Z.ldiff C F) l = true) by (apply has_ldiff; split; [auto|intros E%False; congruence]).
  apply orb_prop in H as [E|E]; reflect; [now rewrite E, has_zero in Open|].
  apply (IH _ H0), assume_false; auto. now rewrite <- (single_spec _ l).
Qed.

Lemma follows_sound ls : forall proved number F, (forall h, some_true (get tautology proved h)) ->
  follows excluded start first_lemma proved number F ls = true -> ~ all_false F.
Proof.
  induction ls as [|literals hints rest IH]; simpl; [discriminate|]. intros proved number F Proved H False. reflect.
  assert (exists l, In l literals /\ truth l = true) as (l & L & T).
  { apply existsb_exists, not_false_iff_true. intros None%not_true_iff_false.
    apply (propagates_sound _ _ Proved _ H1), assume_all; auto. intros x (l & <- & L)%in_map_iff.
    rewrite truth_negation. destruct (truth l) eqn:T; [|reflexivity]. destruct None. apply existsb_exists. eauto. }
  destruct literals as [|first more]; [easy|]. apply IH in H0.
  - apply H0. destruct more; [|auto]. destruct L as [->|[]]. now apply assume_false.
  - intros h. rewrite get_put. destruct (h =? number); [|auto]. exists l. rewrite has_mask.
    repeat split; auto. apply Z.leb_le; auto.
Qed.
End Truth.

Lemma contradicts_sound ls colour : 0 <= q <= m -> (forall i s, 0 <= s < i -> i < q -> In s (near i)) ->
  contradicts ls = true -> ~ colours_all colour.
Proof.
  intros Q Clique H All. destruct (first_use colour All m) as (f & _ & Fall & Order & _); try lia.
  assert (Fixed : forall i, 0 <= i -> i < q -> f i = i).
  { intros i I. pattern i. apply Zlt_0_ind; auto. clear i I. intros i IH I L.
    destruct (Fall i) as [Range Differ]; [lia|]. destruct (Z.lt_trichotomy (f i) i) as [Low|[E|High]]; auto.
    - destruct (Differ (f i)); [apply Clique; lia|]. symmetry. apply IH; lia.
    - destruct (Order i) as (s & S & E); try lia. rewrite IH in E; lia. }
  assert (Excluded : forall l, truth f l = true -> all_false f (remember (2 * m * c) excluded_by l)).
  { intros l. rewrite remember_spec. now apply excluded_by_false. }
  apply (follows_sound f) in H; auto.
  - apply H, assume_all; auto; [now intros l E%has_zero|]. intros l (i & <- & I%range_spec)%in_map_iff.
    destruct (Fall i) as [Range _]; [lia|]. specialize (Fixed i). rewrite truth_literal; lia.
  - intros h. rewrite remember_spec. now apply starting_true.
  - intros h. apply tautology_true.
Qed.
End Clauses.

(** [names] lists the [m] vertices of the subgraph, of which the first [q] are a clique. *)
Definition clauses_refute (N : neighbours) (P c : Z) (names : table Z) (m q : Z) (ls : lemmas) : bool :=
  let name := remember m (get 0 names) in
  let vertices := range m in
  let near := remember m (fun i => let row := N (name i) in filter (fun s => has row (name s)) vertices) in
  (0 <=? q) && (q <=? m) && forallb (fun i => has P (name i)) vertices &&
  forallb (fun i => forallb (listed (near i)) (range i)) (range q) && contradicts m c q near ls.

Theorem clauses_sound N P c names m q ls : clauses_refute N P c names m q ls = true -> needs_more N P c.
Proof.
  unfold clauses_refute. set (name := remember m (get 0 names)). intros H _ colour [Range Differ]. reflect.
  apply (contradicts_sound _ _ _ _ _ (fun i => colour (name i))) in H0; auto.
  - apply H0. intros i I%range_spec. split; auto. intros s. rewrite remember_spec. intros [S A]%filter_In. auto.
  - intros i s S I. assert (In i (range q)) as E%H1 by (apply range_spec; lia). reflect.
    now apply listed_spec, E, range_spec.
Qed.
