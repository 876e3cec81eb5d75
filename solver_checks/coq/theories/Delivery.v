(** Theorem 2. A goes down to vertex 0. From there, each of its hops is the step of a depth-first
    search of the tree T, in which the parent of a vertex is its lower neighbour in the cone that
    holds vertex 0. *)

From Coq Require Import Arith Bool List Lia Lra Reals Setoid Morphisms.
From Thetacheck Require Import Statements Orders Graph Tour.
Import ListNotations.

Section Delivery.
  Variables (k n : nat) (p : nat -> point).
  Hypothesis points_differ : distinct n p.
  Notation G := (plane k).
  Notation views := (view_at G n p).

  Definition vertex_of (v : nat) : vertex := {| number := v; place := p v |}.

  (** * What a view holds *)

  Lemma in_view u test seen :
    In seen (filter test (neighbours (views u))) <->
    exists v, seen = vertex_of v /\ v < n /\ edge G p u v = true /\ test (vertex_of v) = true.
  Proof.
    simpl. rewrite filter_In, in_map_iff. setoid_rewrite filter_In. setoid_rewrite in_seq. split.
    - intros [(v & <- & [_ v_in] & is_edge) passes]. now exists v.
    - intros (v & -> & v_in & is_edge & passes). split; [exists v |]; repeat split; auto with arith.
  Qed.

  Lemma find_neighbour u v :
    v < n ->
    find (fun w => number w =? v) (neighbours (views u))
    = if edge G p u v then Some (vertex_of v) else None.
  Proof.
    intros v_in. destruct (find _ _) as [seen |] eqn:found.
    - apply find_some, (filter_In (fun w => number w =? v)), in_view in found.
      destruct found as (w & -> & _ & is_edge & <-%Nat.eqb_eq). simpl. now rewrite is_edge.
    - destruct (edge G p u v) eqn:is_edge; [| easy].
      apply find_none with (x := vertex_of v) in found; [now apply Nat.eqb_neq in found |].
      apply (in_map vertex_of), filter_In. rewrite in_seq. auto with arith.
  Qed.

  (** * The sweep *)

  Lemma sweeps_before_iff u v w :
    let key v := sweep_key (p u) (place v) in
    sweeps_before G (views u) v w = true <->
    (key v < key w)%R \/ key v = key w /\ number v < number w.
  Proof.
    unfold sweeps_before. simpl.
    rewrite orb_true_iff, andb_true_iff, negb_true_iff, <- not_true_iff_false, !less_iff,
      Nat.ltb_lt.
    destruct (Rtotal_order (sweep_key (p u) (place v)) (sweep_key (p u) (place w))); intuition lra.
  Qed.

  Lemma sweep_is_strict u : strict (sweeps_before G (views u)).
  Proof.
    split.
    - intros v. apply not_true_is_false. rewrite sweeps_before_iff. intros [| []]; [lra | lia].
    - intros a b c. rewrite !sweeps_before_iff.
      intros [| []] [| []]; [left; lra .. | right; split; [lra | lia]].
  Qed.

  Definition before (u v w : nat) : bool := sweeps_before G (views u) (vertex_of v) (vertex_of w).

  Lemma before_is_strict u : strict (before u).
  Proof. split; intros *; apply (sweep_is_strict u). Qed.

  Lemma before_is_total u v w : v = w \/ before u v w = true \/ before u w v = true.
  Proof.
    unfold before. rewrite !sweeps_before_iff. simpl.
    pose proof (Rtotal_order (sweep_key (p u) (p v)) (sweep_key (p u) (p w))).
    pose proof (Nat.lt_total v w). intuition.
  Qed.

  (** * The tree T *)

  Definition is_parent (u v : nat) : bool :=
    made G p u v && (cone G (p u) (p v) =? cone G (p u) (p 0)).
  Definition parent (u : nat) : nat :=
    match find (is_parent u) (seq 0 u) with Some v => v | None => 0 end.

  Lemma parent_iff u v :
    0 < u < n -> parent u = v <-> made G p u v = true /\ cone G (p u) (p v) = cone G (p u) (p 0).
  Proof.
    intros [not_root u_in].
    assert (is_parent u (parent u) = true) as [is_made same%Nat.eqb_eq]%andb_prop.
    { unfold parent. destruct (find _ _) eqn:found; [now apply find_some in found |].
      destruct (edge_in_the_cone k p u 0 not_root) as (w & is_made & same).
      apply find_none with (x := w) in found; [| apply in_seq; apply made_iff in is_made; lia].
      unfold is_parent in found. now rewrite is_made, same, Nat.eqb_refl in found. }
    split; [now intros <- |]. intros [].
    apply (one_edge_in_a_cone k n p points_differ u); congruence.
  Qed.

  Lemma parent_is_made u : 0 < u < n -> made G p u (parent u) = true.
  Proof. intros u_in. now apply (parent_iff u _ u_in). Qed.

  Lemma parent_is_earlier u : 0 < u < n -> parent u < u.
  Proof. now intros [? _]%parent_is_made%made_iff. Qed.

  (** Lemma 9: a vertex can tell its children. *)
  Lemma is_child_iff u v :
    v < n ->
    edge G p u v = true /\ is_child G (views u) (p 0) (vertex_of v) = true <->
    0 < v /\ parent v = u.
  Proof.
    intros v_in. unfold is_child. rewrite andb_true_iff, Nat.ltb_lt, Nat.eqb_eq, edge_is_symmetric.
    cbn [number place here view_at vertex_of]. split.
    - intros (is_edge & later & same). rewrite parent_iff by lia.
      repeat split; [lia | apply later_end_made; [lia | easy] | easy].
    - intros [not_root [is_made same]%parent_iff]; [| easy].
      repeat split; [now apply made_is_edge | now apply made_iff in is_made | easy].
  Qed.

  (** Lemma 7: ordered Theta-routing towards vertex 0 goes to the parent. *)
  Lemma towards_the_root u : 0 < u < n -> towards G (views u) (p 0) = Some (vertex_of (parent u)).
  Proof.
    intros u_in. unfold towards. rewrite find_neighbour by lia.
    destruct (edge G p u 0) eqn:is_adjacent.
    - do 2 f_equal. symmetry. apply parent_iff; auto using later_end_made with arith.
    - pose proof (parent_is_earlier u u_in) as earlier.
      destruct (proj1 (parent_iff u _ u_in) eq_refl) as [is_made same].
      apply first_finds.
      + split; intros *; apply (hides_is_strict k).
      + apply filter_In. split.
        * apply in_view. exists (parent u).
          repeat split; [lia | now apply made_is_edge | now apply Nat.ltb_lt].
        * destruct (made_hides k n p points_differ u (parent u) 0) as [is_root |]; auto.
          apply made_is_edge in is_made. congruence.
      + intros seen [(v & -> & _ & is_edge & lower%Nat.ltb_lt)%in_view
          [in_cone _]%hides_iff]%filter_In.
        left. f_equal. symmetry. apply parent_iff; auto using later_end_made with arith.
  Qed.

  (** * Going up: Lemma 10 *)

  Notation position := (position parent).
  Notation step := (step n parent before).

  (** The memories with which A is in this state of the search. *)
  Inductive stands_for : state -> memory -> Prop :=
  | at_the_root : stands_for (Entered 0) Empty
  | has_explored v previous : stands_for (Entered v) (Words (p 0) previous false)
  | has_backtracked v : 0 < v < n -> stands_for (Left v) (Words (p 0) (Some v) true).

  Lemma hop_goes_up now held :
    stands_for now held -> exists previous backtracked,
    hop G (views (position now)) held = hop_up G (views (position now)) (p 0) previous backtracked
    /\ forall v, not_yet_swept G (views (position now)) previous backtracked (vertex_of v)
                 = is_unswept parent before now v.
  Proof.
    intros [| v previous | v v_in]; [now exists None, false | now exists previous, false |].
    exists (Some v), true. split; [easy |]. intros w. unfold not_yet_swept, option_map.
    rewrite find_neighbour, edge_is_symmetric, made_is_edge;
      [easy | now apply parent_is_made | easy].
  Qed.

  Lemma hop_follows_the_search now next held :
    step now next -> stands_for now held -> exists then_held,
    hop G (views (position now)) held = Some (position next, then_held)
    /\ stands_for next then_held.
  Proof.
    intros is_step (previous & backtracked & -> & unswept)%hop_goes_up.
    unfold hop_up. set (candidates := filter _ _).
    assert (are_pending : forall seen, In seen candidates <->
                          exists v, seen = vertex_of v /\ In v (pending n parent before now)).
    { intros seen. unfold candidates. rewrite in_view.
      split; intros (v & -> & facts); exists v; revert facts;
        rewrite pending_iff, andb_true_iff, unswept;
        pose proof (is_child_iff (position now) v); tauto. }
    destruct is_step as [v [is_pending least] | none u_in].
    - rewrite (first_finds _ _ (vertex_of v)).
      + eexists. split; [reflexivity | constructor].
      + apply sweep_is_strict.
      + apply are_pending. eauto.
      + intros seen (w & -> & not_earlier%least)%are_pending.
        destruct (before_is_total (position now) v w) as [-> | [|]]; auto. congruence.
    - destruct candidates as [| seen others].
      + rewrite towards_the_root by easy. eexists. split; [reflexivity | now constructor].
      + rewrite none in are_pending. destruct (proj1 (are_pending seen)) as (_ & _ & []). now left.
  Qed.

  Lemma step_follows_an_edge now next :
    step now next -> position next < n /\ edge G p (position now) (position next) = true.
  Proof.
    intros [v [(v_in & <- & _)%pending_iff _] | _ u_in]; simpl.
    - rewrite edge_is_symmetric. split; [easy | now apply made_is_edge, parent_is_made].
    - pose proof (parent_is_earlier _ u_in). split; [lia | now apply made_is_edge, parent_is_made].
  Qed.

  (** * Whole walks *)

  Definition arrives (t hops u : nat) (held : memory) : Prop :=
    exists walk, carry G views t hops u held = Some walk /\ is_path G n p u (map fst walk) t.

  Lemma arrives_now t hops u held : arrived t u held = true -> arrives t hops u held.
  Proof.
    intros is_there. exists []. split; [destruct hops; simpl; now rewrite is_there |].
    now apply andb_prop in is_there as [?%Nat.eqb_eq _].
  Qed.

  Lemma arrives_after_a_hop t hops u held v next :
    hop G (views u) held = Some (v, next) -> v < n /\ edge G p u v = true ->
    arrives t hops v next -> arrives t (S hops) u held.
  Proof.
    intros is_hop is_edge (walk & carried & path).
    destruct (arrived t u held) eqn:is_there; [now apply arrives_now |].
    exists ((v, next) :: walk). cbn [carry]. now rewrite is_there, is_hop, carried.
  Qed.

  Lemma arrives_along_the_search t rest : forall now held hops,
    is_run n parent before now rest (Entered t) -> stands_for now held -> length rest <= hops ->
    arrives t hops (position now) held.
  Proof.
    induction rest as [| next rest IH]; simpl; intros now held hops run represents enough.
    - subst. apply arrives_now. unfold arrived. simpl. rewrite Nat.eqb_refl.
      now inversion represents.
    - destruct run as [is_step run]. destruct hops as [| hops]; [lia |].
      destruct (hop_follows_the_search now next held) as (then_held & is_hop & ?); [easy .. |].
      apply (arrives_after_a_hop _ _ _ _ _ _ is_hop); [now apply step_follows_an_edge |].
      apply IH; auto with arith.
  Qed.

  (** Lemma 6: each vertex but the first has a lower neighbour. *)
  Lemma hop_goes_down u :
    0 < u < n -> exists v, hop G (views u) Empty = Some (v, Empty) /\ v < u /\ edge G p u v = true.
  Proof.
    intros u_in. unfold hop. replace (number (here (views u)) =? 0) with false
      by (symmetry; apply Nat.eqb_neq; simpl; lia).
    destruct (first _ _) as [seen |] eqn:found.
    - apply first_is_in, in_view in found as (v & -> & _ & is_edge & lower%Nat.ltb_lt).
      now exists v.
    - exfalso. apply first_is_none in found. apply (@in_nil _ (vertex_of (parent u))).
      rewrite <- found. apply in_view. exists (parent u). pose proof (parent_is_earlier u u_in).
      repeat split; [lia | now apply made_is_edge, parent_is_made | now apply Nat.ltb_lt].
  Qed.

  Lemma arrives_from t s :
    forall hops, t < n -> s < n -> s + (2 * n - 2) <= hops -> arrives t hops s Empty.
  Proof.
    induction s as [s IH] using lt_wf_ind. intros hops t_in s_in enough.
    destruct (Nat.eq_dec s 0) as [-> | not_root].
    - destruct (short_tour n parent before parent_is_earlier
                  before_is_strict before_is_total t t_in) as (rest & run & short).
      apply (arrives_along_the_search t rest (Entered 0)); [easy | constructor | lia].
    - destruct (hop_goes_down s) as (v & is_hop & lower & is_edge); [lia |].
      destruct hops as [| hops]; [lia |].
      apply (arrives_after_a_hop _ _ _ _ _ _ is_hop); [split; [lia | easy] | apply IH; lia].
  Qed.
End Delivery.

Theorem delivers : Statements.delivers.
Proof.
  intros k n p s t _ points_differ s_in t_in. unfold route.
  destruct (Nat.eqb_spec s t) as [-> | _]; [now exists [] |].
  apply arrives_from; [easy .. | lia].
Qed.
