(** Strict orders, and the first element of a list. *)

From Coq Require Import Arith Bool List Lia.
From Thetacheck Require Import Statements.
Import ListNotations.

Record strict {A} (before : A -> A -> bool) : Prop := {
  irreflexive : forall a, before a a = false;
  transitive : forall a b c, before a b = true -> before b c = true -> before a c = true
}.

Definition is_least {A} (before : A -> A -> bool) (items : list A) (a : A) : Prop :=
  In a items /\ forall b, In b items -> before b a = false.

Lemma first_is_none {A} (before : A -> A -> bool) items : first before items = None -> items = [].
Proof. destruct items; [easy |]. simpl. now destruct (first before items). Qed.

Lemma first_is_in {A} (before : A -> A -> bool) items a : first before items = Some a -> In a items.
Proof.
  revert a. induction items as [| head others IH]; [easy |]. simpl. intros a.
  destruct (first before others) as [b |]; intros [= <-]; [destruct (before b head) |]; auto.
Qed.

(** In an order that has no ties, [first] finds the element that precedes all others. *)
Lemma first_finds {A} (before : A -> A -> bool) items a :
  strict before -> In a items -> (forall b, In b items -> b = a \/ before a b = true) ->
  first before items = Some a.
Proof.
  intros [irreflexive transitive].
  induction items as [| head others IH]; [easy |]. simpl. intros is_in precedes.
  assert (asymmetric : forall b, before a b = true -> before b a = false).
  { intros b forwards. destruct (before b a) eqn:backwards; [| easy].
    now rewrite <- (irreflexive a), (transitive a b a). }
  destruct (precedes head (or_introl eq_refl)) as [-> | before_head].
  - destruct (first before others) as [b |] eqn:found; [| easy].
    apply first_is_in in found.
    destruct (precedes b (or_intror found)) as [-> | before_b].
    + now rewrite irreflexive.
    + now rewrite asymmetric.
  - destruct is_in as [-> | is_in]; [now rewrite irreflexive in before_head |].
    rewrite IH, before_head; auto.
Qed.

Lemma least_exists {A} (before : A -> A -> bool) items a :
  strict before -> In a items -> exists b, is_least before items b.
Proof.
  intros [irreflexive transitive]. revert a.
  induction items as [| head others IH]; [easy |]. intros _ _.
  destruct others as [| second others].
  - exists head. split; [now left |]. now intros b [<- | []].
  - destruct (IH second (or_introl eq_refl)) as (b & is_in & least).
    destruct (before head b) eqn:head_first.
    + exists head. split; [now left |]. intros c [<- | in_others]; [easy |].
      destruct (before c head) eqn:c_first; [| easy].
      now rewrite <- (least c), (transitive c head b).
    + exists b. split; [now right |]. intros c [<- | in_others]; auto.
Qed.
