(* The two terms of ε, each as a coefficient and a list of powers that computes. *)
From Coq Require Import NArith QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq ssralg ssrnum ring.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.SizeBound Util.Inequalities.
From SetCover Require Import Tie.Binary Tie.SizeRatio.Rationals Tie.SizeRatio.Products.
Set Implicit Arguments. Unset Strict Implicit.

Section Terms.
Variables (b : binary_params) (algorithm : nat).

Definition bin_guards_sets :=
  has (fun x : line => x.1.2) (bin_schedule b algorithm) && (bin_set_cap b <=? bin_s b)%num.
Definition bin_element_guards :=
  count (fun x : line => has (fun c => c.2 <=? bin_t b)%num x.2) (bin_schedule b algorithm).

Lemma bin_guards_setsE : bin_guards_sets = guards_sets (unary b) algorithm.
Proof. by rewrite /guards_sets -bin_stageE has_map -to_nat_leb. Qed.

Lemma bin_element_guardsE : bin_element_guards = element_guards (unary b) algorithm.
Proof.
rewrite /element_guards -bin_stageE count_map; apply: eq_count => x /=.
by rewrite has_map; apply: eq_has => c; apply: to_nat_leb.
Qed.

(* `compare` is `at_most bits` or `more_than bits`. *)
Variable compare : Q -> seq (Q * N) -> Q -> bool.
Let scale := (whole (N.of_nat (bin_Ls b)) * whole (bin_s b) * whole (bin_t b))%Q.
Let set_scale := (scale * whole (N.of_nat bin_guards_sets))%Q.
Let set_powers := [:: (whole 3, bin_sample b); (fraction 3 4, bin_set_cap b)].
Let element_scale G := (scale * whole (N.of_nat (3 * G * bin_Lt b)) * whole (bin_s b))%Q.
Let element_powers G :=
  [:: ((whole (bin_s b) * whole (bin_t b))%Q, N.of_nat G); (fraction 2 3, bin_element_cap b)].

Definition set_term := compare set_scale set_powers.
Definition element_term :=
  let G := bin_element_guards in compare (element_scale G) (element_powers G).

Local Open Scope ring_scope.

Lemma epsilon_terms (R : realFieldType) : exists c1 l1 c2 l2,
  [/\ set_term = compare c1 l1, element_term = compare c2 l2 &
      epsilon (unary b) algorithm = ofQ c1 * product R l1 + ofQ c2 * product R l2].
Proof.
do 4!eexists; split; try reflexivity.
rewrite /epsilon /epsilon_for /set_risk /element_risk -bin_guards_setsE -bin_element_guardsE.
rewrite -bin_LsE -bin_LtE /set_scale /element_scale /scale.
cbn [product set_powers element_powers foldr fst snd].
push R; rewrite !Nat2N.id !natrM.
by rewrite mulrDr !mulr1 !mulrA.
Qed.
End Terms.

Definition epsilon_at_most bits b algorithm x y :=
  set_term b algorithm (at_most bits) x && element_term b algorithm (at_most bits) y.
Definition epsilon_more_than bits b algorithm x y :=
  set_term b algorithm (more_than bits) x && element_term b algorithm (more_than bits) y.

Section Sound.
Variables (R : realFieldType) (bits : N) (b : binary_params) (algorithm : nat) (x y : Q).
Local Open Scope ring_scope.

Lemma epsilon_at_most_sound :
  epsilon_at_most bits b algorithm x y -> epsilon (unary b) algorithm <= ofQ (x + y)%Q :> R.
Proof.
rewrite /epsilon_at_most ofQD.
have [c1 [l1 [c2 [l2 [-> -> ->]]]]] := epsilon_terms b algorithm (at_most bits) R.
by case/andP=> /(at_most_sound R) sets /(at_most_sound R) elements; apply: lerD.
Qed.

Lemma epsilon_more_than_sound :
  epsilon_more_than bits b algorithm x y -> ofQ (x + y)%Q < epsilon (unary b) algorithm :> R.
Proof.
rewrite /epsilon_more_than ofQD.
have [c1 [l1 [c2 [l2 [-> -> ->]]]]] := epsilon_terms b algorithm (more_than bits) R.
case/andP=> /(more_than_sound R)/ltW sets /(more_than_sound R) elements.
by apply: le_lt_trans (lerD sets (lexx _)) _; rewrite ltNge lerD2l -ltNge.
Qed.
End Sound.
