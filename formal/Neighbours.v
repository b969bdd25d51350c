(** The checker's form of a graph: for each vertex, the mask of its neighbours. *)
From ExactWalk Require Export Masks.

(** [tests] gives one bit of an original row. In a large sparse graph that is far quicker than making the row. *)
Record neighbours := {
  original : Z -> Z;
  tests : Z -> Z -> bool;
  tests_spec : forall u v, tests u v = has (original u) v;
  changed : table (option Z) }.

Definition row (N : neighbours) (v : Z) : Z :=
  match get None (changed N) v with Some m => m | None => original N v end.
Coercion row : neighbours >-> Funclass.

Definition linked (N : neighbours) (u : Z) : Z -> bool :=
  match get None (changed N) u with Some m => has m | None => tests N u end.

Definition of_rows (f : Z -> Z) : neighbours := Build_neighbours f (fun u => has (f u)) (fun _ _ => eq_refl) Empty.

(** New rows for a few vertices. Thousands of such changes leave a look-up as quick as one does. *)
Definition change_rows (N : neighbours) (f : Z -> Z) (keys : list Z) : neighbours :=
  Build_neighbours (original N) (tests N) (tests_spec N) (put_all (fun v => Some (f v)) keys (changed N)).

Lemma linked_spec N u v : linked N u v = has (N u) v.
Proof. unfold linked, row. destruct (get None (changed N) u); auto using tests_spec. Qed.

Lemma unchanged_spec f t H v : Build_neighbours f t H Empty v = f v.
Proof. reflexivity. Qed.

Lemma of_rows_spec f v : of_rows f v = f v.
Proof. reflexivity. Qed.

Lemma change_rows_spec N f keys v : change_rows N f keys v = if listed keys v then f v else N v.
Proof. unfold row. simpl. rewrite get_put_all. now destruct (listed keys v). Qed.
Global Opaque row linked.

Definition simple (N : neighbours) : Prop :=
  forall u v, has (N u) v = true -> has (N v) u = true /\ u <> v.

Definition represents (N : neighbours) (G : graph) : Prop :=
  simple N /\ forall u v, has (N u) v = true <-> vertex G u /\ vertex G v /\ adjacent G u v.

Definition add_arc (t : table (list Z)) (u v : Z) := put t u (v :: get [] t u).

(** Up to this many vertices, every row is made once and kept. *)
Definition few : Z := 4096.

Lemma listed_mask l v : (0 <=? v) && listed l v = has (mask l) v.
Proof. apply eq_true_iff_eq. rewrite andb_true_iff, Z.leb_le, listed_spec, has_mask. tauto. Qed.

Definition of_lists (near : Z -> list Z) : neighbours :=
  Build_neighbours (fun u => mask (near u)) (fun u => let l := near u in fun v => (0 <=? v) && listed l v)
    (fun u => listed_mask (near u)) Empty.

(** In a larger graph, only the rows that take less room than their lists are kept. *)
Definition of_edges (n : Z) (edges : list (Z * Z)) : neighbours :=
  let lists := fold_left (fun t e => add_arc (add_arc t (fst e) (snd e)) (snd e) (fst e)) edges Empty in
  let inside v := (0 <=? v) && (v <? n) in
  let near u := filter (fun v => inside u && inside v && negb (u =? v)) (get [] lists u) in
  if n <=? few then of_rows (remember n (fun u => mask (near u)))
  else change_rows (of_lists near) (fun u => mask (near u)) (keys_where (fun l => n <=? 256 * size l) lists).

Definition opposite_row (P : Z) (N : neighbours) (u : Z) : Z := if has P u then Z.ldiff P (Z.lor (N u) (bit u)) else 0.

Definition opposite_test (P : Z) (N : neighbours) (u : Z) : Z -> bool :=
  let near := linked N u in fun v => has P u && has P v && negb (u =? v) && negb (near v).

Lemma has_if (b : bool) P v : has (if b then P else 0) v = true <-> b = true /\ has P v = true.
Proof. destruct b; [|rewrite has_zero]; intuition discriminate. Qed.

Lemma has_opposite_row P N u v :
  has (opposite_row P N u) v = true <-> has P u = true /\ has P v = true /\ u <> v /\ has (N u) v <> true.
Proof. unfold opposite_row. rewrite has_if, has_ldiff, has_lor, has_bit. pose proof (has_nonneg P v). intuition. Qed.

Lemma opposite_test_spec P N u v : opposite_test P N u v = has (opposite_row P N u) v.
Proof.
  apply eq_true_iff_eq. unfold opposite_test.
  rewrite has_opposite_row, linked_spec, !andb_true_iff, !negb_true_iff, Z.eqb_neq, not_true_iff_false. tauto.
Qed.

(** The complement of the subgraph on [P]. *)
Definition opposite (P : Z) (N : neighbours) : neighbours :=
  if Z.log2 P <? few then of_rows (remember (Z.log2 P + 1) (opposite_row P N))
  else Build_neighbours (opposite_row P N) (opposite_test P N) (opposite_test_spec P N) Empty.

Lemma of_edges_spec n edges : 0 <= n -> represents (of_edges n edges) (graph_of n edges).
Proof.
  intros Hn.
  assert (A : forall t a b u v, In v (get [] (add_arc t a b) u) <-> (a, b) = (u, v) \/ In v (get [] t u)).
  { intros. unfold add_arc. rewrite get_put. destruct (Z.eqb_spec u a); subst; simpl; intuition congruence. }
  assert (L : forall u v, In v (get [] (fold_left (fun t e => add_arc (add_arc t (fst e) (snd e)) (snd e) (fst e))
                                          edges Empty) u) <-> In (u, v) edges \/ In (v, u) edges).
  { intros. rewrite <- fold_left_rev_right, !(in_rev edges). induction (rev edges) as [|[a b] l IH]; simpl.
    - change (False <-> False \/ False). tauto.
    - rewrite !A, IH. intuition congruence. }
  assert (E : forall u v, has (of_edges n edges u) v = true <->
                          0 <= u < n /\ 0 <= v < n /\ adjacent (graph_of n edges) u v).
  { intros. unfold of_edges, of_lists.
    destruct (n <=? few); [rewrite of_rows_spec, remember_spec|rewrite change_rows_spec, unchanged_spec; destruct (listed _ u)];
      rewrite has_mask, filter_In, L, !andb_true_iff, negb_true_iff, Z.eqb_neq, !Z.leb_le, !Z.ltb_lt; simpl; intuition. }
  split; [|exact E]. intros u v. rewrite !E. simpl. intuition.
Qed.

Lemma has_opposite P N u v :
  has (opposite P N u) v = true <-> has P u = true /\ has P v = true /\ u <> v /\ has (N u) v <> true.
Proof.
  unfold opposite. destruct (_ <? few); [rewrite of_rows_spec, remember_spec|rewrite unchanged_spec]; apply has_opposite_row.
Qed.

Lemma opposite_simple P N : simple N -> simple (opposite P N).
Proof. intros S u v. rewrite !has_opposite. pose proof (S v u). intuition. Qed.

Lemma opposite_spec N G : 0 <= order G -> represents N G -> represents (opposite (Z.ones (order G)) N) (complement G).
Proof.
  intros Hn [S R]. split; [now apply opposite_simple|]. intros u v.
  rewrite has_opposite, R, !has_ones by auto. unfold vertex. simpl. tauto.
Qed.

(** * Cliques and stable sets *)

Definition clique_in (N : neighbours) (P : Z) (K : list Z) : Prop :=
  NoDup K /\ (forall v, In v K -> has P v = true) /\
  forall u v, In u K -> In v K -> u <> v -> has (N u) v = true.

Lemma clique_in_spec N G K : 0 <= order G -> represents N G -> clique_in N (Z.ones (order G)) K <-> clique G K.
Proof.
  intros Hn [_ R]. unfold clique_in, clique. setoid_rewrite R. setoid_rewrite (has_ones _ _ Hn).
  unfold vertex. split; intros (D & I & A); (split; [|split]); auto. intros u v U V E. now apply A.
Qed.

Lemma clique_in_filter N P R p K : clique_in N P K ->
  (forall v, In v K -> has P v = true -> p v = true -> has R v = true) -> clique_in N R (filter p K).
Proof.
  intros (D & I & A) H. split; [now apply NoDup_filter|].
  split; [intros v|intros u v]; rewrite !filter_In; intuition.
Qed.

Lemma clique_in_within N P R K : clique_in N P K -> (forall v, In v K -> has R v = true) -> clique_in N R K.
Proof. intros (D & I & A) H. now split. Qed.

Definition without (v : Z) (K : list Z) := filter (fun u => negb (u =? v)) K.

Lemma in_without v K u : In u (without v K) <-> In u K /\ u <> v.
Proof. unfold without. now rewrite filter_In, negb_true_iff, Z.eqb_neq. Qed.

Lemma sum_without w v K : NoDup K -> In v K -> sum w K = w v + sum w (without v K).
Proof. intros D I. now rewrite (sum_split (fun u => u =? v)), sum_filter, sum_single. Qed.

Lemma clique_in_without N P K v : clique_in N P K -> In v K -> clique_in N (Z.land P (N v)) (without v K).
Proof.
  intros C I. apply (clique_in_filter _ _ _ _ _ C). intros u U H E. reflect.
  apply has_land. split; auto. apply C; auto.
Qed.

Lemma clique_in_cons N P K v : simple N -> has P v = true -> clique_in N (Z.land P (N v)) K -> clique_in N P (v :: K).
Proof.
  intros S H (D & I & A). setoid_rewrite has_land in I. split; [|split].
  - constructor; auto. intros V. now apply (S v v); [apply I|].
  - intros u [<-|U]; auto. now apply I.
  - intros a b [<-|U] [<-|V] E; [congruence|now apply I|now apply S, I|auto].
Qed.

Fixpoint is_clique (N : neighbours) (P : Z) (K : list Z) : bool :=
  match K with [] => true | v :: rest => has P v && is_clique N (Z.land P (N v)) rest end.

Lemma is_clique_spec N K : simple N -> forall P, is_clique N P K = true -> clique_in N P K.
Proof.
  intros S. induction K; simpl; intros P H; reflect; [|now apply clique_in_cons; auto].
  split; [constructor|simpl; tauto].
Qed.

(** Pair by pair if [C] has few members for the width of its mask. *)
Definition is_stable (N : neighbours) (C : list Z) : bool :=
  if size C <=? 4 + Z.shiftr (largest id C) 9
  then forallb (fun u => let near := linked N u in forallb (fun v => negb (near v)) C) C
  else let m := mask C in forallb (fun u => disjoint (N u) m) C.

Lemma is_stable_spec N C u v : is_stable N C = true ->
  has (mask C) u = true -> has (mask C) v = true -> has (N u) v = true -> False.
Proof.
  unfold is_stable. intros H [U _]%has_mask V A. destruct (_ <=? _); rewrite forallb_forall in H; specialize (H u U).
  - apply has_mask in V as [V _]. rewrite forallb_forall in H. specialize (H v V). now rewrite linked_spec, A in H.
  - eapply disjoint_spec; eauto.
Qed.

Lemma at_most_one N P K (member : Z -> bool) : clique_in N P K ->
  (forall u v, member u = true -> member v = true -> has (N u) v <> true) ->
  filter member K = [] \/ exists x, filter member K = [x].
Proof.
  intros (D & _ & A) Stable. apply (NoDup_filter member) in D. pose proof (fun x => proj1 (filter_In member x K)) as I.
  destruct (filter member K) as [|u [|v l]]; eauto. destruct (I u), (I v); simpl; auto.
  destruct (Stable u v); auto. apply A; auto. inversion D. simpl in *. intuition.
Qed.

Lemma meets_once N P K C w c : clique_in N P K -> is_stable N C = true ->
  0 <= c -> (forall v, In v C -> w v <= c) -> sum w (filter (has (mask C)) K) <= c.
Proof.
  intros H S Hc B. destruct (at_most_one _ _ _ _ H (fun u v => is_stable_spec N C u v S)) as [->|[x E]]; [auto|].
  assert (In x (filter (has (mask C)) K)) as [_ [X%B _]%has_mask]%filter_In by (rewrite E; now left).
  rewrite E. simpl. lia.
Qed.
