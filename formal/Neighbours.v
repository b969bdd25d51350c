(** The checker's form of a graph: for each vertex, the mask of its neighbours. *)
From ExactWalk Require Export Masks.

Record neighbours := { original : Z -> Z; changed : table (option Z) }.

Definition row (N : neighbours) (v : Z) : Z :=
  match get None (changed N) v with Some m => m | None => original N v end.
Coercion row : neighbours >-> Funclass.

Definition of_rows (f : Z -> Z) : neighbours := {| original := f; changed := Empty |}.

(** New rows for a few vertices. Thousands of such changes leave a look-up as quick as one does. *)
Definition change_rows (N : neighbours) (f : Z -> Z) (keys : list Z) : neighbours :=
  {| original := original N; changed := put_all (fun v => Some (f v)) keys (changed N) |}.

Lemma of_rows_spec f v : of_rows f v = f v.
Proof. reflexivity. Qed.

Lemma change_rows_spec N f keys v : change_rows N f keys v = if listed keys v then f v else N v.
Proof. unfold row. simpl. rewrite get_put_all. now destruct (listed keys v). Qed.
Global Opaque row.

Definition simple (N : neighbours) : Prop :=
  forall u v, has (N u) v = true -> has (N v) u = true /\ u <> v.

Definition represents (N : neighbours) (G : graph) : Prop :=
  simple N /\ forall u v, has (N u) v = true <-> vertex G u /\ vertex G v /\ adjacent G u v.

Definition add_arc (t : table (list Z)) (u v : Z) := put t u (v :: get [] t u).

Definition of_edges (n : Z) (edges : list (Z * Z)) : neighbours :=
  let all := Z.ones n in
  let lists := fold_left (fun t e => add_arc (add_arc t (fst e) (snd e)) (snd e) (fst e)) edges Empty in
  of_rows (remember n (fun v => if has all v then remove (Z.land all (mask (get [] lists v))) v else 0)).

(** The complement of the subgraph on [P]. *)
Definition opposite (P : Z) (N : neighbours) : neighbours :=
  of_rows (remember (Z.log2 P + 1) (fun v => if has P v then remove (Z.ldiff P (N v)) v else 0)).

Lemma has_if (b : bool) P v : has (if b then P else 0) v = true <-> b = true /\ has P v = true.
Proof. destruct b; [|rewrite has_zero]; intuition discriminate. Qed.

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
  { intros. unfold of_edges. rewrite of_rows_spec, remember_spec, has_if, has_remove, has_land,
      has_mask, L, !has_ones by auto.
    simpl. intuition. }
  split; [|exact E]. intros u v. rewrite !E. simpl. intuition.
Qed.

Lemma has_opposite P N u v :
  has (opposite P N u) v = true <-> has P u = true /\ has P v = true /\ u <> v /\ has (N u) v <> true.
Proof. unfold opposite. rewrite of_rows_spec, remember_spec, has_if, has_remove, has_ldiff. intuition. Qed.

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

(** [m] is [mask C], which the callers need too. *)
Definition is_stable (N : neighbours) (C : list Z) (m : Z) : bool := forallb (fun v => disjoint (N v) m) C.

Lemma is_stable_spec N C u v : is_stable N C (mask C) = true ->
  has (mask C) u = true -> has (mask C) v = true -> has (N u) v = true -> False.
Proof. unfold is_stable. intros H U V A. reflect. apply has_mask in U as [U _]. eapply disjoint_spec; eauto. Qed.

Lemma at_most_one N P K (member : Z -> bool) : clique_in N P K ->
  (forall u v, member u = true -> member v = true -> has (N u) v <> true) ->
  filter member K = [] \/ exists x, filter member K = [x].
Proof.
  intros (D & _ & A) Stable. apply (NoDup_filter member) in D. pose proof (fun x => proj1 (filter_In member x K)) as I.
  destruct (filter member K) as [|u [|v l]]; eauto. destruct (I u), (I v); simpl; auto.
  destruct (Stable u v); auto. apply A; auto. inversion D. simpl in *. intuition.
Qed.

Lemma meets_once N P K C w c : clique_in N P K -> is_stable N C (mask C) = true ->
  0 <= c -> (forall v, In v C -> w v <= c) -> sum w (filter (has (mask C)) K) <= c.
Proof.
  intros H S Hc B. destruct (at_most_one _ _ _ _ H (fun u v => is_stable_spec N C u v S)) as [->|[x E]]; [auto|].
  assert (In x (filter (has (mask C)) K)) as [_ [X%B _]%has_mask]%filter_In by (rewrite E; now left).
  rewrite E. simpl. lia.
Qed.
