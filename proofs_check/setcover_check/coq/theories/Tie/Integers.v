(* Quantifiers over the integers, for predicates that hold only within a list of ids. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq path zify.
From SetCover Require Import Spec.Instance Spec.Schedule Util.Seq Thm.Run Tie.Model.
Set Implicit Arguments. Unset Strict Implicit.

Lemma id_or_nat spare n : id_or spare (Z.of_nat n) = n.
Proof. by rewrite /id_or; case: ifP; lia. Qed.

Lemma id_or0 x : id_or 0 x = Z.to_nat x.
Proof. by rewrite /id_or; case: ifP; lia. Qed.

Section Listed.
Variables (spare : nat) (l : seq nat) (a : pred nat) (P : Z -> bool).
Hypothesis unused : spare \notin l.
Hypothesis listed : forall x, P x = (id_or spare x \in l) && a (id_or spare x).

Lemma listedP x : P x <-> exists2 n, n \in filter a l & x = Z.of_nat n.
Proof.
rewrite listed; split=> [|[n + ->]]; last by rewrite id_or_nat mem_filter andbC.
rewrite /id_or; case: ifP => sign; first by rewrite (negbTE unused).
by exists (Z.to_nat x); [rewrite mem_filter andbC | lia].
Qed.

Lemma exists_listed : is_exists P (has a l).
Proof.
split=> [/hasP[n nl an]|[x]]; first by exists (Z.of_nat n); rewrite listed id_or_nat nl.
by rewrite listed => /andP[xl ax]; apply/hasP; exists (id_or spare x).
Qed.

Lemma size_listed : uniq l -> is_size P (Z.of_nat (seq.count a l)).
Proof.
have inP m x : List.In x (map Z.of_nat m) <-> exists2 n, n \in m & x = Z.of_nat n.
  elim: m => [|k m IH] /=; first by split=> [|[]].
  split=> [[<-|/IH[n nm ->]]|[n /predU1P[-> ->|nm same]]];
      [| |by left|by right; apply/IH; exists n].
    by exists k; rewrite ?mem_head.
  by exists n; rewrite // inE nm orbT.
move=> /(filter_uniq a) distinct; exists (map Z.of_nat (filter a l)); split=> [|x|].
- elim: filter distinct => [_|n m IH /andP[new /IH rest]]; constructor=> //.
  by case/inP=> k km /Nat2Z.inj same; rewrite same km in new.
- by split=> [/inP/listedP|/listedP/inP].
- by rewrite -size_filter -(size_map Z.of_nat).
Qed.

Lemma least_listed : sorted leq l -> is_least P (Z.of_nat (head 0 (filter a l))).
Proof.
move=> /(sorted_filter leq_trans a) ascending x /listedP[n found ->].
split.
  by apply/listedP; exists (head 0 (filter a l)); case: filter found => // *; apply: mem_head.
case: filter ascending found => //= k m /(order_path_min leq_trans)/allP least.
by case/predU1P=> [|/least]; lia.
Qed.
End Listed.

Section Unused.
Variable J : instance.

Lemma no_such_set e : size J \notin sets J e.
Proof. by rewrite mem_filter mem_iota ltnn !andbF. Qed.

Lemma no_such_element S : (sumn (element_ids J)).+1 \notin elements J S.
Proof.
apply/negP => /member_is_element /perm_to_rem /perm_sumn /=.
lia.
Qed.

Lemma sets_sorted e : sorted leq (sets J e).
Proof. exact: (sorted_filter leq_trans) (iota_sorted _ _). Qed.

Lemma sets_uniq e : uniq (sets J e).
Proof. exact: filter_uniq (iota_uniq _ _). Qed.
End Unused.

(* A step has one cap for each iteration, so the contracts may look it up. *)
Lemma plan_caps_uniq q n : all (fun x => uniq (unzip1 (caps x))) (plan q n).
Proof.
rewrite /plan all_filter all_map all_flat_map; apply/allP => i _.
rewrite all_flat_map; apply/allP => k _; rewrite all_cat /= !implybT !andbT.
case E: guard_before => [[b shifts]|] //=; rewrite andbT; apply/implyP => _.
apply: subseq_uniq (map_subseq _ (filter_subseq _ _)) _; rewrite -map_comp; move: E.
have keys (f : nat -> nat) a z : Some (b, [seq (j, f j) | j <- range a z]) = Some (b, shifts) ->
    uniq (unzip1 shifts).
  by case=> <-; rewrite /unzip1 -map_comp map_id iota_uniq.
rewrite /guard_before; case: ifP => _; first by case: ifP => // _ /[dup] -[-> _] /keys.
case: ifP => // _; case: ifP => _; first by move=> /[dup] -[-> _] /keys.
by case: pruned => // z /[dup] -[-> _] /keys.
Qed.

Lemma has_cap_in (f : nat -> nat) l : uniq (unzip1 l) ->
  has (fun c => c.2 <= f c.1) l = has (fun k => cap_in l k <= f k) (unzip1 l).
Proof.
elim: l => //= c l IH /andP[new /IH ->]; rewrite /cap_in /= eqxx; congr (_ || _).
by apply: eq_in_has => k known; case: eqP new => // ->; rewrite known.
Qed.
