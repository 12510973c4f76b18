(* A program that reaches the instance only through probes (Definition 2). *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance.
Set Implicit Arguments.

(* A set or an element, and what a probe of it returns. *)
Definition node := (nat + nat)%type.
Notation Set_ S := (inl S : node).
Notation Element e := (inr e : node).
Definition reply I (v : node) := match v with inl A => elements I A | inr e => sets I e end.

Inductive program (A : Type) := Answer of A | Probe of node & (seq nat -> program A).

Fixpoint answer A I (q : program A) : A :=
  match q with Answer a => a | Probe v next => answer I (next (reply I v)) end.

Fixpoint probed A I (q : program A) : seq node :=
  if q is Probe v next then v :: probed I (next (reply I v)) else [::].

(* A query remembers replies, so it pays for each node once. *)
Definition probes A I (q : program A) := size (undup (probed I q)).
