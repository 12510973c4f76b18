(* What a composed program answers, and where it probes. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From SetCover Require Import Spec.Instance Spec.Program Spec.Query.
Set Implicit Arguments. Unset Strict Implicit.

Section Programs.
Variable I : instance.

Lemma answer_bind A B (q : program A) (next : A -> program B) :
  answer I (bind q next) = answer I (next (answer I q)).
Proof. by elim: q => //= v rest ->. Qed.

Lemma answer_both a b : answer I (both a b) = answer I a && answer I b.
Proof. by rewrite answer_bind; case: (answer I a). Qed.

Lemma answer_either a b : answer I (either a b) = answer I a || answer I b.
Proof. by rewrite answer_bind; case: (answer I a). Qed.

Lemma answer_no a : answer I (no a) = ~~ answer I a.
Proof. exact: answer_bind. Qed.

Lemma answer_at_least A needed (items : seq A) test :
  answer I (at_least needed items test) = (needed <= count (fun x => answer I (test x)) items).
Proof.
by elim: items needed => [|x items IH] needed /=; rewrite ?leqn0 // answer_bind IH leq_subLR.
Qed.

Lemma answer_among v needed test :
  answer I (among v needed test) = (needed <= count (fun x => answer I (test x)) (reply I v)).
Proof. exact: answer_at_least. Qed.

(* The program probes only nodes of X. *)
Variable X : pred node.
Definition stays A (q : program A) := all X (probed I q).

Lemma stays_probe A v (next : seq nat -> program A) :
  stays (Probe v next) = X v && stays (next (reply I v)).
Proof. by []. Qed.

Lemma stays_bind A B (q : program A) (next : A -> program B) :
  stays (bind q next) = stays q && stays (next (answer I q)).
Proof. by rewrite /stays; elim: q => //= v rest ->; rewrite andbA. Qed.

Lemma stays_both (a b : program bool) : stays a -> (answer I a -> stays b) -> stays (both a b).
Proof. by rewrite stays_bind => ->; case: (answer I a) => // ->. Qed.

Lemma stays_either a b : stays a -> stays b -> stays (either a b).
Proof. by rewrite stays_bind => ->; case: (answer I a). Qed.

Lemma stays_no a : stays (no a) = stays a.
Proof. by rewrite stays_bind andbT. Qed.

Lemma stays_at_least A needed (items : seq A) test :
  stays (at_least needed items test) = all (fun x => stays (test x)) items.
Proof. by elim: items needed => //= x items IH needed; rewrite stays_bind IH. Qed.

Lemma stays_among v needed test :
  X v -> (forall x, x \in reply I v -> stays (test x)) -> stays (among v needed test).
Proof. by rewrite stays_probe stays_at_least => -> /allP. Qed.
End Programs.
