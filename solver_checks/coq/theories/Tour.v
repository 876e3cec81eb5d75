(** A depth-first search of a tree meets every vertex within 2n - 2 hops.

    The tree has the vertices 0 to n - 1, and each parent is smaller than its children. *)

From Coq Require Import Arith Bool List Lia Relation_Operators Operators_Properties.
From Thetacheck Require Import Statements Orders.
Import ListNotations.

(** The search has just gone down to v, or has just come back from v to its parent. *)
Inductive state := Entered (v : nat) | Left (v : nat).

Lemma states_equal_or_differ (a b : state) : {a = b} + {a <> b}.
Proof. repeat decide equality. Qed.

(** The library's lemmas on these lengths have other names from Coq 8.20 on. *)
Lemma count_states entered left : forall a b,
  length (map Entered (seq a entered) ++ map Left (seq b left)) = entered + left.
Proof.
  induction entered as [| entered IH]; simpl; [| auto].
  induction left as [| left IH]; simpl; auto.
Qed.

Section Tour.
  Variables (n : nat) (parent : nat -> nat) (before : nat -> nat -> nat -> bool).
  Hypothesis parent_is_earlier : forall v, 0 < v < n -> parent v < v.
  Hypothesis before_is_strict : forall u, strict (before u).
  Hypothesis before_is_total : forall u v w, v = w \/ before u v w = true \/ before u w v = true.

  Definition is_valid (now : state) : Prop :=
    match now with Entered v => v < n | Left v => 0 < v < n end.
  Definition position (now : state) : nat :=
    match now with Entered v => v | Left v => parent v end.
  Definition is_unswept (now : state) (child : nat) : bool :=
    match now with Entered _ => true | Left v => before (parent v) v child end.

  (** The children that the search has yet to explore. *)
  Definition pending (now : state) : list nat :=
    filter (fun v => (parent v =? position now) && is_unswept now v) (seq 1 (n - 1)).

  Lemma pending_iff now v :
    In v (pending now) <-> 0 < v < n /\ parent v = position now /\ is_unswept now v = true.
  Proof. unfold pending. rewrite filter_In, in_seq, andb_true_iff, Nat.eqb_eq. intuition lia. Qed.

  Inductive step (now : state) : state -> Prop :=
  | explores v : is_least (before (position now)) (pending now) v -> step now (Entered v)
  | backtracks : pending now = [] -> 0 < position now < n -> step now (Left (position now)).

  Lemma step_is_valid now next : step now next -> is_valid next.
  Proof. now intros [v [[[] _]%pending_iff _] | ]. Qed.

  Notation reaches := (clos_refl_trans state step).

  Lemma pending_after now v w :
    is_least (before (position now)) (pending now) v ->
    In w (pending (Left v)) <-> In w (pending now) /\ w <> v.
  Proof.
    intros [(_ & is_child & unswept)%pending_iff least].
    destruct (before_is_strict (position now)) as [irreflexive transitive].
    specialize (least w). rewrite !pending_iff in *. simpl. rewrite is_child. split.
    - intros (w_in & is_sibling & later). split; [split; [easy | split; [easy |]] |].
      + destruct now; [easy | now apply (transitive _ v)].
      + intros ->. now rewrite irreflexive in later.
    - intros [is_pending differs]. split; [easy | split; [easy |]].
      destruct (before_is_total (position now) v w) as [| [| earlier]]; [congruence | easy |].
      now rewrite least in earlier.
  Qed.

  (** If the search comes back from each child of u, it explores them all, and then leaves u. *)
  Lemma explores_all_children u :
    (forall v, 0 < v < n -> parent v = u -> reaches (Entered v) (Left v)) ->
    forall now, position now = u ->
    (forall v, In v (pending now) -> reaches now (Entered v))
    /\ (0 < u < n -> reaches now (Left u)).
  Proof.
    intros comes_back now.
    induction now as [now IH] using (induction_ltof1 _ (fun now => length (pending now))).
    intros <-. unfold ltof in IH.
    assert (pending now = [] \/ exists v, In v (pending now)) as [none | (some & is_pending)]
      by (destruct (pending now); simpl; eauto).
    - split; [now rewrite none | intros; now apply rt_step, backtracks].
    - destruct (least_exists _ _ _ (before_is_strict (position now)) is_pending) as (v & least).
      pose proof (proj1 (pending_iff now v) (proj1 least)) as (v_in & is_child & _).
      assert (goes_down : reaches now (Entered v)) by now apply rt_step, explores.
      assert (returns : reaches now (Left v)) by eauto using rt_trans.
      destruct (IH (Left v)) as [explores_others leaves]; [| easy |].
      + apply (@NoDup_incl_length _ (v :: pending (Left v))).
        * constructor; [rewrite (pending_after now) by easy; tauto | apply NoDup_filter, seq_NoDup].
        * intros w [<- | later]; [apply least | now apply (pending_after now) in later].
      + split; [| eauto using rt_trans]. intros w w_pending.
        destruct (Nat.eq_dec w v) as [-> | differs]; [easy |].
        now apply (rt_trans _ _ _ _ _ returns), explores_others, (pending_after now).
  Qed.

  Lemma comes_back v : 0 < v < n -> reaches (Entered v) (Left v).
  Proof.
    induction v as [v IH] using (induction_ltof1 _ (fun v => n - v)). unfold ltof in IH.
    apply (explores_all_children v); [| easy].
    intros child child_in is_child. apply IH; [| easy]. specialize (parent_is_earlier child). lia.
  Qed.

  Lemma meets_every_vertex t : t < n -> reaches (Entered 0) (Entered t).
  Proof.
    induction t as [t IH] using lt_wf_ind. intros t_in.
    destruct (Nat.eq_dec t 0) as [-> | not_root]; [apply rt_refl |].
    pose proof (parent_is_earlier t). apply rt_trans with (Entered (parent t)); [apply IH; lia |].
    apply (explores_all_children (parent t)); [intros; now apply comes_back | easy |].
    apply pending_iff. repeat split; lia.
  Qed.

  (** * The bound: a search that repeats no state is short, since there are only 2n - 1. *)

  Fixpoint is_run (now : state) (rest : list state) (last : state) : Prop :=
    match rest with
    | [] => now = last
    | next :: rest => step now next /\ is_run next rest last
    end.

  Lemma run_from_the_middle last middle rest : forall now,
    is_run now rest last -> NoDup (now :: rest) -> In middle (now :: rest) ->
    exists shorter, is_run middle shorter last /\ NoDup (middle :: shorter).
  Proof.
    induction rest as [| next rest IH]; intros now run simple [<- | later]; eauto; [easy |].
    apply (IH next); [apply run | now inversion simple | easy].
  Qed.

  Lemma run_without_repeats now last :
    reaches now last -> exists rest, is_run now rest last /\ NoDup (now :: rest).
  Proof.
    intros reached%clos_rt_rt1n.
    induction reached as [now | now next last is_step _ (rest & run & simple)].
    - exists []. repeat constructor. easy.
    - destruct (in_dec states_equal_or_differ now (next :: rest)) as [repeats | is_new].
      + now apply (run_from_the_middle last now rest next).
      + exists (next :: rest). split; [easy | now constructor].
  Qed.

  Lemma run_is_valid last rest : forall now, is_run now rest last -> Forall is_valid rest.
  Proof.
    induction rest; [easy |]. intros now [is_step run]. eauto using step_is_valid.
  Qed.

  Theorem short_tour t :
    t < n -> exists rest, is_run (Entered 0) rest (Entered t) /\ length rest <= 2 * n - 2.
  Proof.
    intros t_in. destruct (run_without_repeats _ _ (meets_every_vertex t t_in))
      as (rest & run & simple).
    exists rest. split; [easy |].
    apply NoDup_incl_length with (l' := map Entered (seq 0 n) ++ map Left (seq 1 (n - 1)))
      in simple.
    - rewrite count_states in simple. simpl in simple. lia.
    - assert (valid : Forall is_valid (Entered 0 :: rest)).
      { constructor; [simpl; lia | now apply run_is_valid in run]. }
      rewrite Forall_forall in valid.
      intros [v | v] v_in%valid; simpl in v_in; apply in_or_app; [left | right];
        apply in_map, in_seq; lia.
  Qed.
End Tour.
