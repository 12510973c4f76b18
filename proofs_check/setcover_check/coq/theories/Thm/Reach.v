(* The nodes that the probe bound pays for: all that a query may reach, with no early exit.

   `reach r e` is for the question "is e free after step r?". It stops growing once e is not
   free. Otherwise step r adds e, and a count for each set of e that the step concerns. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From SetCover Require Import Spec.Instance Spec.Schedule Spec.Global Spec.Program Spec.ProbeBound.
From SetCover Require Import Util.Seq Thm.Run Thm.Plan.
Set Implicit Arguments. Unset Strict Implicit.

Section Reach.
Variables (I : instance) (p : params) (w : tape) (steps : seq step).
Notation next r := (step_at steps r.+1).

(* A count of S in stage i reaches S, and what each of its sampled elements reaches. *)
Definition whole_count (R : nat -> seq node) S i : seq node :=
  Set_ S :: flatten [seq R e | e <- elements I S & sampled p w i S e].

(* Asked after step r, "is S large?" goes on to the first step after which it is not. *)
Definition stops (F : nat -> seq nat) S i r := find (fun q => ~~ large I p w (F q) S i) (iota 0 r).

Definition concerns x S := has (fun k => candidate p w (stage x) k S) (iterations_of x).

Definition added F (R : nat -> nat -> seq node) r S :=
  let i := stage (next r) in
  if by_coins p (next r) then [::]
  else if set_guard (next r) then whole_count (R r) S i
  else if concerns (next r) S then whole_count (R (stops F S i r)) S i else [::].

Definition reach_next F R r e :=
  if e \in F r then undup (Element e :: R r e ++ flatten (map (added F R r) (sets I e))) else R r e.

(* The tables only spare work when the tie to the Python runs this. *)
Fixpoint reach_upto F r : nat -> nat -> seq node :=
  if r is q.+1 then
    let R := reach_upto F q in let now := memo (element_ids I) (reach_next F R q) in
    fun j => if j <= q then R j else now
  else fun _ _ => [::].
Definition reach := reach_upto (memo (iota 0 (size steps)) (free I p w steps)) (size steps).

(* The last of the first r steps that has caps, or 0. *)
Fixpoint last_guard r := if r is q.+1 then if caps (next q) == [::] then last_guard q else r else 0.

Definition chosen_reach R S := whole_count (R (size steps).-1) S (Ls p).

Definition clean_up_reach R e :=
  R (last_guard (size steps)) e ++ flatten (map (chosen_reach R) (sets I e)).

Definition in_cover_reach R S :=
  chosen_reach R S ++
  if last_guard (size steps) == 0 then [::] else flatten (map (clean_up_reach R) (elements I S)).

Notation F := (free I p w steps).

Lemma stops_le G S i r : stops G S i r <= r.
Proof. by rewrite -{2}(size_iota 0 r) find_size. Qed.

Lemma stops_large S i r : large I p w (F r) S i -> stops F S i r = r.
Proof.
move=> is_large; rewrite /stops hasNfind ?size_iota //; apply/hasPn => q.
by rewrite mem_iota negbK => /ltnW /large_earlier; apply.
Qed.

Lemma stops_small S i q r : q <= r -> ~~ large I p w (F q) S i -> stops F S i r = stops F S i q.
Proof.
move=> /subnKC <- small; rewrite /stops iotaD find_cat; case: ifPn => // /hasNfind ->.
by case: (r - q) => [|d] /=; rewrite ?small addn0.
Qed.

Lemma reach_next_ext G G' R R' r e : G =1 G' -> (forall q, q <= r -> R q = R' q) ->
  reach_next G R r e = reach_next G' R' r e.
Proof.
move=> GG RR; rewrite /reach_next GG RR //; congr (if _ then undup (_ :: _ ++ flatten _) else _).
apply: eq_map => S; rewrite /added !RR ?stops_le //.
by rewrite [stops G _ _ _](@eq_find _ _ (fun q => ~~ large I p w (G' q) S (stage (next r)))) // =>
  q; rewrite GG.
Qed.

Lemma reach_upto_prefix G q r : q <= r -> reach_upto G r q = reach_upto G q q.
Proof.
elim: r => [|r IH]; first by rewrite leqn0 => /eqP ->.
by rewrite leq_eqVlt ltnS => /orP[/eqP -> //|qr]; rewrite /= qr IH.
Qed.

Lemma reach0 e : reach 0 e = [::].
Proof. by rewrite /reach reach_upto_prefix. Qed.

Lemma reachS r e : r < size steps -> reach r.+1 e = reach_next F reach r e.
Proof.
move=> inside; rewrite {1}/reach reach_upto_prefix //= ltnn memoE.
apply: reach_next_ext => [q|q qr]; first exact: memoE.
by rewrite /reach reach_upto_prefix // [RHS]reach_upto_prefix // (leq_trans qr (ltnW inside)).
Qed.

Lemma reach_grows q r e : q <= r -> r <= size steps -> {subset reach q e <= reach r e}.
Proof.
move=> /subnK <-; elim: (r - q) => [_ //|d IH]; rewrite addSn => inside v /(IH (ltnW inside)) known.
by rewrite reachS // /reach_next; case: ifP; rewrite // mem_undup inE mem_cat known orbT.
Qed.

Lemma reach_frozen q r e : q <= r -> r <= size steps -> e \notin F q -> reach r e = reach q e.
Proof.
move=> /subnK <- + gone; elim: (r - q) => // d IH; rewrite addSn => inside.
by rewrite reachS // /reach_next (contraNF (free_earlier (leq_addl d q)) gone) (IH (ltnW inside)).
Qed.

Lemma reach_self r e : 0 < r -> r <= size steps -> e \in element_ids I -> Element e \in reach r e.
Proof.
move=> r0 inside eI; apply: (reach_grows r0 inside).
by rewrite reachS ?(leq_trans r0) // /reach_next free0 eI mem_undup mem_head.
Qed.

Lemma whole_count_grows q r S i : q <= r -> r <= size steps ->
  {subset whole_count (reach q) S i <= whole_count (reach r) S i}.
Proof.
move=> qr inside v; rewrite !inE => /orP[-> //|/flatten_mapP[e eS /(reach_grows qr inside) known]].
by apply/orP; right; apply/flatten_mapP; exists e.
Qed.

Lemma added_in_reach r e S : r < size steps -> e \in F r -> S \in sets I e ->
  {subset added F reach r S <= reach r.+1 e}.
Proof.
move=> inside is_free eS v known; rewrite reachS // /reach_next is_free mem_undup inE mem_cat.
by rewrite orbA; apply/orP; right; apply/flatten_mapP; exists S.
Qed.

(* A step pays for asking whether a candidate that it counts is large. *)
Lemma candidate_in_reach r e k S : r < size steps -> e \in F r -> S \in sets I e ->
  ~~ by_coins p (next r) -> k \in iterations_of (next r) -> candidate p w (stage (next r)) k S ->
  {subset whole_count (reach (stops F S (stage (next r)) r)) S (stage (next r)) <= reach r.+1 e}.
Proof.
move=> inside is_free eS /negbTE counts kx drawn v known; apply: (added_in_reach inside is_free eS).
rewrite /added counts; case: ifP => _;
  first exact: whole_count_grows (stops_le _ _ _ _) (ltnW inside) _ known.
by rewrite ifT //; apply/hasP; exists k.
Qed.

Lemma last_guard_le r : last_guard r <= r.
Proof. by elim: r => //= r /leqW; case: ifP. Qed.

Lemma last_guard_ge q r : q < r -> caps (next q) != [::] -> q < last_guard r.
Proof.
move=> + /negbTE capped; elim: r => //= r IH qr; case: ifP => // no_caps; apply: IH.
by rewrite ltn_neqAle -ltnS qr andbT; apply: contraFneq capped => ->.
Qed.
End Reach.

Lemma caps_in_guard p x c : plain x -> c \in caps x -> ~~ by_coins p x /\ c.1 \in iterations_of x.
Proof.
rewrite /plain /by_coins /iterations_of; case: (0 < _) => [/andP[_ /eqP ->] //|_ cx].
by rewrite andbF map_f.
Qed.

Definition contains_reach I p w algorithm : nat -> seq node :=
  let q := in_force p algorithm in let steps := plan p algorithm in
  in_cover_reach I q w steps (reach I q w steps).

Definition covering_set_reach I p w algorithm : nat -> seq node :=
  let of_set := contains_reach I p w algorithm in
  fun e => Element e :: flatten (map of_set (sets I e)).
